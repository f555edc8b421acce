//! Finding out whether a call's memory can be had. Rust ends the process when an allocation fails, so
//! a long call asks first, and raises `MemoryError`.

use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// How a call's memory grows with its operands.
#[derive(Clone, Copy)]
pub enum Work {
    /// It works on two operands at a time.
    Pairs,
    /// It also keeps the quotients of Euclid's algorithm.
    Quotients,
    /// It multiplies all operands in a tree.
    Tree,
}

impl Work {
    /// The most limbs that a call on operands of these lengths holds at once, with its results. Each
    /// factor is a quarter or more above the measured peak.
    pub fn limbs(self, lengths: impl Iterator<Item = usize>) -> usize {
        let (mut count, mut total, mut long, mut short) = (0, 0, 0, 0);
        for len in lengths {
            (count, total) = (count + 1, total + len);
            (long, short) = (long.max(len), short.max(long.min(len)));
        }
        // Copies of the long operand, the spectra of a piece of it, and work on the short one.
        let pair = [(long, 8), (long.min(short.saturating_mul(8)), 8), (short, 48), (count, 4)];
        let weighed = |terms: &[(usize, usize)]| {
            terms.iter().fold(0usize, |sum, (len, by)| sum.saturating_add(len.saturating_mul(*by)))
        };
        match self {
            Self::Pairs => weighed(&pair),
            // A limb has at most 93 quotients, and a growing vector takes three times its contents.
            Self::Quotients => weighed(&[(weighed(&pair), 1), (short, 3 * 93)]),
            Self::Tree => weighed(&[(total, 56), (count, 96)]),
        }
    }
}

/// The limbs that running calls have claimed. Threads share one address space, and such a call may
/// not have allocated its part yet.
static CLAIMED: AtomicUsize = AtomicUsize::new(0);

/// A running call's part of [`CLAIMED`].
pub struct Claim(usize);

impl Claim {
    /// Reserves so many limbs beside those of other calls, and gives them back untouched.
    pub fn new(limbs: usize) -> PyResult<Self> {
        let claim = Self(limbs);
        let all = CLAIMED.fetch_add(limbs, Relaxed).saturating_add(limbs);
        black_box(with_room::<u64>(all)?);
        Ok(claim)
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        CLAIMED.fetch_sub(self.0, Relaxed);
    }
}

/// An empty vector with room for `len` items.
pub fn with_room<T>(len: usize) -> PyResult<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(len).map_err(|_| exhausted())?;
    Ok(items)
}

/// All the items, or the first error.
pub fn collected<T>(items: impl Iterator<Item = PyResult<T>>) -> PyResult<Vec<T>> {
    let mut all = Vec::new();
    for item in items {
        all.try_reserve(1).map_err(|_| exhausted())?;
        all.push(item?);
    }
    Ok(all)
}

/// It has no message, since that would need memory.
#[cold]
fn exhausted() -> PyErr {
    PyMemoryError::new_err(())
}
