//! The matrix of a batch, from the words after its steps.

use core::hint::select_unpredictable as select;

use super::follower::{BatchMatrix, Follower};
use crate::arch::{Cpu, SteinWords};
use crate::gcd::word_matrix::WordMatrix;

/// The most bits that a batch shifts out. Its rows then sum to at most 2^62, as `Cpu::mix` needs. The
/// symbol needs three true bits in the low words to the end.
#[inline(always)]
pub(super) const fn most_bits<F: Follower>() -> u32 {
    if F::SYMBOL { 61 } else { 62 }
}

/// Whole steps on two odd numbers, which leave them odd and each on its side.
#[derive(Clone, Copy)]
pub(super) struct Batch {
    /// The bits shifted out. If that is none, the matrix means nothing.
    pub(super) k: u32,
    pub(super) words: SteinWords,
    /// In each row `[f, g]`, g ≡ f·ratio modulo 2^k.
    ratio: u64,
}

impl Batch {
    #[inline(always)]
    pub(super) fn new<F: Follower>(cpu: Cpu, start: SteinWords) -> Self {
        let (words, ratio) = cpu.stein_steps(start, F::SYMBOL);
        let batch = Self { k: start.room - words.room, words, ratio };
        debug_assert!(start.room <= most_bits::<F>() && start.low[0] & start.low[1] & 1 == 1);
        debug_assert!(
            batch.k == 0
                || batch.matrix().is_batch(batch.k, [start.low[0], start.low[1].wrapping_neg()])
        );
        batch
    }

    /// The `f` of the positive row, and of the negative one.
    #[inline(always)]
    fn factors(&self) -> [u64; 2] {
        let ([x, y], exchanged) = (self.words.factors, self.words.is_exchanged());
        [select(exchanged, y, x), select(exchanged, x, y)]
    }

    #[inline(always)]
    pub(super) fn matrix(&self) -> BatchMatrix {
        // f·a − g·b is an odd multiple of the unit, and g is at most that: this fixes g.
        let (unit, [first, second]) = (1u64 << self.k, self.factors());
        let other = |f: u64| f.wrapping_mul(self.ratio).wrapping_add(unit) & (2 * unit - 1);
        WordMatrix([first, other(first), second, other(second)])
    }

    /// The matrix times 2^(64 − k), if its entries then have at most 62 bits. They have about 48, unless
    /// one number hardly changed.
    #[inline(always)]
    pub(super) fn scaled_matrix(&self) -> Option<BatchMatrix> {
        let scale = |f: u64| f.wrapping_shl(self.k.wrapping_neg());
        let (first, second) = (scale(self.factors()[0]), scale(self.factors()[1]));
        let m = WordMatrix([
            first,
            first.wrapping_mul(self.ratio),
            second,
            second.wrapping_mul(self.ratio),
        ]);
        // Only in the row of a number that never changed is an entry 2^k, which is lost here.
        (m.spread() >> 62 == 0 && scale(self.words.factors[1]) != 0).then_some(m)
    }

    /// For [`Follower::flip`]. The positive number goes on top, by reciprocity.
    #[inline(always)]
    pub(super) fn flips(&self) -> u64 {
        let SteinWords { low: [x, y], flips, .. } = self.words;
        flips ^ select(self.words.is_exchanged(), x & y & 2, 0)
    }
}
