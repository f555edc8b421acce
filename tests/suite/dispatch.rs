//! Which algorithm runs, and that it does not get by on its fallback.

use limbgcd::internals::{Setup, Steps, steps_taken};
use limbgcd::testing::{Generator, Shape};
use limbgcd::{Algorithm, Backend, Int, fixed, gcd_with};

use crate::against_num_bigint::gcd_family;
use crate::families::{Chain, FAMILIES, odd};
use crate::support::convert;
use crate::symbol;

const JOBS: [fn(&Int, &Int); 4] = [
    |a, b| _ = limbgcd::gcd(a, b),
    |a, b| _ = limbgcd::kronecker(a, b),
    |a, b| _ = limbgcd::mod_inverse(a, b),
    |a, b| _ = limbgcd::xgcd(a, b),
];

/// The steps of each kind for a random pair.
fn steps(setup: Setup, algorithm: Algorithm, bits: u64) -> Steps {
    let (a, b) = Generator::new(bits).pair(Shape::Random, bits);
    steps_taken(|| _ = setup.run(|| gcd_with(algorithm, &a, &b)))
}

#[test]
fn gcd_with_runs_the_algorithm_that_it_names() {
    for (setup, bits) in
        Setup::tuned().flat_map(|setup| [300, 3000, 100_000].map(|bits| (setup, bits)))
    {
        let ran = |algorithm| {
            let Steps { batches, lehmer, half_gcd, .. } = steps(setup, algorithm, bits);
            [batches, lehmer, half_gcd].map(|count| count > 0)
        };
        assert_eq!(ran(Algorithm::Stein), [true, false, false]);
        assert_eq!(ran(Algorithm::Lehmer), [false, true, false]);
        assert_eq!(ran(Algorithm::HalfGcd), [false, true, true]);
    }
}

#[test]
fn the_dispatcher_chooses_again_as_the_operands_shrink() {
    for setup in Setup::tuned().map(|setup| setup.with("stein", 20).with("half_gcd", 100)) {
        let [short, longer, long] =
            [20, 60, 110].map(|limbs| steps(setup, Algorithm::Auto, 64 * limbs));
        assert!(
            matches!(short, Steps { batches: 1.., lehmer: 1..=7, half_gcd: 0, .. }),
            "{short:?}"
        );
        assert!(
            matches!(longer, Steps { batches: 1..=35, lehmer: 40.., half_gcd: 0, .. }),
            "{longer:?}"
        );
        assert!(matches!(long, Steps { batches: 1..=35, half_gcd: 1.., .. }), "{long:?}");
    }
}

#[test]
fn a_chain_of_a_few_quotients_needs_no_half_gcd() {
    let (a, b) = Generator::new(1).pair(Shape::SmallMultiples, 100_000);
    assert_eq!(steps_taken(|| _ = limbgcd::xgcd(&a, &b)).half_gcd, 0);
}

#[test]
fn steps_remove_as_much_as_they_should() {
    const BITS: u64 = 400_000;
    // Below the transform each half-gcd step removes one leaf, so their count depends on these two.
    for setup in Setup::tuned().map(|it| it.with("half_gcd_leaf", 35).with("matrix_transform", 60))
    {
        let Steps { lehmer, divisions, .. } = steps(setup, Algorithm::Lehmer, BITS);
        assert!(lehmer < BITS / 52 && divisions < 5, "{lehmer} steps, {divisions} divisions");
        let Steps { lehmer, half_gcd: half_gcds, divisions, .. } =
            steps(setup, Algorithm::HalfGcd, BITS);
        assert!(
            lehmer < BITS / 45 && half_gcds < 50 && divisions < 100,
            "{lehmer}, {half_gcds}, {divisions}"
        );
    }
}

#[test]
fn stein_takes_most_of_a_random_pair_for_a_gcd_a_symbol_or_an_inverse() {
    for (setup, job) in
        Setup::tuned().flat_map(|setup| JOBS[..3].iter().map(move |job| (setup, job)))
    {
        let setup = setup.all_stein().leading(true).with("stein_digits", 1000);
        for limbs in [3, 4, 6, 8, 16, 64] {
            // One batch in some hundreds is in doubt, and Euclid's algorithm may then finish.
            let mut generator = Generator::new(limbs);
            let is_usual = |_: &u32| {
                let (a, b) = generator.pair(Shape::Random, 64 * limbs - 1);
                let Steps { batches, lehmer, .. } =
                    steps_taken(|| setup.run(|| job(&a, &(&b + &b + Int::from(1)))));
                batches > 0 && lehmer <= 2 + limbs / 4
            };
            let usual = (0..100).filter(is_usual).count();
            assert!(usual >= 75, "{limbs} limbs: {usual}");
        }
    }
}

#[test]
fn an_extended_gcd_takes_no_batch() {
    for (setup, limbs) in Setup::tuned().flat_map(|it| [2, 3, 4, 8, 30].map(|limbs| (it, limbs))) {
        let (a, b) = Generator::new(limbs).pair(Shape::Random, 64 * limbs);
        let steps = steps_taken(|| setup.all_stein().run(|| JOBS[3](&a, &b)));
        assert!(matches!(steps, Steps { batches: 0, lehmer: 1.., .. }), "{steps:?}");
    }
}

