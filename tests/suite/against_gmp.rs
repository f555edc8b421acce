//! Every operation, algorithm and back end against GMP.

use limbgcd::Int;
use limbgcd::internals::Setup;
use limbgcd::testing::{Generator, Shape};
use rug::Complete;

use crate::built;
use crate::oracle::{self, gmp};
use crate::rational_oracle;
use crate::support::{for_pairs, for_stein_pairs, int, power, property};

fn gcd_family(a: &Int, b: &Int) {
    oracle::gcd(a, b);
    oracle::xgcd(a, b);
    oracle::inverse(a, b);
    oracle::kronecker(a, b);
}

#[test]
fn every_small_pair() {
    for (a, b) in (-40..=40).flat_map(|a| (-40..=40).map(move |b| (int(a), int(b)))) {
        gcd_family(&a, &b);
        // Over a long gcd, the same chains end inside the multi-limb loops.
        let common = power(3, 150);
        gcd_family(&(a * &common), &(b * common));
    }
}

#[test]
fn gcds_of_a_few_limbs() {
    for_pairs(6000, 700, gcd_family);
}

#[test]
fn gcds_of_many_limbs() {
    for_pairs(500, 12_000, gcd_family);
}

#[test]
fn gcds_of_thousands_of_limbs() {
    for_pairs(30, 120_000, gcd_family);
}

#[test]
fn every_shape_through_steins_batches() {
    for_stein_pairs(|generator, bits| generator.any_pair(bits), 400, 8000, gcd_family);
}

#[test]
fn pairs_that_mislead_a_batch() {
    for_stein_pairs(built::misleading, 1500, 900, gcd_family);
    for_stein_pairs(built::misleading, 100, 12_000, gcd_family);
}

#[test]
fn pairs_beside_a_fraction() {
    for_stein_pairs(built::beside_fraction, 1000, 900, gcd_family);
    for_stein_pairs(built::beside_fraction, 100, 6000, gcd_family);
}

#[test]
fn long_numbers_beside_one_or_two_words() {
    for_stein_pairs(built::short_divisor, 1000, 6000, gcd_family);
    for_stein_pairs(built::short_divisor, 300, 40_000, gcd_family);
    for_stein_pairs(built::short_divisor, 60, 200_000, gcd_family);
}

#[test]
fn rationals() {
    for (cases, max_bits) in [(1500, 64), (700, 500), (40, 12_000)] {
        property(cases, max_bits, |generator, bits| {
            let fractions = rational_oracle::fractions(generator, bits);
            for setup in Setup::tuned().flat_map(|setup| [setup, setup.tiny(generator.word())]) {
                setup.run(|| rational_oracle::arithmetic(&fractions));
            }
        });
    }
}

#[test]
fn texts_of_rationals() {
    property(20_000, 7, |generator, len| {
        let text = (0..len).map(|_| char::from(b"0011259..--+/eE_x"[generator.below(17) as usize]));
        rational_oracle::text(&String::from_iter(text));
    });
}

#[test]
fn products_and_quotients() {
    for_pairs(3000, 2000, oracle::product_and_quotient);
    for_pairs(200, 80_000, oracle::product_and_quotient);
}

/// The top words of such a dividend cannot tell it from the multiple.
#[test]
fn short_quotients_just_below_a_multiple() {
    property(400, 500, |generator, bits| {
        let (divisor, width) = (generator.natural(129 + bits), 1 + generator.below(36));
        let (quotient, one) = (generator.natural(width), Int::from(1));
        let found = (&divisor * &quotient - &one).div_rem_floor(&divisor);
        assert_eq!(found, Ok((quotient - &one, divisor - one)));
    });
}

#[test]
fn quotient_sequences() {
    for_pairs(60, 40_000, |a, b| oracle::quotients(a, b, a.bits() as u8));
}

