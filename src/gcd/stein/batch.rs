//! The matrix of a batch, from the words after its steps.

use core::hint::select_unpredictable as select;

use super::follower::{BatchMatrix, Follower};
use crate::arch::{Cpu, SteinWords};

/// The most bits that a batch shifts out. Its rows then sum to at most 2^62, as `Cpu::mix` needs. The
/// symbol needs three true bits in the low words to the end.
#[inline(always)]
pub(super) const fn most_bits<F: Follower>() -> u32 {
    if F::SYMBOL { 61 } else { 62 }
}

/// Whole steps on two odd numbers, which leave them odd and each on its side.
pub(super) struct Batch {
    pub(super) m: BatchMatrix,
    /// The bits shifted out. If that is none, the matrix means nothing.
    pub(super) k: u32,
    pub(super) words: SteinWords,
}

impl Batch {
    #[inline(always)]
    pub(super) fn new<F: Follower>(cpu: Cpu, start: SteinWords) -> Self {
        let (words, ratio) = cpu.stein_steps(start, F::SYMBOL);
        let k = start.room - words.room;
        // f·a − g·b is an odd multiple of the unit, and g is at most that: this fixes g.
        let unit = 1u64 << k;
        let row = |f: u64| [f, f.wrapping_mul(ratio).wrapping_add(unit) & (2 * unit - 1)];
        let m = arrange(row(words.factors[0]), row(words.factors[1]), words.is_exchanged());
        Self { m, k, words }
    }

    /// For [`Follower::flip`]. The positive number goes on top, by reciprocity.
    #[inline(always)]
    pub(super) fn flips(&self) -> u64 {
        let SteinWords { low: [x, y], flips, .. } = self.words;
        flips ^ select(self.words.is_exchanged(), x & y & 2, 0)
    }
}

/// Orders the rows `[f, g]` of a batch's `x` and `y`, of which the first is the negative one if
/// `exchanged`, so that both results are positive if the steps judged rightly.
#[inline(always)]
pub(super) fn arrange([f0, g0]: [u64; 2], [f1, g1]: [u64; 2], exchanged: bool) -> BatchMatrix {
    let pick = |first, second| select(exchanged, second, first);
    [pick(f0, f1), pick(g0, g1), pick(f1, f0), pick(g1, g0)]
}

/// A number with as many bits as the largest entry.
#[inline(always)]
pub(super) fn spread(m: BatchMatrix) -> u64 {
    m[0] | m[1] | m[2] | m[3]
}
