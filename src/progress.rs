//! How far a long computation has come, for the command line to show. Not part of the API.
//!
//! The units are bits removed from a pair, or, in a remainder tree, two for each modulus.

#[cfg(feature = "cli")]
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[cfg(feature = "cli")]
static DONE: AtomicUsize = AtomicUsize::new(0);

#[inline(always)]
pub(crate) fn advance(units: u64) {
    #[cfg(feature = "cli")]
    DONE.fetch_add(units as usize, Relaxed);
    let _ = units;
}

/// The units done in this process so far, modulo the range of the type.
#[cfg(feature = "cli")]
#[must_use]
pub fn done() -> usize {
    DONE.load(Relaxed)
}
