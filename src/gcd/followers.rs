//! Following the Euclidean driver, step by step or matrix by matrix. For `()` this compiles to nothing.
//!
//! The pair is never swapped. A step takes a multiple of one *side* from the other, and leaves it
//! positive or zero. A Euclidean quotient may arrive as several steps in a row on the same side.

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

/// The ledger behind a pointer. The steps are compiled once for all such ledgers, at the cost of a call for each.
#[inline(always)]
pub(crate) fn erased<'a>(ledger: &'a mut (impl Ledger + 'a)) -> &'a mut dyn Ledger {
    ledger
}

impl Ledger for () {
    #[inline(always)]
    fn word_matrix(&mut self, _: WordMatrix, _: Cpu) {}
    #[inline(always)]
    fn quotient(&mut self, _: usize, _: &[u64], _: &mut Room<'_>) {}
    #[inline(always)]
    fn matrix(&mut self, _: [&[u64]; 4]) {}
}

/// Sees every step in order, at whatever depth of the recursion it is found.
pub(crate) trait Observer {
    /// False lets the driver skip [`Observer::step`], for a faster inner loop.
    const WATCHES: bool = true;

    /// The number on `side` (0 or 1) lost `quotient` times the other. The quotient may be zero, if the last
    /// step was on the other side.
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
