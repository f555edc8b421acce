//! Running a job of the crate: a long one claims its memory, and lets other threads run.

use pyo3::prelude::*;

use crate::integer::Integer;
use crate::memory::{Claim, Work};

/// From this many limbs in all, a call may take tens of microseconds, and lets other threads run.
/// Getting the lock back can take milliseconds, so shorter calls keep it.
const LONG_LIMBS: usize = 512;

/// Runs a job on operands of these lengths. A long one first finds out whether its memory can be had.
#[inline(always)]
pub fn run_on<R: Send>(
    py: Python<'_>,
    work: Work,
    lengths: impl IntoIterator<Item = usize, IntoIter: Clone>,
    job: impl Send + FnOnce() -> R,
) -> PyResult<R> {
    let lengths = lengths.into_iter().map(|len| len.max(1));
    if lengths.clone().fold(0, usize::saturating_add) < LONG_LIMBS {
        return Ok(job());
    }
    let _claim = Claim::new(work.limbs(lengths))?;
    Ok(py.detach(job))
}

/// [`run_on`], for integers.
#[inline(always)]
pub fn run<'a, R: Send>(
    py: Python<'_>,
    work: Work,
    operands: impl IntoIterator<Item = &'a Integer, IntoIter: Clone>,
    job: impl Send + FnOnce() -> R,
) -> PyResult<R> {
    run_on(py, work, operands.into_iter().map(Integer::len), job)
}
