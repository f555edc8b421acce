//! Running a computation of the crate. A long one lets other threads run, and ends on an interrupt or for want of memory.

use std::cell::Cell;
use std::time::{Duration, Instant};

use pyo3::prelude::*;

use crate::heap::abandonable;
use crate::integer::Integer;
use crate::memory::exhausted;

/// Below this many limbs in all, the spare memory is enough for any call, and it simply runs.
const JOB_LIMBS: usize = 64;

/// From this many, a call may take tens of microseconds, and lets other threads run.
/// Getting the lock back can take milliseconds, so shorter calls keep it.
const LONG_LIMBS: usize = 512;

/// How often a job looks for signals. For that it must get the lock.
const LOOK_EVERY: Duration = Duration::from_millis(100);

/// Runs a computation on operands of so many limbs in all. See [`abandonable`] for what it may do.
#[inline(always)]
pub fn run_on<R: Send>(
    py: Python<'_>,
    limbs: usize,
    work: impl Copy + Send + FnOnce() -> R,
) -> PyResult<R> {
    if limbs < JOB_LIMBS { Ok(work()) } else { as_job(py, limbs, work) }
}

/// [`run_on`], for integers.
#[inline(always)]
pub fn run<'a, R: Send>(
    py: Python<'_>,
    operands: impl IntoIterator<Item = &'a Integer>,
    work: impl Copy + Send + FnOnce() -> R,
) -> PyResult<R> {
    run_on(py, operands.into_iter().map(|it| it.len().max(1)).sum(), work)
}

/// [`run_on`], for a computation that may need any memory, however short its operands.
#[inline(never)]
pub fn as_job<R: Send>(
    py: Python<'_>,
    limbs: usize,
    work: impl Copy + Send + FnOnce() -> R,
) -> PyResult<R> {
    let watched = move || {
        let watch = Watch::default();
        abandonable(work, &|| watch.goes_on())
            .ok_or_else(|| watch.raised.take().unwrap_or_else(exhausted))
    };
    if limbs < LONG_LIMBS { watched() } else { py.detach(watched) }
}

/// Runs Python's signal handlers during a job.
#[derive(Default)]
struct Watch {
    last_look: Cell<Option<Instant>>,
    raised: Cell<Option<PyErr>>,
}

impl Watch {
    /// Whether no handler has raised an exception.
    fn goes_on(&self) -> bool {
        if let Some(last_look) = self.last_look.get() {
            if last_look.elapsed() < LOOK_EVERY {
                return true;
            } else if let Some(Err(error)) = Python::try_attach(|py| py.check_signals()) {
                self.raised.set(Some(error));
                return false;
            }
        }
        self.last_look.set(Some(Instant::now()));
        true
    }
}
