//! Counts of the steps taken on this thread. All algorithms give the same answers, so only these
//! show tests which one ran. Without the `internals` feature they compile to nothing.

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// One of Stein's, on limbs.
    Batch,
    Lehmer,
    HalfGcd,
    Division,
    DigitRun,
    /// A batch that misjudged a comparison, or was dropped because it might have.
    Doubt,
}

#[cfg(feature = "internals")]
std::thread_local! {
    pub(crate) static COUNTS: [core::cell::Cell<u64>; 6] = const { [const { core::cell::Cell::new(0) }; 6] };
}

#[inline(always)]
pub(super) fn count(step: Step) {
    #[cfg(feature = "internals")]
    COUNTS.with(|counts| counts[step as usize].update(|count| count + 1));
    let _ = step;
}
