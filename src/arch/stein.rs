//! What goes into a batch of Stein steps, and what comes out.

/// The words of two odd numbers that decide a batch of Stein steps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SteinWords {
    /// The lowest 64 bits of each.
    pub(crate) low: [u64; 2],
    /// The highest bits of each, from one common position.
    pub(crate) high: [u64; 2],
}

/// The outcome of a batch of Stein steps on `(a, b)` that shifted out `k` bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SteinSteps {
    /// The two results, times 2^k, are `±(fᵢ·a − gᵢ·b)` for these `fᵢ` and some `gᵢ`. The first has
    /// the larger top word.
    pub(crate) factors: [u64; 2],
    /// The room that is left.
    pub(crate) room: u32,
    /// a / b modulo 2^64, which gives `gᵢ ≡ fᵢ·ratio` modulo 2^k.
    pub(crate) ratio: u64,
}
