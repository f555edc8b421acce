//! The transform is exact at every width of its digits. All-ones factors give the largest coefficients.

use limbgcd::Int;
use limbgcd::internals::{MAX_TERMS, Setup, digits_transformed};
use limbgcd::testing::Generator;

/// Checks (Bᵐ − 1)(Bⁿ − 1) = Bᵐ⁺ⁿ − Bⁿ − Bᵐ + 1, for m ≤ n.
fn check_all_ones(setup: Setup, m: usize, n: usize) {
    let ones = |len| Int::from_limbs(false, &vec![u64::MAX; len]);
    let mut want = vec![u64::MAX; m + n];
    want[..m].fill(0);
    (want[0], want[n]) = (1, u64::MAX - 1);
    assert!(setup.run(|| ones(m) * ones(n)).limbs() == want, "{m} by {n} limbs under {setup:?}");
}

#[test]
fn around_every_transform_length() {
    for setup in Setup::tuned().map(|setup| setup.with("transform", 1)) {
        for len in (5..16).flat_map(|log| [2 << log, 3 << log]) {
            [(len / 2, len / 2), (len / 2, len / 2 + 1), (len / 2 + 1, len / 2 + 1), (3, len)]
                .into_iter()
                .for_each(|(m, n)| check_all_ones(setup, m, n));
        }
    }
}

#[test]
fn at_the_most_terms_that_the_primes_hold_and_past_them() {
    let best = Setup::tuned().last().expect("a back end");
    Setup::tuned().for_each(|setup| check_all_ones(setup, MAX_TERMS, MAX_TERMS));
    // At 2^21 terms a product of whole limbs would be wrong.
    check_all_ones(best, 1 << 21, 1 << 21);
}

#[test]
#[ignore = "takes a minute and 8 GB; scripts/check huge runs it"]
fn at_the_most_terms_of_narrow_digits_and_past_them() {
    let (best, most) = (Setup::tuned().last().expect("a back end"), MAX_TERMS / 2 * 31 - 1);
    [most, 1 << 25].into_iter().for_each(|limbs| check_all_ones(best, limbs, limbs));
}

#[test]
fn narrow_digits_around_every_period() {
    // With the terms capped at 8, digits have 62 bits up to 123 limbs, and 60 up to 1,919. Beyond
    // that there is no transform.
    for setup in Setup::tuned().map(|setup| setup.tiny(0).capped(8).with("karatsuba", 20)) {
        for len in (5..12).flat_map(|log| [2 << log, 3 << log]) {
            let periods = [len / 32 * 30, len / 32 * 31, len];
            for all in periods.into_iter().flat_map(|period| period - 1..period + 3) {
                [all / 2, all / 5, 9].into_iter().for_each(|m| check_all_ones(setup, m, all - m));
            }
        }
    }
}

#[test]
fn past_the_limit_eight_times_the_limbs_take_no_more_digits_each() {
    let digits = |limbs: u64| {
        let (setup, mut generator) =
            (Setup::tuned().last().expect("a back end"), Generator::new(1));
        let (a, b) = (generator.natural(64 * limbs), generator.natural(64 * limbs));
        digits_transformed(|| _ = setup.tiny(0).capped(120).with("transform", 40).run(|| &a * &b))
    };
    for limbs in [64, 96, 100, 128, 512, 1024] {
        assert!(digits(8 * limbs) <= 10 * digits(limbs), "from {limbs} limbs");
    }
}