#[test]
fn every_short_text() {
    let letters = ["0", "1", "8", "b", "X", "_", "-", "+", ""];
    (0..9usize.pow(5)).for_each(|code| {
        oracle::parsing(&[1, 9, 81, 729, 6561].map(|place| letters[code / place % 9]).concat())
    });
}

#[test]
fn parsing_and_printing() {
    for_pairs(600, 20_000, |a, _| oracle::text(a));
    for digits in (0..80).chain([19 * 64, 19 * 64 + 1]) {
        let round = power(10, digits);
        Setup::all().for_each(|setup| {
            setup.run(|| [&round - int(1), round.clone()].iter().for_each(oracle::text))
        });
    }
}

#[test]
fn every_length_around_each_threshold() {
    let mut generator = Generator::new(3);
    for setup in Setup::tuned() {
        let mut copy = setup;
        // A leaf and a matrix are a half and a quarter of the pair that they come from.
        let limits = copy.thresholds().map(|(_, limbs)| [*limbs, 2 * *limbs, 4 * *limbs]);
        for limbs in limits
            .into_iter()
            .flatten()
            .filter(|&limit| limit > 2)
            .flat_map(|limit| limit - 2..=limit + 2)
        {
            let shape = [Shape::Random, Shape::BitRuns, Shape::QuotientChain][limbs % 3];
            let (a, b) = generator.pair(shape, 64 * limbs as u64);
            setup.run(|| {
                gcd_family(&a, &b);
                oracle::product_and_quotient(&a, &b);
                oracle::text(&a);
            });
        }
    }
}

/// Matrices that are too long for the basecase in vectors or for any transform, and too short for theirs.
#[test]
fn matrices_that_suit_no_fast_product() {
    let mut generator = Generator::new(5);
    let best = Setup::tuned().last().expect("a back end");
    let quadratic = best.with("matrix_transform", 1_000_000).with("half_gcd_leaf", 450);
    let (a, b) = generator.pair(Shape::Random, 110_000);
    // A huge quotient comes after a few small ones.
    let long = &a * generator.natural(70_000) + &b;
    let (c, d) = (0..200).fold((long, a.clone()), |(c, d), _| (&c * int(3) + d, c));
    for setup in [quadratic, best.tiny(0).capped(1).with("karatsuba", 20).with("half_gcd_leaf", 8)]
    {
        setup.run(|| {
            oracle::xgcd(&a, &b);
            oracle::xgcd(&c, &d);
        });
    }
}

#[test]
fn jacobi_signs_when_only_middle_bits_differ() {
    let a = power(3, 1001) * int(5);
    for (k, c) in (60..1500).step_by(7).flat_map(|k| [1, 11, -13].map(|c| (k, c))) {
        oracle::kronecker(&a, &(&a + power(2, k) * int(c)));
        oracle::kronecker(&(&a + power(2, k) * int(c)), &a);
    }
}

#[test]
fn above_a_million_bits() {
    huge(
        &[Shape::Random, Shape::QuotientChain, Shape::BitRuns, Shape::CommonFactor, Shape::Tenth],
        1_200_000,
    );
}

#[test]
#[ignore = "takes minutes; scripts/check huge runs it"]
fn at_two_to_the_26_bits() {
    huge(&[Shape::Random], 1 << 26);
}

fn huge(shapes: &[Shape], bits: u64) {
    let mut generator = Generator::new(4);
    for &shape in shapes {
        let (a, b) = generator.pair(shape, bits);
        let symbol = gmp(&a).kronecker(&gmp(&b));
        let want = gmp(&a).extended_gcd_ref(&gmp(&b)).complete();
        for setup in Setup::tuned() {
            let (gcd, found) = setup.run(|| (limbgcd::gcd(&a, &b), limbgcd::xgcd(&a, &b)));
            assert_eq!(i32::from(setup.run(|| limbgcd::kronecker(&a, &b))), symbol);
            assert!(
                gcd == found.gcd && (gmp(&gcd), gmp(&found.x), gmp(&found.y)) == want,
                "{shape:?} {setup:?}"
            );
        }
    }
}
