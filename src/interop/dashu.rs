//! dashu's `UBig` and `IBig` as operands.

use dashu_int::{IBig, Sign, UBig, Word};

use super::conversions::{to_natural, to_signed};
use super::words::{AsLimbs, as_words};
use crate::operand::{FromLimbs, Operand};

impl Operand for UBig {
    type Unsigned = Self;
    type Signed = IBig;
    type Product = Self;
    type Unbounded = IBig;

    #[inline]
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        self.as_words().as_u64(|limbs| read(false, limbs))
    }
}

impl Operand for IBig {
    type Unsigned = Self;
    type Signed = Self;
    type Product = Self;
    type Unbounded = Self;

    #[inline]
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        let (sign, words) = self.as_sign_words();
        words.as_u64(|limbs| read(sign == Sign::Negative, limbs))
    }
}

impl FromLimbs for UBig {
    #[inline]
    fn from_limbs(_: bool, magnitude: &[u64]) -> Self {
        as_words(magnitude, |limb| limb as Word, Self::from_words)
    }
}

impl FromLimbs for IBig {
    #[inline]
    fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
        Self::from_parts(
            if negative { Sign::Negative } else { Sign::Positive },
            FromLimbs::from_limbs(false, magnitude),
        )
    }
}

to_natural!(UBig);
to_signed!(IBig);
