//! Lending a job that borrows from this stack frame to a thread that may never come for it.
//!
//! A scope would wait until some thread has run the job. A loan is taken back instead.

use std::sync::{Arc, Mutex, PoisonError};

type Job<'a> = &'a mut (dyn FnMut() + Send);

/// The right to run a lent job, if it is still there.
pub(crate) struct Ticket(Arc<Mutex<Option<Job<'static>>>>);

impl Ticket {
    /// Runs the job, unless it was taken back. This never waits.
    pub(crate) fn redeem(self) {
        if let Ok(mut slot) = self.0.try_lock()
            && let Some(job) = slot.take()
        {
            job();
        }
    }
}

/// Calls `meanwhile` with a ticket for `job`. Before it returns or unwinds, it waits for the job if
/// that is running, and otherwise takes it back.
pub(crate) fn lend<R>(job: Job<'_>, meanwhile: impl FnOnce(Ticket) -> R) -> R {
    struct Loan(Ticket);
    impl Drop for Loan {
        fn drop(&mut self) {
            *self.0.0.lock().unwrap_or_else(PoisonError::into_inner) = None;
        }
    }
    // SAFETY: only the lifetime changes. The job is used only while its slot is locked, and `Loan`
    // locks and empties the slot before this function ends, which is within the true lifetime.
    let job = unsafe { core::mem::transmute::<Job<'_>, Job<'static>>(job) };
    let loan = Loan(Ticket(Arc::new(Mutex::new(Some(job)))));
    meanwhile(Ticket(loan.0.0.clone()))
}
