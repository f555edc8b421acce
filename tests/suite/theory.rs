//! What is built on the gcd, against the plain Euclidean sequence and against brute force.

use limbgcd::internals::Setup;
use limbgcd::testing::{Generator, Shape};
use limbgcd::theory::*;
use limbgcd::{Error, Fraction, Int, Workspace, gcd, gcd_all, kronecker, mod_inverse};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::support::{convert, for_pairs, int, power, property};
use crate::{plain, symbol};

fn small(value: &Int) -> i128 {
    value.try_into().expect("a small value")
}

fn dot(a: &[Int], b: &[Int]) -> Int {
    a.iter().zip(b).fold(Int::ZERO, |sum, (a, b)| sum + a * b)
}

fn square(range: std::ops::RangeInclusive<i128>) -> impl Iterator<Item = (i128, i128)> + Clone {
    range.clone().flat_map(move |a| range.clone().map(move |b| (a, b)))
}

#[test]
fn kronecker_follows_reciprocity() {
    for (a, n) in square(-70..=70) {
        assert_eq!(kronecker(&a, &n), symbol::kronecker(a.into(), n.into()), "({a} | {n})");
    }
    for_pairs(2500, 700, |a, n| {
        let want = symbol::kronecker(convert(a), convert(n));
        assert_eq!(kronecker(a, n), want, "({a} | {n})");
        assert_eq!(Workspace::new().kronecker(a.limbs(), n.limbs()), kronecker(&a.abs(), &n.abs()));
    });
}

#[test]
fn partial_gcds_are_rows_of_the_plain_sequence() {
    for ((a, b), bound) in square(-14..=14).flat_map(|pair| (0..16).map(move |bound| (pair, bound)))
    {
        plain::partial_xgcd(&int(a), &int(b), &int(bound));
        // Over a long gcd, the same chains meet their ties inside the multi-limb steps.
        let common = power(3, 100);
        plain::partial_xgcd(&(int(a) * &common), &(int(b) * &common), &(int(bound) * common));
    }
    property(250, 5000, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        let size = generator.below(bits + 9);
        let bound = generator.natural(size);
        let remainder = partial_xgcd(&a, &b, &bound).expect("a natural bound").previous.value;
        for bound in [bound, (&remainder - int(1)).abs(), remainder] {
            plain::partial_xgcd(&a, &b, &bound);
        }
    });
    assert_eq!(partial_xgcd(&5, &3, &-1), Err(Error::BoundTooSmall));
}

#[test]
fn continued_fractions_are_the_plain_quotients() {
    for (a, b) in square(-25..=25) {
        plain::continued_fraction(&int(a), &int(b));
        plain::continued_fraction(&(int(a) * power(7, 99)), &(int(b) * power(7, 99)));
    }
    property(300, 6000, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        plain::continued_fraction(&a, &b);
    });
    let show = |a, b| continued_fraction(&a, &b).map(|terms| terms.to_string());
    assert_eq!(show(272526, 32574), Ok("[8; 2, 1, 2, 1, 2, 3, 3, 16]".into()));
    assert_eq!([show(7, 1), show(1, -2)], [Ok("[7]".into()), Ok("[-1; 2]".into())]);
}

#[test]
fn long_continued_fractions_return_to_their_value() {
    for shape in [Shape::Random, Shape::QuotientChain, Shape::Fibonacci] {
        let (a, b) = Generator::new(5).pair(shape, 300_000);
        let all = continued_fraction(&a, &b).expect("b is not zero");
        assert!(all.iter().eq(terms(&a, &b).expect("b is not zero")));
        assert_eq!(from_terms(all.iter()), limbgcd::reduce_fraction(&a, &b));
    }
}

#[test]
fn terms_of_any_sign_have_a_value_unless_it_is_infinite() {
    assert_eq!(from_terms([2, -3, 0, 1]).map(|value| value.to_string()), Ok("3/2".into()));
    assert_eq!(
        [from_terms([1, 0]), from_terms([0; 0])],
        [Err(Error::ZeroDenominator), Err(Error::ZeroDenominator)]
    );
}

#[test]
fn convergents_are_the_values_of_prefixes() {
    property(100, 300, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        let (Ok(all), Ok(found)) = (continued_fraction(&a, &b), convergents(&a, &b)) else {
            return assert!(b.is_zero());
        };
        assert!(found.map(Ok).eq((1..=all.len()).map(|count| from_terms(all.iter().take(count)))));
    });
}

#[test]
fn shared_terms_are_the_common_prefix() {
    property(200, 3000, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        let (b, width) = (b.abs() + int(1), generator.below(bits + 2));
        let ends = [&a + generator.natural(width), a]
            .map(|numerator| Fraction { numerator, denominator: b.clone() });
        let [one, other] =
            ends.each_ref().map(|end| terms(&end.numerator, &b).expect("b is positive"));
        let want: Vec<Int> =
            one.zip(other).take_while(|(one, other)| one == other).map(|pair| pair.0).collect();
        let found = shared_terms(&ends[0], &ends[1]).expect("b is positive");
        assert_eq!((found.is_empty(), found.iter().collect::<Vec<_>>()), (want.is_empty(), want));
    });
}

