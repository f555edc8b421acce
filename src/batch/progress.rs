//! How far a search has come.

use core::time::Duration;
use std::sync::{Mutex, PoisonError};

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
        Self(if done > 0.0 { done.min(1.0) } else { 0.0 })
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
        let seconds = (self.0 >= 0.01).then(|| elapsed.as_secs_f64() * (1.0 - self.0) / self.0)?;
        Duration::try_from_secs_f64(seconds).ok()
    }
}

/// Takes shares from any thread, and tells `progress` their sum.
pub(super) fn adding_up(progress: impl FnMut(Progress) + Send) -> impl Fn(f64) + Sync {
    let state = Mutex::new((0.0, progress));
    move |share| {
        let (sum, progress) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
        *sum += share;
        progress(Progress::new(*sum));
    }
}
