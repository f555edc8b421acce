//! Following Stein's algorithm batch by batch. For `()` this compiles to nothing.

use crate::gcd::word_matrix::WordMatrix;

/// A matrix that subtracts, for `(x, y) ← (m₀₀x − m₀₁y, m₁₁y − m₁₀x) / 2^k`. See [`WordMatrix::is_batch`].
pub(crate) type BatchMatrix = WordMatrix;

/// Is told of all that happens to the pair `(x, y)`, in order. In a batch, `y` is odd.
pub(crate) trait Follower {
    /// Whether it needs both numbers positive throughout. A run then stops short of any batch that
    /// may have misjudged a comparison.
    const EXACT: bool = true;
    /// Whether batches are to work out what they do to the Jacobi symbol `(x | y)`.
    const SYMBOL: bool = false;
    /// Whether batches may run on digits. That takes scratch.
    const ON_DIGITS: bool = true;
    /// A run stops when both numbers have at most this many limbs, up to two. With none, it stops
    /// when they are equal; such a follower gets no symbol.
    const LAST_LIMBS: usize;

    /// A batch on limbs, that shifted out `k` bits.
    #[inline(always)]
    fn limb_batch(&mut self, _m: BatchMatrix, _k: u32) {}
    /// The same on digits. If the follower is exact, the entries suit `Cpu::mix_floats`.
    #[inline(always)]
    fn narrow_batch(&mut self, _m: BatchMatrix, _k: u32) {}
    /// The two numbers changed places, if `exchanged`.
    #[inline(always)]
    fn exchange(&mut self, _exchanged: bool) {}
    /// With the last batch and exchange, the symbol changed sign if bits 1 and 2 of `flips` differ.
    #[inline(always)]
    fn flip(&mut self, _flips: u64) {}
    /// `x` lost `count` twos, beside a `y` with this low limb. Unless the follower says
    /// otherwise, those are batches.
    #[inline(always)]
    fn twos(&mut self, mut count: u64, _y_low: u64) {
        while count > 0 {
            let k = count.min(61) as u32;
            self.limb_batch(WordMatrix([1, 0, 0, 1 << k]), k);
            count -= u64::from(k);
        }
    }
}

impl Follower for () {
    const EXACT: bool = false;
    const LAST_LIMBS: usize = 2;

    #[inline(always)]
    fn twos(&mut self, _: u64, _: u64) {}
}
