//! Stein's batches on awkward pairs, against references that need no C library.

use limbgcd::internals::{Setup, steps_taken};
use limbgcd::testing::Generator;
use limbgcd::{Int, gcd, kronecker, mod_inverse};

use crate::against_num_bigint::gcd_family;
use crate::support::{convert, for_stein_pairs, int, power};
use crate::{built, symbol};

fn check(a: &Int, b: &Int) {
    gcd_family(a, b);
    assert_eq!(kronecker(a, b), symbol::kronecker(convert(a), convert(b)), "({a} | {b})");
}

#[test]
fn built_pairs() {
    for_stein_pairs(built::misleading, 150, 1500, check);
    for_stein_pairs(built::beside_fraction, 80, 1500, check);
    for_stein_pairs(built::short_divisor, 60, 5000, check);
}

/// Around 63 bits apart, one leading word vanishes although both numbers have as many limbs.
#[test]
fn every_gap_in_length_around_a_word() {
    let mut generator = Generator::new(1);
    for (limbs, gap) in
        [2, 3, 5, 12].into_iter().flat_map(|limbs| (56..68).map(move |gap| (limbs, gap)))
    {
        let mut odd = |bits: u64| generator.natural(bits - 1) * int(2) + int(1);
        let (a, b) = (odd(64 * limbs), odd(64 * limbs - gap));
        Setup::all().for_each(|setup| setup.run(|| check(&a, &b)));
    }
}

/// Otherwise the tests on these pairs would prove little.
#[test]
fn misleading_pairs_do_mislead_on_limbs_and_on_digits() {
    let jobs: [fn(&Int, &Int); 3] =
        [|a, b| _ = gcd(a, b), |a, b| _ = mod_inverse(a, b), |a, b| _ = kronecker(a, b)];
    for (setup, job) in Setup::tuned().flat_map(|setup| jobs.map(|job| (setup, job))) {
        let (mut generator, mut misled) = (Generator::new(2), [0; 2]);
        for round in 0..400 {
            let setup = setup.all_stein().with("stein_digits", [4, 100][round % 2]);
            let (a, b) = built::misleading(&mut generator, 1400);
            misled[round % 2] += steps_taken(|| setup.run(|| job(&a, &b))).doubts.min(1);
        }
        assert!(misled.iter().all(|&count| count >= 10), "{setup:?}: {misled:?}");
    }
}

/// The least cofactors are special where an operand over the gcd is 1 or 2.
#[test]
fn small_multiples_of_a_long_gcd() {
    for common in [power(3, 60), power(3, 400) * int(8)] {
        for (a, b) in (1..12).flat_map(|a| (1..12).map(move |b| (int(a), int(b)))) {
            Setup::tuned().for_each(|setup| setup.run(|| check(&(&a * &common), &(&b * &common))));
        }
    }
}

/// Checks a pair from which Stein's steps lead to this one just after they have gone over to digits.
fn check_on_digits(generator: &mut Generator<'_>, (mut x, mut y): (Int, Int)) {
    for _ in 0..50 {
        (x, y) = ((y << (1 + generator.below(4) as u32)) + &x, x);
    }
    for setup in Setup::tuned().map(|setup| setup.all_stein().with("stein_digits", 4)) {
        setup.run(|| check(&x, &y));
    }
}

/// A number that a batch leaves as it is may fill its top digit, whose last bit is needed for a sign.
#[test]
fn a_number_that_stays_at_every_length_in_digits() {
    let mut generator = Generator::new(3);
    for bits in (500..620).chain(900..1020) {
        let stays = generator.natural(bits) * int(2) + int(1);
        let other = &stays + (generator.natural(bits - 130) << 130);
        check_on_digits(&mut generator, (other, stays));
    }
}

/// Steps that each shift out one bit have the longest entries. So every batch on doubles is cut short, and
/// they use up the zeros below the numbers.
#[test]
fn a_long_run_of_single_shifts() {
    let mut generator = Generator::new(4);
    let mut odd = || generator.natural(900) * int(2) + int(1);
    let pair = (0..3000).fold((odd(), odd()), |(x, y), _| ((y << 1) + &x, x));
    check_on_digits(&mut generator, pair);
}

/// Beside twice the gcd, both choices of a cofactor have one size. Here a batch is in doubt as well.
#[test]
fn twice_the_gcd_beside_a_multiple_of_about_a_word() {
    let mut generator = Generator::new(5);
    for bits in (50..66).cycle().take(160) {
        let mut odd = |bits| generator.natural(bits) * int(2) + int(1);
        let common = odd(100);
        let (a, b) = (&common * odd(bits), common * int(2));
        for (setup, (a, b)) in
            Setup::tuned().flat_map(|setup| [(setup, (&a, &b)), (setup, (&b, &a))])
        {
            setup.run(|| check(a, b));
        }
    }
}
