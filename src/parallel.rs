//! The one place that knows whether rayon is there.
//!
//! A half-gcd alternates serial stretches with transforms of a few microseconds. Waking a thread
//! costs more than such a transform, so threads that expect work soon stay awake, for a bounded
//! time, and run the pool's jobs meanwhile.

/// Runs both jobs: side by side if `worthwhile` and within [`enter_if`], else in turn.
#[inline]
pub(crate) fn join_if<A: Send, B: Send>(
    worthwhile: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if worthwhile && pool::is_sharing() {
        return pool::join(a, b);
    }
    let _ = worthwhile;
    (a(), b())
}

/// The threads in the caller's pool.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Runs two long jobs side by side in the caller's pool.
pub(crate) fn fork<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    return rayon::join(a, b);
    #[cfg(not(feature = "parallel"))]
    (a(), b())
}

/// Runs `job`, with the threads of the caller's pool standing by if `worthwhile`.
#[inline]
pub(crate) fn enter_if<R: Send>(worthwhile: bool, job: impl FnOnce() -> R + Send) -> R {
    #[cfg(feature = "parallel")]
    if worthwhile && !pool::is_sharing() && threads() > 1 {
        return pool::enter(job);
    }
    let _ = worthwhile;
    job()
}

#[cfg(feature = "parallel")]
mod pool {
    use core::cell::Cell;
    use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
    use std::time::{Duration, Instant};

    /// How long a thread waits awake: longer than the serial stretches of a half-gcd, and than
    /// the system takes to move it to a free core.
    const PATIENCE: Duration = Duration::from_millis(100);

    /// The most threads that wait awake: a 2×2 matrix has work for four.
    const STANDBY: usize = 3;

    std::thread_local! {
        static SHARING: Cell<bool> = const { Cell::new(false) };
    }

    pub(super) fn is_sharing() -> bool {
        SHARING.get()
    }

    /// Runs `job` with sharing on, and sets `done` afterwards, even if it unwinds.
    fn shared<R>(done: &AtomicBool, job: impl FnOnce() -> R) -> R {
        struct Finish<'a>(&'a AtomicBool, bool);
        impl Drop for Finish<'_> {
            fn drop(&mut self) {
                SHARING.set(self.1);
                self.0.store(true, Relaxed);
            }
        }
        let _finish = Finish(done, SHARING.replace(true));
        job()
    }

    /// Runs the pool's jobs until `done`, or until there has been none for a while. Nothing rests
    /// on the flag: rayon does the real waiting afterwards.
    fn help_until(done: &AtomicBool) {
        let (mut idle, mut since) = (0u32, None);
        while !done.load(Relaxed) {
            if rayon::yield_now() == Some(rayon::Yield::Executed) {
                (idle, since) = (0, None);
                continue;
            }
            // Pausing leaves the core to a sibling thread; yielding, now and then, to the system.
            (0..16).for_each(|_| core::hint::spin_loop());
            idle += 1;
            if idle % 128 == 0 {
                if since.get_or_insert_with(Instant::now).elapsed() > PATIENCE {
                    return;
                }
                std::thread::yield_now();
            }
        }
    }

    pub(super) fn join<A: Send, B: Send>(
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        let done = AtomicBool::new(false);
        rayon::join(|| (a(), help_until(&done)).0, || shared(&done, b))
    }

    pub(super) fn enter<R: Send>(job: impl FnOnce() -> R + Send) -> R {
        let done = AtomicBool::new(false);
        rayon::scope(|scope| {
            for _ in 0..STANDBY.min(rayon::current_num_threads() - 1) {
                // A thread in the middle of other shared work must get back to it.
                scope.spawn(|_| {
                    if !is_sharing() {
                        help_until(&done)
                    }
                });
            }
            shared(&done, job)
        })
    }
}

/// Whether this thread is within [`enter_if`], with other threads to share work with.
#[inline]
pub(crate) fn is_sharing() -> bool {
    #[cfg(feature = "parallel")]
    return pool::is_sharing();
    #[cfg(not(feature = "parallel"))]
    false
}
