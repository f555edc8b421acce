//! num-bigint's `BigUint` and `BigInt` as operands, in versions 0.4 and 0.5. They
//! do not lend their limbs, so these are copied.

use super::conversions::{to_natural, to_signed};
use super::words::{as_words, with_words};
use crate::int::Int;
use crate::operand::{FromLimbs, Operand};

macro_rules! to_int {
    ($($type:ty),*) => {$(
        impl From<$type> for Int {
            fn from(value: $type) -> Self {
                Self::of(&value)
            }
        }
    )*};
}

macro_rules! num_bigint {
    ($krate:ident) => {
        impl Operand for $krate::BigUint {
            type Unsigned = Self;
            type Signed = $krate::BigInt;
            type Product = Self;
            type Unbounded = $krate::BigInt;

            #[inline]
            fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
                let digits = self.iter_u64_digits();
                with_words(digits.len(), |limbs| {
                    limbs.iter_mut().zip(digits).for_each(|(limb, digit)| *limb = digit);
                    read(false, limbs)
                })
            }
        }

        impl Operand for $krate::BigInt {
            type Unsigned = Self;
            type Signed = Self;
            type Product = Self;
            type Unbounded = Self;

            #[inline]
            fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
                self.magnitude()
                    .with_limbs(|_, limbs| read(self.sign() == $krate::Sign::Minus, limbs))
            }
        }

        impl FromLimbs for $krate::BigUint {
            #[inline]
            fn from_limbs(_: bool, magnitude: &[u64]) -> Self {
                match *magnitude {
                    [limb] => Self::from(limb),
                    _ => as_words(magnitude, |limb| limb as u32, Self::from_slice),
                }
            }
        }

        impl FromLimbs for $krate::BigInt {
            #[inline]
            fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
                let sign = if negative { $krate::Sign::Minus } else { $krate::Sign::Plus };
                Self::from_biguint(sign, FromLimbs::from_limbs(false, magnitude))
            }
        }

        impl $krate::ToBigInt for Int {
            fn to_bigint(&self) -> Option<$krate::BigInt> {
                Some(self.convert())
            }
        }

        to_int!($krate::BigInt, &$krate::BigInt, $krate::BigUint, &$krate::BigUint);
        to_natural!($krate::BigUint);
        to_signed!($krate::BigInt);
    };
}

#[cfg(feature = "num-bigint")]
num_bigint!(num_bigint);
#[cfg(feature = "num-bigint-04")]
num_bigint!(num_bigint_04);
