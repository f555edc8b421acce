//! Seeded properties over structured operands.

use limbgcd::internals::Setup;
use limbgcd::testing::Generator;
use limbgcd::{FromLimbs, Int};
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Runs `check` on `cases` seeded generators, each with a size up to `max_bits`. A failure shrinks
/// towards a smaller size. `PROPTEST_RNG_SEED` chooses other cases, and `LIMBGCD_TEST_SHARE=N` runs
/// only one in N, for emulators.
pub fn property(cases: u32, max_bits: u64, check: impl Fn(&mut Generator<'_>, u64)) {
    let share = std::env::var("LIMBGCD_TEST_SHARE").ok().and_then(|share| share.parse().ok());
    let cases = cases.div_ceil(share.unwrap_or(1));
    let mut config = Config { cases, failure_persistence: None, ..Config::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(0x6763_6421);
    }
    let outcome = TestRunner::new(config).run(&(0..=max_bits, 0..u64::MAX), |(bits, seed)| {
        check(&mut Generator::new(seed), bits);
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("(bits, seed): {error}"));
}

/// Runs `check` on pairs of every shape, on every back end, with tuned and with tiny thresholds.
pub fn for_pairs(cases: u32, max_bits: u64, check: impl Fn(&Int, &Int)) {
    property(cases, max_bits, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        let varied = Setup::tuned().map(|setup| setup.tiny(generator.word()));
        Setup::all().chain(varied).for_each(|setup| setup.run(|| check(&a, &b)));
    });
}

/// Runs `check` on the pairs that `build` makes, on every back end, with Stein's batches at every
/// length: on limbs alone, and on digits from a few limbs.
pub fn for_stein_pairs(
    build: fn(&mut Generator<'_>, u64) -> (Int, Int),
    cases: u32,
    max_bits: u64,
    check: impl Fn(&Int, &Int),
) {
    property(cases, max_bits, |generator, bits| {
        let (a, b) = build(generator, bits);
        for digits in [4 + generator.below(8) as usize, 1000] {
            for setup in Setup::tuned().map(Setup::all_stein) {
                let setup = setup.with("stein_digits", digits);
                setup.run(|| check(&a, &b));
                setup.leading(true).run(|| check(&a, &b));
            }
        }
    });
}

pub fn convert<T: FromLimbs>(value: &Int) -> T {
    T::from_limbs(value.is_negative(), value.limbs())
}

pub fn int(value: i128) -> Int {
    Int::from(value)
}

pub fn power(base: i128, exponent: u64) -> Int {
    match exponent {
        0 => int(1),
        _ => {
            let half = power(base, exponent / 2);
            &half * &half * int(if exponent % 2 == 1 { base } else { 1 })
        }
    }
}
