//! What a long computation tells the program round it: how far a gcd has come, for the command line to show, and
//! when there is time to look for an interrupt. Not part of the API.

#[cfg(feature = "cli")]
type Watcher = std::sync::Arc<dyn Fn(u64) + Send + Sync>;

#[cfg(feature = "cli")]
std::thread_local! {
    static WATCHER: core::cell::RefCell<Option<Watcher>> = const { core::cell::RefCell::new(None) };
}

/// Runs `job`, and tells `watcher` of the bits that it removes from a pair.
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

#[cfg(feature = "__bindings")]
static AT_EACH_PAUSE: std::sync::OnceLock<fn(usize)> = std::sync::OnceLock::new();

/// Has every long loop that does not allocate call `visitor` now and then, with about the words that it has worked on
/// since. Only the first visitor counts.
#[cfg(feature = "__bindings")]
pub fn at_each_pause(visitor: fn(usize)) {
    _ = AT_EACH_PAUSE.set(visitor);
}

/// The visitor may never return, so this is not called while the floating-point state is changed.
#[inline(always)]
pub(crate) fn pause(words: usize) {
    #[cfg(feature = "__bindings")]
    if let Some(visitor) = AT_EACH_PAUSE.get() {
        visitor(words);
    }
    let _ = words;
}
