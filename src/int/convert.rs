//! Conversions between [`Int`] and machine integers.

use super::Int;
use crate::error::Error;
use crate::operand::FromLimbs;

macro_rules! conversions {
    ($($type:ty)*) => {$(
        impl From<$type> for Int {
            fn from(value: $type) -> Self {
                Self::of(&value)
            }
        }

        impl TryFrom<&Int> for $type {
            type Error = Error;

            fn try_from(value: &Int) -> Result<Self, Error> {
                <Option<Self>>::from_limbs(value.negative, &value.magnitude).ok_or(Error::OutOfRange)
            }
        }

        impl TryFrom<Int> for $type {
            type Error = Error;

            fn try_from(value: Int) -> Result<Self, Error> {
                Self::try_from(&value)
            }
        }
    )*};
}

conversions!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
