//! How far a search has come.
//!
//! Nothing here rounds a float or compares two, so the caller's floating-point state has no say.
//! `black_box` keeps the compiler from turning a test of bits back into such a comparison.

use core::hint::black_box;
use core::time::Duration;
use std::sync::{Mutex, PoisonError};

use crate::tree::Meter;

/// How far a search has come.
///
/// ```
/// let mut last = 0.0;
/// limbgcd::batch::shared_factors_with_progress(&[6, 10, 15], |progress| last = progress.done())?;
/// assert!(last > 0.99);
/// # Ok::<(), limbgcd::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress(f64);

impl Progress {
    /// With this share done, which is brought within 0 and 1: for a search that you drive in shards.
    ///
    /// ```
    /// assert_eq!(limbgcd::batch::Progress::new(1.5).done(), 1.0);
    /// ```
    #[must_use]
    pub fn new(done: f64) -> Self {
        // Positive doubles are ordered as their bits are, and below all other bits.
        let bits = black_box(done.to_bits());
        Self(f64::from_bits(if bits > f64::INFINITY.to_bits() {
            0
        } else {
            bits.min(1f64.to_bits())
        }))
    }

    /// The share of the work that is done, from 0 to 1. It never falls, and grows about evenly in time.
    ///
    /// ```
    /// assert_eq!(limbgcd::batch::Progress::new(0.25).done(), 0.25);
    /// ```
    #[must_use]
    pub fn done(self) -> f64 {
        self.0
    }

    /// An estimate of the time left, if the search has taken this long so far. There is none before a
    /// hundredth of it is done.
    ///
    /// ```
    /// let minutes = |count: u64| std::time::Duration::from_secs(60 * count);
    /// assert_eq!(limbgcd::batch::Progress::new(0.25).time_left(minutes(1)), Some(minutes(3)));
    /// ```
    #[must_use]
    pub fn time_left(self, elapsed: Duration) -> Option<Duration> {
        let bits = black_box(self.0.to_bits());
        if bits < 0.01f64.to_bits() {
            return None;
        }
        // The share is `done / whole` exactly, and `whole` is at most 2^59.
        let (done, whole) = (u128::from(bits % (1 << 52) + (1 << 52)), 1 << (1075 - (bits >> 52)));
        let (spent, left) = (elapsed.as_nanos(), whole - done);
        let nanos = spent / done * left + (spent % done * left + done / 2) / done;
        let second = Duration::from_secs(1).as_nanos();
        Some(Duration::new((nanos / second).try_into().ok()?, (nanos % second) as u32))
    }
}

/// Takes shares from any thread, and tells `progress` their sum.
pub(super) fn adding_up(progress: impl FnMut(Progress) + Send) -> impl Fn(u64) + Sync {
    let state = Mutex::new((0u64, progress));
    move |share| {
        let (sum, progress) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
        *sum += share;
        // Both steps are exact.
        progress(Progress::new(sum.cast_signed() as f64 / Meter::WHOLE as f64));
    }
}
