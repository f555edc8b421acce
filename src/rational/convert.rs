//! Exact conversions to and from [`Rational`].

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
                Self::from_integer(value.into())
            }
        }
    )*};
}

integers!(Int u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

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
