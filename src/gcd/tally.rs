//! Counts of the steps taken on this thread. All algorithms give the same answers, so only these
//! show tests which one ran. Without the `internals` feature they compile to nothing.

/// The steps of each kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    not(feature = "internals"),
    allow(unreachable_pub, reason = "only that feature exports it")
)]
pub struct Steps {
    /// Stein's batches on limbs.
    pub batches: u64,
    /// Runs of batches on digits.
    pub digit_runs: u64,
    /// Batches that misjudged a comparison, or were dropped because they might have.
    pub doubts: u64,
    /// Lehmer's steps.
    pub lehmer: u64,
    /// Half-gcd steps.
    pub half_gcd: u64,
    /// The divisions of Euclid's driver.
    pub divisions: u64,
    /// Sets of long pairs in vector lanes.
    pub sets: u64,
    /// Images that a gcd in several variables interpolates.
    pub images: u64,
}

#[cfg(feature = "internals")]
std::thread_local! {
    pub(crate) static TAKEN: core::cell::RefCell<Steps> = core::cell::RefCell::default();
}

/// Adds one to a field.
#[inline(always)]
pub(crate) fn count(field: impl FnOnce(&mut Steps) -> &mut u64) {
    #[cfg(feature = "internals")]
    TAKEN.with_borrow_mut(|steps| *field(steps) += 1);
    #[cfg(not(feature = "internals"))]
    let _ = field;
}
