//! Handing a case to the standard type, and taking its answer back.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};

use super::class::{Answer, Exact, Fraction, Object, This};
use super::standard;

/// The same value in the standard type, if it is of ours.
fn to_standard<'py>(object: &Object<'py>) -> Answer<'py> {
    if object.is_instance_of::<Fraction>() {
        standard::class(object.py())?.call1((object,))
    } else {
        Ok(object.clone())
    }
}

/// The reverse, also within the pair that `divmod` gives.
fn from_standard(object: Object<'_>) -> Answer<'_> {
    let py = object.py();
    if object.is_exact_instance(standard::class(py)?) {
        Exact(standard::read(&object)?).into_bound_py_any(py)
    } else if let Ok(pair) = object.cast_exact::<PyTuple>() {
        let parts: PyResult<Vec<_>> = pair.iter().map(from_standard).collect();
        PyTuple::new(py, parts?).map(Bound::into_any)
    } else {
        Ok(object)
    }
}

/// What the standard type's method of this name does.
#[inline(never)]
pub fn delegate<'py>(this: &This<'py>, name: &str, other: Option<&Object<'py>>) -> Answer<'py> {
    let arguments = PyTuple::new(this.py(), other.map(to_standard).transpose()?)?;
    from_standard(to_standard(this)?.call_method1(name, arguments)?)
}

/// A class method of the standard type, as an instance of `class`.
pub fn converted<'py>(class: &Bound<'py, PyType>, name: &str, number: &Object<'py>) -> Answer<'py> {
    class.call1((standard::class(class.py())?.call_method1(name, (number,))?,))
}
