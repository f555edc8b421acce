//! Containers that raise `MemoryError` if they cannot grow. Outside a job, Rust's own would end the process.

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::foreign::Answer;
use crate::heap::is_spare;

/// A loop over so many objects looks for an interrupt.
const ITEMS_PER_LOOK: usize = 1 << 10;

fn reserve<T>(items: &mut Vec<T>, more: usize) -> PyResult<()> {
    if items.try_reserve(more).is_err() || is_spare(items.as_ptr()) {
        Err(exhausted())
    } else {
        Ok(())
    }
}

/// An empty vector with room for `len` items.
pub fn with_room<T>(len: usize) -> PyResult<Vec<T>> {
    let mut items = Vec::new();
    reserve(&mut items, len).map(|()| items)
}

/// Gives each item to `take`, up to the first error or interrupt.
pub fn for_each<T>(
    py: Python<'_>,
    items: impl IntoIterator<Item = T>,
    mut take: impl FnMut(T) -> PyResult<()>,
) -> PyResult<()> {
    items.into_iter().zip(1..).try_for_each(|(item, count)| {
        if count % ITEMS_PER_LOOK == 0 {
            py.check_signals()?;
        }
        take(item)
    })
}

/// All the items, or the first error.
pub fn collected<T>(py: Python<'_>, items: impl Iterator<Item = PyResult<T>>) -> PyResult<Vec<T>> {
    let mut all = Vec::new();
    for_each(py, items, |item| {
        reserve(&mut all, 1)?;
        all.push(item?);
        Ok(())
    })?;
    Ok(all)
}

/// [`collected`], in a `list`.
pub fn list<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl Iterator<Item = PyResult<T>>,
) -> Answer<'py> {
    let list = py.get_type::<PyList>().call0()?.cast_into::<PyList>()?;
    for_each(py, items, |item| list.append(item?))?;
    Ok(list.into_any())
}

/// It has no message, since that would need memory.
#[cold]
pub fn exhausted() -> PyErr {
    PyMemoryError::new_err(())
}
