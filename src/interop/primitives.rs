//! Machine integers as operands.

use crate::int::Int;
use crate::limbs::{as_double, halves, trim};
use crate::operand::{FromLimbs, Operand};

macro_rules! primitive {
    ($type:ty, $unsigned:ty, $signed:ty) => {
        impl Operand for $type {
            type Unsigned = $unsigned;
            type Signed = $signed;
            type Product = Option<Self>;
            type Unbounded = Int;

            #[inline(always)]
            fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
                let limbs = halves(self.abs_diff(0) as u128);
                read(self.cmp(&0).is_lt(), &limbs[..size_of::<Self>().div_ceil(8)])
            }
        }

        impl FromLimbs for $type {
            #[inline(always)]
            fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
                let size = as_double(&magnitude[..magnitude.len().min(2)]).unwrap_or(0) as Self;
                if negative { size.wrapping_neg() } else { size }
            }
        }

        impl FromLimbs for Option<$type> {
            #[inline(always)]
            fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
                let limit = if negative { <$type>::MIN } else { <$type>::MAX }.abs_diff(0) as u128;
                (as_double(trim(magnitude))? <= limit).then(|| <$type>::from_limbs(negative, magnitude))
            }
        }
    };
    ($($unsigned:ty, $signed:ty;)*) => {$(
        primitive!($unsigned, $unsigned, $signed);
        primitive!($signed, $unsigned, $signed);
    )*};
}

primitive! {
    u8, i8;
    u16, i16;
    u32, i32;
    u64, i64;
    u128, i128;
    usize, isize;
}
