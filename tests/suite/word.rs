//! Machine integers: exhaustively at 8 bits, and against num-integer above.

use limbgcd::testing::{Generator, check_least_cofactors};
use limbgcd::{Error, FromLimbs, word};
use num_integer::gcd;

use crate::support::property;

#[test]
fn every_pair_of_bytes() {
    for (a, b) in (0..=u8::MAX).flat_map(|a| (0..=u8::MAX).map(move |b| (a, b))) {
        assert_eq!(word::gcd_u8(a, b), gcd(a, b));
        assert_eq!(
            limbgcd::lcm(&a, &b),
            u8::try_from(num_integer::lcm(u32::from(a), u32::from(b))).ok()
        );
        let found = limbgcd::xgcd(&a, &b);
        assert_eq!(check_least_cofactors(&a, &b, &found.gcd, &found.x, &found.y), Ok(()));

        let (a, b) = (a.cast_signed(), b.cast_signed());
        assert_eq!(word::gcd_i8(a, b), gcd(a.unsigned_abs(), b.unsigned_abs()));
        let found = limbgcd::xgcd(&a, &b);
        assert_eq!(check_least_cofactors(&a, &b, &found.gcd, &found.x, &found.y), Ok(()));
        let (wide, m) = (i32::from(a), i32::from(b).abs());
        assert_eq!(
            limbgcd::mod_inverse(&a, &b).map(i32::from),
            (0..m).find(|x| (wide * x - 1) % m == 0)
        );
    }
}

fn pair<T: FromLimbs>(generator: &mut Generator<'_>) -> (T, T) {
    let (a, b) = generator.any_pair(8 * size_of::<T>() as u64 + 32);
    (T::from_limbs(false, a.limbs()), T::from_limbs(false, b.limbs()))
}

#[test]
fn wide_words() {
    property(20_000, 0, |generator, _| {
        let (a, b) = pair::<u128>(generator);
        assert_eq!(word::gcd_u128(a, b), gcd(a, b));
        let found = limbgcd::xgcd(&a, &b);
        assert_eq!(check_least_cofactors(&a, &b, &found.gcd, &found.x, &found.y), Ok(()));
        let (a, b) = pair::<i64>(generator);
        assert_eq!(word::gcd_i64(a, b), gcd(a.unsigned_abs(), b.unsigned_abs()));
    });
}

#[test]
fn many_at_once() {
    fn check<T: word::Lane + FromLimbs + num_integer::Integer + std::fmt::Debug>(
        generator: &mut Generator<'_>,
        len: u64,
    ) {
        let (a, b): (Vec<T>, Vec<T>) = (0..len).map(|_| pair::<T>(generator)).unzip();
        let mut out = a.clone();
        assert_eq!(word::gcd_many(&a, &b, &mut out), Ok(()));
        assert_eq!(out, a.iter().zip(&b).map(|(a, b)| a.gcd(b)).collect::<Vec<T>>());
    }
    property(300, 300, |generator, len| {
        check::<u32>(generator, len);
        check::<u64>(generator, len);
    });
    assert_eq!(word::gcd_many(&[1u64], &[1], &mut []), Err(Error::LengthMismatch));
    assert_eq!(word::gcd_many(&[1u32], &[], &mut [0]), Err(Error::LengthMismatch));
}
