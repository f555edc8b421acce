//! The transform is exact up to its stated limit. All-ones factors give the largest coefficients.

use limbgcd::Int;
use limbgcd::internals::{MAX_TERMS, Setup};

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
    Setup::tuned().for_each(|setup| check_all_ones(setup, MAX_TERMS, MAX_TERMS));
    // At 2^21 terms an unsplit product would be wrong.
    check_all_ones(Setup::tuned().last().expect("a back end"), 1 << 21, 1 << 21);
}
