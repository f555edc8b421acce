//! Fractions to machine integers, towards zero; and to the nearest double.

use core::ops::Shl;

use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::ratio::Ratio;

/// The double nearest to the quotient of two positive numbers, where a tie goes to the even one. The first has `log`
/// bits more than the second. The type has room for 56 bits more than either.
fn nearest<N: Integer + ToPrimitive + Shl<u32, Output = N>>(above: N, below: N, log: i64) -> f64 {
    /// The least double is 2 to this power.
    const LEAST: i64 = -1074;
    if !(LEAST - 2..=1025).contains(&log) {
        return if log < 0 { 0.0 } else { f64::INFINITY };
    }
    // In units of 2 to this power, the quotient has 56 or 57 bits.
    let unit = log - 56;
    let (quotient, rest) = match unit {
        0.. => above.div_rem(&(below << unit as u32)),
        _ => (above << -unit as u32).div_rem(&below),
    };
    // A set lowest bit stands for all that is below it.
    let units = quotient.to_u64().expect("it has 57 bits at most") | u64::from(!rest.is_zero());
    let last = (unit + i64::from(units.ilog2()) - 52).max(LEAST);
    let dropped = last - unit;
    let rounded = (units + (1 << (dropped - 1)) - 1 + (units >> dropped & 1)) >> dropped;
    // The leading one of `rounded` carries into the exponent.
    f64::from_bits(((((last - LEAST) as u64) << 52) + rounded).min(f64::INFINITY.to_bits()))
}

/// For parts of up to 64 bits.
#[inline]
fn of_words<T: ToPrimitive>(numer: &T, denom: &T) -> Option<f64> {
    let parts = [numer.to_i128()?, denom.to_i128()?];
    let [above, below] = parts.map(|part| u64::try_from(part.unsigned_abs()).ok());
    let (above, below) = (above?, below?);
    let size = match (above.checked_ilog2(), below.checked_ilog2()) {
        (Some(top), Some(bottom)) if top.max(bottom) >= 53 => {
            nearest::<u128>(above.into(), below.into(), i64::from(top) - i64::from(bottom))
        }
        _ => above as f64 / below as f64,
    };
    Some(if (parts[0] < 0) != (parts[1] < 0) { -size } else { size })
}

#[cfg(feature = "num-bigint")]
fn of_big(parts: [num_bigint::BigInt; 2]) -> f64 {
    let [(first, above), (second, below)] = parts.map(num_bigint::BigInt::into_parts);
    let size = match [above.bits(), below.bits()] {
        [0, _] => 0.0,
        [_, 0] => f64::INFINITY,
        [top, bottom] => nearest(above, below, top as i64 - bottom as i64),
    };
    let is_minus = |sign| sign == num_bigint::Sign::Minus;
    if is_minus(first) != is_minus(second) { -size } else { size }
}

macro_rules! to_primitive {
    ([$($generics:tt)*] $type:ty, $longer:expr) => {
        impl<$($generics)*> ToPrimitive for Ratio<$type> {
            to_primitive!(@whole to_i64 i64, to_u64 u64, to_i128 i128, to_u128 u128);

            fn to_f64(&self) -> Option<f64> {
                let longer: fn(&Self) -> Option<f64> = $longer;
                of_words(&self.numer, &self.denom).or_else(|| longer(self)).filter(|it| !it.is_nan())
            }
        }
    };
    (@whole $($method:ident $result:ty),*) => {$(
        fn $method(&self) -> Option<$result> {
            self.to_integer().$method()
        }
    )*};
    ($($type:ident)*) => {$(
        to_primitive!([] $type, |_| None);
    )*};
}

#[cfg(feature = "num-bigint")]
to_primitive!([T: Clone + Integer + ToPrimitive + num_bigint::ToBigInt] T, |it| {
    Some(of_big([it.numer.to_bigint()?, it.denom.to_bigint()?]))
});
#[cfg(not(feature = "num-bigint"))]
to_primitive!(i8 i16 i32 i64 isize u8 u16 u32 u64 usize);
