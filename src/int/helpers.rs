//! Operations on [`Int`] that only this crate uses.

use super::{Int, Sign};
use crate::error::Error;
use crate::operand::Operand;

impl Int {
    /// The size of an operand that serves as a modulus.
    pub(crate) fn modulus<T: Operand>(value: &T) -> Result<Self, Error> {
        let modulus = Self { sign: Sign::Natural, ..Self::of(value) };
        if modulus.is_zero() { Err(Error::ZeroModulus) } else { Ok(modulus) }
    }

    /// The residue in `(−m/2, m/2]`, for a positive `m`.
    pub(crate) fn nearest_residue(&self, m: &Self) -> Self {
        if self.bits() + 1 < m.bits() {
            return self.clone();
        }
        let residue = self.modulo(m);
        if &residue + &residue > *m { residue - m } else { residue }
    }

    /// The only multiple of zero is zero.
    pub(crate) fn is_multiple_of(&self, divisor: &Self) -> bool {
        self.is_zero() || (!divisor.is_zero() && (self % divisor).is_zero())
    }

    pub(crate) fn is_odd(&self) -> bool {
        self.magnitude.first().is_some_and(|low| low % 2 == 1)
    }

    /// The product of two 2×2 matrices, each by rows.
    pub(crate) fn matrix_product([a, b, c, d]: &[Self; 4], [e, f, g, h]: &[Self; 4]) -> [Self; 4] {
        [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h]
    }
}
