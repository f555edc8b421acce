//! Residues modulo a prime of one word.

use core::hint::select_unpredictable;

use super::words::wide_mul;

/// A modulus `p` with the constant of Montgomery's reduction.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery {
    pub(crate) p: u64,
    /// p⁻¹ mod 2^64.
    pub(crate) inverse: u64,
}

impl Montgomery {
    /// `value / 2^64` modulo p, for a value below 2^64·p.
    #[inline(always)]
    pub(crate) fn reduce(self, value: u128) -> u64 {
        let multiple = wide_mul((value as u64).wrapping_mul(self.inverse), self.p);
        self.sub((value >> 64) as u64, (multiple >> 64) as u64)
    }

    /// `a − b` modulo p, for `a < p` and `b ≤ p`.
    #[inline(always)]
    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }

    /// The reduced sum of three products of residues, for a p below a third of 2^64.
    #[inline(always)]
    pub(crate) fn combine(self, factors: [u64; 3], residues: [u64; 3]) -> u64 {
        self.reduce(factors.iter().zip(residues).map(|(&a, b)| wide_mul(a, b)).sum())
    }
}