#[test]
fn best_approximations_beat_every_other_fraction() {
    for ((a, b), limit) in square(-30..=30)
        .filter(|pair| pair.1 > 0)
        .flat_map(|pair| (1..32).map(move |limit| (pair, limit)))
    {
        let candidates = (1..=limit).flat_map(|q| [0, 1].map(|up| ((a * q).div_euclid(b) + up, q)));
        let want = candidates.min_by(|&(p, q), &(r, s)| {
            ((a * q - p * b).abs() * s).cmp(&((a * s - r * b).abs() * q))
        });
        let found = best_approximation(&-a, &-b, &limit).expect("valid arguments");
        assert_eq!(
            Some((small(&found.numerator), small(&found.denominator))),
            want,
            "{a}/{b} within {limit}"
        );
    }
    let (a, b) = Generator::new(1).pair(Shape::Random, 9000);
    let deep = convergents(&a, &b).expect("b is not zero").nth(2000).expect("enough terms");
    assert_eq!(best_approximation(&a, &b, &deep.denominator), Ok(deep));
    assert_eq!(
        [best_approximation(&1, &0, &1), best_approximation(&1, &2, &0)],
        [Err(Error::ZeroDenominator), Err(Error::BoundTooSmall)]
    );
}

#[test]
fn reconstruction_finds_a_fraction_exactly_if_there_is_one() {
    for (r, m) in square(-5..=75).filter(|pair| pair.1 != 0) {
        let search = |above: i128, below: i128| {
            let fractions = (1..=below).flat_map(|d| (-above..=above).map(move |n| (n, d)));
            fractions
                .into_iter()
                .find(|&(n, d)| (n - r * d) % m == 0 && d.gcd(&m) == 1)
                .map(|(n, d)| format!("{n}/{d}"))
        };
        let show = |found: Option<Fraction<Int>>| found.map(|found| found.to_string());
        let bound = ((m.abs() - 1) / 2).isqrt();
        assert_eq!(
            rational_reconstruction(&r, &m).map(show),
            Ok(search(bound, bound.max(1))),
            "{r} mod {m}"
        );
        for (above, below) in [(0, 9), (1, 20), (3, 7), (12, 2)] {
            let want = if 2 * above * below < m.abs() {
                Ok(search(above, below))
            } else {
                Err(Error::AmbiguousBounds)
            };
            assert_eq!(
                rational_reconstruction_within(&r, &m, &above, &below).map(show),
                want,
                "{r} mod {m}"
            );
        }
    }
    assert_eq!(rational_reconstruction(&1, &0), Err(Error::ZeroModulus));
    assert_eq!(
        [(-1, 1), (1, 0)].map(|(n, d)| rational_reconstruction_within(&1, &9, &n, &d).err()),
        [Some(Error::BoundTooSmall); 2]
    );
}

#[test]
fn the_default_bound_is_exact_for_long_moduli() {
    property(150, 9000, |generator, bits| {
        let root = generator.pair(Shape::BitRuns, bits + 3).0;
        let edge = &root * &root * int(2);
        let found = |modulus: Int| {
            rational_reconstruction(&root, &modulus)
                .expect("a modulus")
                .is_some_and(|found| found.numerator == root)
        };
        assert!(found(&edge + int(1)) && !found(edge));
    });
    for_pairs(60, 9000, |a, b| {
        let (Ok(want), modulus) =
            (limbgcd::reduce_fraction(a, b), power(1_000_003, 1 + a.bits().max(b.bits()) / 9))
        else {
            return;
        };
        let Some(inverse) = mod_inverse(&want.denominator, &modulus) else { return };
        assert_eq!(rational_reconstruction(&(inverse * &want.numerator), &modulus), Ok(Some(want)));
    });
}

#[test]
fn linear_equations_have_small_and_complete_solutions() {
    property(600, 300, |generator, bits| {
        let (count, scale) = (generator.below(8) as usize, generator.any_pair(bits).0);
        let mut coefficient = || {
            generator.any_pair(bits).0
                * int([0, 6, 10, 15, 77, 1][generator.below(6) as usize])
                * &scale
        };
        let a: Vec<Int> = (0..count).map(|_| coefficient()).collect();
        let (common, largest) = (gcd_all(&a), a.iter().map(Int::abs).max().unwrap_or_default());
        let found = xgcd_all(&a);
        assert_eq!((&found.gcd, &dot(&a, &found.cofactors)), (&common, &common));
        assert!(found.cofactors.iter().all(|x| x.abs() <= largest));

        let target = &common * generator.any_pair(bits).0;
        assert_eq!(solve_linear(&a, &(&target + int(1))).is_some(), common == int(1));
        let all = solve_linear(&a, &target).expect("the gcd divides the target");
        let (particular, basis) = (all.particular(), all.basis().collect::<Vec<_>>());
        assert_eq!(dot(&a, &particular), target);
        assert!(
            particular.iter().all(|x| x.abs() * &largest <= &largest * &largest + target.abs())
        );
        assert_eq!(basis.len(), count - usize::from(!common.is_zero()));
        assert!(
            basis.iter().all(|v| dot(&a, v).is_zero()
                && v.iter().all(|x| x.abs() <= largest.clone().max(int(1))))
        );
        // With a solution for the gcd, a basis spans all integer vectors.
        let rows = basis.iter().chain((!common.is_zero()).then_some(&found.cofactors));
        let determinant =
            plain::determinant(rows.map(|row| row.iter().map(convert).collect()).collect());
        assert_eq!(*determinant.magnitude(), 1u8.into());
    });
}

