//! Division at each level, against num-bigint, on operands built to reach its corrections.

use limbgcd::Error;
use limbgcd::Int;
use limbgcd::internals::{Setup, div_exact};
use limbgcd::testing::Generator;
use num_bigint::BigInt;

use crate::against_num_bigint::gcd_family;
use crate::support::{convert, int, property};

/// Limbs that are random, or in runs of one corner value.
fn number(generator: &mut Generator<'_>, most: u64) -> Int {
    let (len, mut limb) = (1 + generator.below(most), 0);
    let run = 1 + generator.below(len);
    let limbs = Vec::from_iter((0..len).map(|_| {
        if generator.below(run) == 0 {
            limb = [0, 1, 1 << 63, !0, !1, generator.word()][generator.below(6) as usize];
        }
        if run == 1 { generator.word() } else { limb }
    }));
    (Int::from_limbs(false, &limbs) >> generator.below(64) as u32).max(int(1))
}

/// A remainder just below the divisor makes an estimate too large, and a quotient of all ones makes the
/// top limbs of dividend and divisor agree.
#[test]
fn quotients_and_remainders_at_the_corners() {
    property(1500, 60, |generator, limbs| {
        let [divisor, quotient, small] =
            [limbs + 1, 2 * limbs + 1, 2].map(|most| number(generator, most));
        let product = Int::of(&(convert::<BigInt>(&quotient) * convert::<BigInt>(&divisor)));
        let small = Int::of(&(convert::<BigInt>(&small) % convert::<BigInt>(&divisor)));
        let rests = [int(0), &divisor - int(1), &divisor - int(1) - &small, small];
        let split = 3 + generator.below(8) as usize;
        for setup in Setup::tuned() {
            let recursive = setup.with("recursive_division", split);
            for setup in
                [setup, recursive.with("newton", 1000), recursive.with("newton", split + 5)]
            {
                setup.run(|| {
                    assert_eq!(
                        div_exact(&product, &divisor),
                        quotient,
                        "{product:#x} / {divisor:#x}"
                    );
                    assert_eq!(
                        (-&product).div_exact_unchecked(&divisor),
                        -&quotient,
                        "by {divisor:#x}"
                    );
                    for rest in &rests {
                        let found = (&product + rest).div_rem_floor(&divisor);
                        assert_eq!(found, Ok((quotient.clone(), rest.clone())), "by {divisor:#x}");
                    }
                });
            }
        }
    });
}

/// The two ends of a long exact quotient share a limb. If that is all zeros or all ones, an error in the top
/// part spreads above it.
#[test]
fn exact_quotients_with_a_run_at_every_limb() {
    let mut generator = Generator::new(1);
    for (at, run, twos) in
        (0..60).flat_map(|at| [(at, 0, 0), (at, !0, 0), (at, 0, 70), (at, !0, 9)])
    {
        let mut limbs = Vec::from_iter((0..62).map(|_| generator.word()));
        limbs[at.max(3) - 3..=at].fill(run);
        let (quotient, divisor) = (Int::from_limbs(false, &limbs), generator.natural(3000) << twos);
        assert_eq!((&quotient * &divisor).div_exact_unchecked(&divisor), quotient, "{run} at {at}");
    }
}

#[test]
fn an_exact_division_with_a_remainder_is_an_error_unless_it_is_unchecked() {
    assert_eq!(int(5).div_exact(&int(0)), Err(Error::ZeroDenominator));
    assert_eq!(int(5).div_exact_unchecked(&int(0)), int(0));
    property(2000, 90, |generator, limbs| {
        let [quotient, divisor] =
            [limbs + 1; 2].map(|most| number(generator, most) << generator.below(130) as u32);
        let divisor = divisor.abs() + 2;
        // One wrong bit, anywhere below the divisor.
        let rest = int(1) << generator.below(divisor.bits() - 1) as u32;
        let exact = &quotient * &divisor;
        let inexact = &exact + rest;
        for setup in Setup::all() {
            setup.run(|| {
                assert_eq!(exact.div_exact(&divisor).as_ref(), Ok(&quotient));
                assert_eq!(inexact.div_exact(&divisor), Err(Error::Inexact));
                assert!(inexact.div_exact_unchecked(&divisor).bits() <= inexact.bits() + 128);
            });
        }
    });
}

/// A pair that is a small multiple but for one bit must not be taken for one, wherever that bit is.
#[test]
fn small_multiples_and_their_neighbours() {
    property(400, 8, |generator, limbs| {
        let divisor = number(generator, limbs + 1) << generator.below(200) as u32;
        let bits = 1 + generator.below(66);
        let multiple = &divisor * generator.natural(bits);
        let bit = int(1) << generator.below(multiple.bits()) as u32;
        for other in [&multiple + &bit, &multiple - &bit, multiple] {
            gcd_family(&other, &divisor);
            gcd_family(&divisor, &other);
        }
    });
}
