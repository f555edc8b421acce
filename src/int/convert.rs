//! Conversions between [`Int`] and the types of other operands.

use super::Int;
use crate::operand::FromLimbs;

/// `TryFrom` an `Int` and a reference to one, given the value as an `Option`.
macro_rules! checked_conversion {
    ([$($generics:tt)*] $type:ty, |$value:ident| $checked:expr) => {
        impl<$($generics)*> TryFrom<&crate::int::Int> for $type {
            type Error = crate::error::Error;

            fn try_from($value: &crate::int::Int) -> Result<Self, Self::Error> {
                $checked.ok_or(crate::error::Error::OutOfRange)
            }
        }

        impl<$($generics)*> TryFrom<crate::int::Int> for $type {
            type Error = crate::error::Error;

            fn try_from(value: crate::int::Int) -> Result<Self, Self::Error> {
                Self::try_from(&value)
            }
        }
    };
}

pub(crate) use checked_conversion;

macro_rules! machine_integers {
    ($($type:ty)*) => {$(
        impl From<$type> for Int {
            #[inline]
            fn from(value: $type) -> Self {
                Self::of(&value)
            }
        }

        checked_conversion!([] $type, |value| <Option<Self>>::from_limbs(value.is_negative(), value.limbs()));
    )*};
}

machine_integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