#[test]
fn digits_carry_a_random_pair_nearly_all_the_way() {
    for setup in Setup::tuned().map(|setup| setup.with("stein_digits", 20)) {
        let Steps { batches, digit_runs, doubts, .. } = steps(setup, Algorithm::Stein, 30_000);
        let has_digits = matches!(setup.backend(), Backend::Avx2 | Backend::Ifma);
        assert_eq!((digit_runs > 0, batches < 50), (has_digits, has_digits), "{batches} batches");
        assert!(digit_runs < 6 && doubts < 3, "{digit_runs} runs, {doubts} doubts");
    }
}

/// Each step is at most a division, or a pass over the operands. Stein's algorithm would take 700.
#[test]
fn the_steps_on_a_family_do_not_grow_with_its_operands() {
    let mut generator = Generator::new(1);
    for family in FAMILIES.iter().filter(|family| !matches!(family.chain, Chain::Long | Chain::Far))
    {
        let jobs = &JOBS[..if family.chain == Chain::Twos { 2 } else { 4 }];
        for bits in [4000, 32_000] {
            let (a, b) = (family.pair)(&mut generator, bits);
            for setup in Setup::tuned().flat_map(|setup| [setup, setup.all_stein().leading(true)]) {
                let setup = setup.with("stein_digits", 1000);
                for (job, (a, b)) in jobs.iter().flat_map(|job| [(job, (&a, &b)), (job, (&b, &a))])
                {
                    let steps = steps_taken(|| setup.run(|| job(a, b)));
                    assert!(
                        steps.batches
                            + steps.digit_runs
                            + steps.doubts
                            + steps.lehmer
                            + steps.half_gcd
                            + steps.divisions
                            <= 30,
                        "{} at {bits}: {steps:?}",
                        family.name
                    );
                }
            }
        }
    }
}

#[test]
fn short_pairs_beside_a_fraction_need_no_batch_in_arrays_either() {
    let mut generator = Generator::new(1);
    for (limbs, fraction) in [(3, 8), (4, 16), (6, 48), (8, 48)] {
        let (x, [p, q]) = (
            generator.natural(64 * limbs - fraction - 1),
            [(); 2].map(|()| generator.natural(fraction)),
        );
        let (a, m) = (p * &x, ((q * x) << 1) + Int::from(1));
        let [a_array, m_array] = [&a, &m]
            .map(|value| std::array::from_fn::<_, 8, _>(|at| *value.limbs().get(at).unwrap_or(&0)));
        let Steps { batches, .. } = steps_taken(|| {
            JOBS.iter().for_each(|job| job(&a, &m));
            _ = (fixed::gcd(&a_array, &m_array), fixed::jacobi(&a_array, &m_array));
            _ = fixed::inverse(&a_array, &m_array);
        });
        assert_eq!(batches, 0, "{limbs} limbs");
    }
}

#[test]
fn every_family_has_the_right_answers() {
    let mut generator = Generator::new(1);
    for (family, bits) in
        FAMILIES.iter().flat_map(|family| [140, 330, 700, 2500].map(|bits| (family, bits)))
    {
        let (a, b) = (family.pair)(&mut generator, bits);
        for (a, b) in [(&a, &b), (&b, &a)] {
            let want = symbol::kronecker(convert(a), convert(b));
            for setup in Setup::all() {
                setup.run(|| gcd_family(a, b));
                assert_eq!(setup.run(|| limbgcd::kronecker(a, b)), want, "({a} | {b})");
            }
        }
    }
}

/// The last quotient joins the first Lehmer step. It may be one too large, or come between equal numbers.
#[test]
fn pairs_at_and_beside_every_small_fraction() {
    let mut generator = Generator::new(1);
    for (p, q) in (3..40).flat_map(|p| (2..p).map(move |q| (p, q))) {
        for rest in [-1, 0, 1] {
            let x = odd(&mut generator, 600);
            let (a, b) = (&x * Int::from(p) + Int::from(rest), x * Int::from(q));
            gcd_family(&a, &b);
            gcd_family(&b, &a);
            assert_eq!(limbgcd::kronecker(&a, &b), symbol::kronecker(convert(&a), convert(&b)));
        }
    }
    let x = odd(&mut generator, 600);
    let (a, b) = (&x * Int::from(100), x * Int::from(31));
    assert_eq!(steps_taken(|| JOBS[0](&a, &b)), Steps { lehmer: 1, ..Steps::default() });
}

/// Stein's algorithm is quadratic, so it must not get a long pair merely because a remainder ends in zeros.
#[test]
fn a_long_remainder_loses_its_twos_and_stays_with_euclid() {
    let mut generator = Generator::new(1);
    let b = odd(&mut generator, 6400) << 63;
    let a = (&b * odd(&mut generator, 20)) + (odd(&mut generator, 6380) << 64);
    let setup =
        Setup::tuned().last().expect("a back end").with("stein", 10).with("stein_digits", 1000);
    let Steps { batches, .. } = steps_taken(|| setup.run(|| JOBS[0](&a, &b)));
    assert!(batches < 20, "{batches} batches");
}