#[test]
fn the_hundred_fowls_kind_of_puzzle() {
    assert!(solve_linear([4, 6], 13).is_none());
    // 480x + 200y + 100z = 16000 and x + y + z = 100 leave 380x + 100y = 6000.
    let all = solve_linear([380, 100], 6000).expect("20 divides 6000");
    let (start, step) = (all.particular(), all.basis().next().expect("one direction"));
    let points = (-20..20)
        .map(|t| [0, 1].map(|i| small(&start[i]) + t * small(&step[i])))
        .map(|[x, y]| [x, y, 100 - x - y]);
    assert!(points.filter(|point| point.iter().all(|&part| part > 0)).eq([
        [5, 41, 54],
        [10, 22, 68],
        [15, 3, 82]
    ]));
}

/// The least solution below `limit`, and the step to the next.
fn search_class(limit: i128, holds: impl Fn(i128) -> bool) -> Option<Congruence<Int>> {
    let mut solutions = (0..2 * limit).filter(|&x| holds(x));
    let (first, second) = (solutions.next()?, solutions.next()?);
    Some(Congruence { residue: int(first), modulus: int(second - first) })
}

#[test]
fn congruences_against_brute_force() {
    for ((a, b), m) in square(-13..=13).flat_map(|pair| (-13..=13i128).map(move |m| (pair, m))) {
        let want = if m == 0 {
            Err(Error::ZeroModulus)
        } else {
            Ok(search_class(m.abs(), |x| (a * x - b) % m == 0))
        };
        assert_eq!(solve_congruence(&a, &b, &m), want);
    }
    property(1500, 4, |generator, count| {
        let mut draw = |bound: u64| i128::from(generator.below(bound));
        let system: Vec<(i128, i128)> =
            (0..count).map(|_| (draw(60) - 30, (1 + draw(10)) * (1 - 2 * draw(2)))).collect();
        assert_eq!(
            crt(system.clone()),
            Ok(search_class(2520, |x| system.iter().all(|(r, m)| (x - r) % m == 0)))
        );
    });
    assert_eq!(crt([(0, 2), (1, 2), (1, 0)]), Err(Error::ZeroModulus));
}

#[test]
fn long_systems_of_congruences() {
    property(14, 150, |generator, bits| {
        let count = 200 + generator.below(700);
        let moduli: Vec<Int> =
            (0..count).map(|_| generator.any_pair(bits + 8).0.abs() + int(1)).collect();
        let (modulus, secret) = (limbgcd::lcm_all(&moduli), generator.natural(count * bits));
        let rest = |m: &Int| secret.div_rem_floor(m).expect("a positive modulus").1;
        let mut system: Vec<(Int, Int)> = moduli.iter().map(|m| (rest(m) - m, m.clone())).collect();
        let want = Congruence { residue: rest(&modulus), modulus };
        Setup::all().for_each(|setup| {
            assert_eq!(setup.run(|| crt(system.clone())), Ok(Some(want.clone())))
        });
        system.push((
            &secret + int(1),
            gcd(&want.modulus, &(&moduli[0] * &moduli[1] * int(30))) * int(1_000_003),
        ));
        assert_eq!(crt(system), Ok(None));
    });
}

#[test]
fn many_inverses_are_the_single_ones() {
    property(900, 900, |generator, bits| {
        let modulus: BigInt = convert(&generator.any_pair(bits).0);
        // Long values; or short ones, or those next to the modulus, which are kept short.
        let (count, kind) = (generator.below(25), generator.below(4));
        let mut draw = |bits| convert::<BigInt>(&generator.any_pair(bits).0);
        let value = |_| match kind {
            0 => draw(40),
            1 => &modulus - draw(70),
            _ => draw(bits + 70),
        };
        let values: Vec<BigInt> = (0..count).map(value).collect();
        let want = values.iter().map(|value| mod_inverse(value, &modulus)).collect();
        assert_eq!(
            mod_inverse_all(&values, &modulus),
            if modulus == BigInt::ZERO { Err(Error::ZeroModulus) } else { Ok(want) }
        );
    });
    assert_eq!(mod_inverse_all(&[0, 5], &1), Ok(vec![Some(0), Some(0)]));
}
