//! The one place that knows whether rayon is there.

/// Runs both jobs: side by side in the caller's thread pool if `worthwhile`, else in turn.
#[inline]
pub(crate) fn join_if<A: Send, B: Send>(
    worthwhile: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if worthwhile && rayon::current_thread_index().is_some() && rayon::current_num_threads() > 1 {
        return rayon::join(a, b);
    }
    let _ = worthwhile;
    (a(), b())
}

/// Runs `job` on a thread of the caller's pool if `worthwhile`. Only there does [`join_if`] share
/// work: from outside the pool, every join would put the caller to sleep and wake it again.
#[inline]
pub(crate) fn enter_if<R: Send>(worthwhile: bool, job: impl FnOnce() -> R + Send) -> R {
    #[cfg(feature = "parallel")]
    if worthwhile && rayon::current_num_threads() > 1 {
        return rayon::scope(|_| job());
    }
    let _ = worthwhile;
    job()
}
