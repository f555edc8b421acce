//! Following the Euclidean driver matrix by matrix. For `()` this compiles to nothing.

use super::word_matrix::WordMatrix;
use crate::arch::Cpu;
use crate::limbs::Room;

/// Receives, in order, the factors of the `M` with `(pair before) = M·(pair after)`.
pub(crate) trait Ledger {
    /// Lehmer's step. Its determinant is 1, and each row sums to less than 2^62.
    fn word_matrix(&mut self, m: WordMatrix, cpu: Cpu);
    /// A division, in which `side` lost this trimmed quotient times the other.
    fn quotient(&mut self, side: usize, quotient: &[u64], room: &mut Room<'_>);
    /// A half-gcd step. Those need scratch, and only the driver at the top takes them.
    fn matrix(&mut self, _: [&[u64]; 4]) {
        unreachable!("this ledger follows no half-gcd steps");
    }
    /// The side of the last step. If both numbers are equal, Euclid's algorithm goes on there; a
    /// ledger to which that makes no difference need not know.
    fn last_side(&self) -> usize {
        0
    }
}

impl Ledger for () {
    #[inline(always)]
    fn word_matrix(&mut self, _: WordMatrix, _: Cpu) {}
    #[inline(always)]
    fn quotient(&mut self, _: usize, _: &[u64], _: &mut Room<'_>) {}
    #[inline(always)]
    fn matrix(&mut self, _: [&[u64]; 4]) {}
}
