//! Values from and to `fractions.Fraction`, and the other exact numbers of Python.

use limbgcd::{Int, Rational};
use pyo3::exceptions::PyZeroDivisionError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyInt, PyType};

use crate::integer::Integer;
use crate::job::run;

/// `fractions.Fraction`.
pub fn class(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    CLASS.import(py, "fractions", "Fraction")
}

/// In lowest terms. `None` if the denominator is zero.
#[inline(always)]
pub fn ratio(py: Python<'_>, parts: [&Integer; 2]) -> PyResult<Option<Rational>> {
    run(py, parts, || Rational::new(Int::of(parts[0]), Int::of(parts[1])).ok())
}

/// The value of anything that has a numerator and a denominator.
pub fn read(fraction: &Bound<'_, PyAny>) -> PyResult<Rational> {
    let py = fraction.py();
    let numerator = fraction.getattr(intern!(py, "numerator"))?.extract()?;
    let denominator = fraction.getattr(intern!(py, "denominator"))?.extract()?;
    ratio(py, [&numerator, &denominator])?
        .ok_or_else(|| PyZeroDivisionError::new_err("the denominator is zero"))
}

/// The value of an `int`, or of a standard fraction. Any other object has `None`.
#[inline(always)]
pub fn exact(object: &Bound<'_, PyAny>) -> PyResult<Option<Rational>> {
    if object.is_instance_of::<PyInt>() {
        let integer: Integer = object.extract()?;
        run(object.py(), [&integer], || Some(Int::of(&integer).into()))
    } else if object.is_exact_instance(class(object.py())?) {
        read(object).map(Some)
    } else {
        Ok(None)
    }
}
