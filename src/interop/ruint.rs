//! ruint's `Uint` as an operand.

use ruint::Uint;

use super::conversions::to_fixed;
use crate::int::Int;
use crate::operand::{FromLimbs, Operand};

impl<const BITS: usize, const LIMBS: usize> Operand for Uint<BITS, LIMBS> {
    type Unsigned = Self;
    type Signed = Int;
    type Product = Option<Self>;
    type Unbounded = Int;

    #[inline]
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        read(false, self.as_limbs())
    }
}

impl<const BITS: usize, const LIMBS: usize> FromLimbs for Uint<BITS, LIMBS> {
    #[inline]
    fn from_limbs(_: bool, magnitude: &[u64]) -> Self {
        Self::wrapping_from_limbs_slice(magnitude)
    }
}

impl<const BITS: usize, const LIMBS: usize> FromLimbs for Option<Uint<BITS, LIMBS>> {
    #[inline]
    fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
        Uint::checked_from_limbs_slice(magnitude).filter(|_| !negative)
    }
}

to_fixed!([const BITS: usize, const LIMBS: usize] Uint<BITS, LIMBS>);
