//! Exact conversions to and from [`Rational`].

use super::rounding::{FRACTION_BITS, LEAST_EXPONENT};
use super::value::Rational;
use crate::api::Fraction;
use crate::error::Error;
use crate::int::Int;
use crate::operand::Operand;

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl From<$type> for Rational {
            #[inline]
            fn from(value: $type) -> Self {
                Self { numerator: value.into(), denominator: Int::one() }
            }
        }
    )*};
}

integers!(Int u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// The exact value, or [`Error::NotFinite`].
impl TryFrom<f64> for Rational {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self, Error> {
        if !value.is_finite() {
            return Err(Error::NotFinite);
        }
        // The least exponent is used twice: without a leading one, and with it.
        let bits = value.to_bits() & u64::MAX >> 1;
        let above_least = (bits >> FRACTION_BITS).saturating_sub(1);
        let units = bits - (above_least << FRACTION_BITS);
        if units == 0 {
            return Ok(Self::default());
        }
        let twos = units.trailing_zeros();
        let exponent = LEAST_EXPONENT + above_least.cast_signed() + i64::from(twos);
        let odd = Int::from_limbs(value < 0.0, &[units >> twos]);
        Ok(Self {
            numerator: odd.shifted_left(exponent.max(0).unsigned_abs()),
            denominator: Int::one().shifted_left(exponent.min(0).unsigned_abs()),
        })
    }
}

/// In lowest terms, or [`Error::ZeroDenominator`].
impl<T: Operand> TryFrom<&Fraction<T>> for Rational {
    type Error = Error;

    fn try_from(value: &Fraction<T>) -> Result<Self, Error> {
        Self::new(Int::of(&value.numerator), Int::of(&value.denominator))
    }
}

impl<T: Operand> TryFrom<Fraction<T>> for Rational {
    type Error = Error;

    fn try_from(value: Fraction<T>) -> Result<Self, Error> {
        Self::try_from(&value)
    }
}

impl From<Rational> for Fraction<Int> {
    fn from(Rational { numerator, denominator }: Rational) -> Self {
        Self { numerator, denominator }
    }
}
