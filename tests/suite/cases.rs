//! Worked examples, and kinds of input on which gcd code is known to fail.

use limbgcd::internals::Setup;
use limbgcd::testing::{Flaw, check_bezout, check_least_cofactors};
use limbgcd::{Algorithm, Bezout, Int, gcd, gcd_with, lcm, mod_inverse, xgcd};
use num_bigint::{BigInt, BigUint};

use crate::support::{int, power};

/// Checks the gcd under every algorithm and setup, and the cofactors with it.
fn assert_gcd(a: &Int, b: &Int, want: &Int) {
    for setup in Setup::all() {
        for algorithm in [Algorithm::Auto, Algorithm::Stein, Algorithm::Lehmer, Algorithm::HalfGcd]
        {
            assert_eq!(setup.run(|| gcd_with(algorithm, a, b)), *want, "{algorithm:?} of {a}, {b}");
        }
        let found = setup.run(|| xgcd(a, b));
        assert_eq!(check_least_cofactors(a, b, want, &found.x, &found.y), Ok(()), "{a}, {b}");
    }
}

#[test]
fn worked_examples() {
    for (a, b, want) in [
        (272526, 32574, 6),
        (1071, 1029, 21),
        (544, 199, 1),
        (2166, 6099, 57),
        (40902, 24140, 34),
        (10083798, 4481688, 1120422),
        (32340, 18200, 140),
        (420420, 18200, 1820),
        (84327839, 12, 1),
        (84327839, 84327799, 1),
    ] {
        assert_gcd(&int(a), &int(b), &int(want));
    }
    assert_eq!(xgcd(&272526, &32574), Bezout { gcd: 6u32, x: -333, y: 2786 });
}

#[test]
fn only_middle_bits_differ() {
    // gcd(a, a + 2^k·c) = gcd(a, c) for an odd a.
    let a = power(3, 900) * int(35);
    for k in [62, 63, 64, 65, 128, 700, 1200] {
        assert_gcd(&a, &(&a + power(2, k) * int(77)), &int(7));
    }
}

#[test]
fn one_divides_the_other() {
    assert_eq!(
        xgcd(&power(2, 384), &power(2, 192)),
        Bezout { gcd: power(2, 192), x: int(0), y: int(1) }
    );
}

#[test]
fn huge_quotient_in_the_middle() {
    let right = power(2, 5000) - int(1);
    let left = (power(2, 2500) + int(1)) * &right + int(1);
    assert_gcd(&(&left + right), &left, &int(1));
}

#[test]
fn all_ones() {
    let ones = |count| power(2, count) - int(1);
    let counts = || [1, 2, 3, 4, 9].into_iter().flat_map(|limbs| 64 * limbs - 2..=64 * limbs + 2);
    for (k, j) in counts().flat_map(|k| counts().map(move |j| (k, j))) {
        assert_gcd(&ones(k), &ones(j), &ones(num_integer::gcd(k, j)));
    }
}

#[test]
fn long_gcd_ends_inside_the_loop() {
    let common = power(10, 90) * int(7);
    assert_gcd(&(&common * int(3)), &(&common * int(5)), &common);
}

#[test]
fn machine_integers_never_wrap() {
    assert_eq!(
        (gcd(&i8::MIN, &0), gcd(&i64::MIN, &i64::MIN), gcd(&i128::MIN, &0)),
        (128, 1 << 63, 1 << 127)
    );
    assert_eq!(
        (lcm(&(1i64 << 62), &1024), lcm(&i64::MIN, &1), lcm(&u128::MAX, &2)),
        (Some(1 << 62), None, None)
    );
    assert_eq!(
        limbgcd::reduce_fraction(&i8::MIN, &-1).map(|reduced| reduced.numerator),
        Ok(int(128))
    );
}

#[test]
fn unsigned_types_have_signed_cofactors() {
    assert_eq!(xgcd(&10u8, &13), Bezout { gcd: 1u8, x: 4i8, y: -3 });
    assert_eq!(mod_inverse(&5u8, &253), Some(152));
    let big = |value: u8| BigUint::from(value);
    assert_eq!(
        xgcd(&big(10), &big(13)),
        Bezout { gcd: big(1), x: BigInt::from(4), y: BigInt::from(-3) }
    );
    assert_eq!(mod_inverse(&big(5), &big(253)), Some(big(152)));
}

#[test]
fn cofactors_are_the_least() {
    assert_eq!(xgcd(&22, &20), Bezout { gcd: 2u32, x: 1, y: -1 });
}

#[test]
fn zeros_and_odd_moduli() {
    assert_eq!(
        (gcd(&0, &0), lcm(&0, &0), xgcd(&0, &0)),
        (0u32, Some(0), Bezout { gcd: 0u32, x: 0, y: 0 })
    );
    assert_eq!([0, 1, -1, -10].map(|m| mod_inverse(&7, &m)), [None, Some(0), Some(0), Some(3)]);
    assert_eq!([0, 1, 2].map(|m| mod_inverse(&0, &m)), [None, Some(0), None]);
}

#[test]
fn the_certificate_check_finds_each_flaw() {
    assert_eq!(check_bezout(&6, &4, &-2, &-1, &1), Err(Flaw::NegativeGcd));
    assert_eq!(check_bezout(&6, &4, &2, &1, &1), Err(Flaw::IdentityFails));
    assert_eq!(check_bezout(&6, &4, &4, &0, &1), Err(Flaw::NotADivisor));
    assert_eq!(check_bezout(&6, &4, &0, &2, &-3), Err(Flaw::NotADivisor));
    assert_eq!(check_least_cofactors(&6, &4, &2, &-1, &2), Err(Flaw::NotLeast));
    assert_eq!(check_least_cofactors(&4, &4, &4, &1, &0), Err(Flaw::NotLeast));
}
