//! How far a long gcd has come, for the command line to show. Not part of the API.
//!
//! The units are bits removed from a pair.

#[cfg(feature = "cli")]
type Watcher = std::sync::Arc<dyn Fn(u64) + Send + Sync>;

#[cfg(feature = "cli")]
std::thread_local! {
    static WATCHER: core::cell::RefCell<Option<Watcher>> = const { core::cell::RefCell::new(None) };
}

/// Runs `job`, and tells `watcher` of the units of work that it does.
#[cfg(feature = "cli")]
pub fn watch<R>(watcher: Option<Watcher>, job: impl FnOnce() -> R) -> R {
    let outer = WATCHER.replace(watcher);
    (job(), WATCHER.set(outer)).0
}

#[inline(always)]
pub(crate) fn advance(units: u64) {
    #[cfg(feature = "cli")]
    let _ = WATCHER.try_with(|watcher| watcher.borrow().as_ref().map(|watcher| watcher(units)));
    let _ = units;
}
