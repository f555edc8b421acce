//! The two ways to follow the Euclidean driver. For `()` both compile to nothing.
//!
//! The pair is never swapped. A step takes a multiple of one *side* from the other, and leaves it
//! positive or zero. A Euclidean quotient may arrive as several steps in a row on the same side.

use super::matrix::{Matrix, WordMatrix};
use crate::arch::Cpu;
use crate::limbs::Scratch;

/// Sees every step in order, at whatever depth of the recursion it is found.
pub(crate) trait Observer: Send {
    /// False lets the driver skip [`Observer::step`], for a faster inner loop.
    const WATCHES: bool = true;

    /// The number on `side` (0 or 1) lost `quotient` times the other. The quotient may be zero.
    fn step(&mut self, side: usize, quotient: u64);
    /// The same for a trimmed quotient of any length.
    fn long_step(&mut self, side: usize, quotient: &[u64]);
}

impl Observer for () {
    const WATCHES: bool = false;

    #[inline(always)]
    fn step(&mut self, _: usize, _: u64) {}
    #[inline(always)]
    fn long_step(&mut self, _: usize, _: &[u64]) {}
}

/// Receives, in order, the factors of the `M` with `(pair before) = M·(pair after)`.
pub(crate) trait Ledger: Send {
    fn word_matrix(&mut self, m: WordMatrix, cpu: Cpu);
    /// One step, as in [`Observer::long_step`].
    fn quotient(&mut self, side: usize, quotient: &[u64], s: &mut Scratch<'_>);
    fn matrix(&mut self, m: &Matrix<'_>, s: &mut Scratch<'_>);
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
    fn quotient(&mut self, _: usize, _: &[u64], _: &mut Scratch<'_>) {}
    #[inline(always)]
    fn matrix(&mut self, _: &Matrix<'_>, _: &mut Scratch<'_>) {}
}
