//! The gcd of polynomials that are given as mappings from exponents to coefficients.

use limbgcd::rings::Multivariate;
use limbgcd::{Error, Int};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyMapping, PyTuple};

use crate::integer::Integer;
use crate::job::run_on;
use crate::memory::{Work, collected};

type Term = (Vec<u64>, Integer);

fn exponent(object: Bound<'_, PyAny>) -> PyResult<u64> {
    object.extract().map_err(|error: PyErr| {
        if error.is_instance_of::<PyOverflowError>(object.py()) {
            PyValueError::new_err("an exponent must be from 0 to 2**64 - 1")
        } else {
            error
        }
    })
}

fn read(mapping: &Bound<'_, PyMapping>) -> PyResult<Vec<Term>> {
    collected(mapping.items()?.iter().map(|item| {
        let (key, coefficient): (Bound<'_, PyAny>, Integer) = item.extract()?;
        let key = key
            .cast::<PyTuple>()
            .map_err(|_| PyTypeError::new_err("each key must be a tuple of exponents"))?;
        Ok((collected(key.iter().map(exponent))?, coefficient))
    }))
}

fn write(py: Python<'_>, terms: Vec<(Vec<u64>, Int)>) -> PyResult<Bound<'_, PyDict>> {
    let mapping = PyDict::new(py);
    for (exponents, coefficient) in terms {
        mapping.set_item(PyTuple::new(py, exponents)?, Integer::of(coefficient))?;
    }
    Ok(mapping)
}

/// The degree in one variable that is left when a power of it and a common factor of its exponents are taken
/// out. The gcd may work on polynomials that have so many coefficients.
fn dense_degree(pair: &[Vec<Term>; 2], variable: usize) -> u64 {
    let (mut most, mut stride) = (0, 0u64);
    for terms in pair {
        let exponents = terms.iter().map(|term| term.0[variable]);
        let least = exponents.clone().min().unwrap_or(0);
        for exponent in exponents {
            most = most.max(exponent - least);
            stride = if stride == 1 { 1 } else { limbgcd::gcd(&stride, &(exponent - least)) };
        }
    }
    most / stride.max(1)
}

/// (g, a/g, b/g), where g is the gcd of two polynomials over the integers.
///
/// A polynomial is a mapping from tuples of exponents, one for each variable, to coefficients. The
/// results are dicts of that kind. In g, the greatest tuple has a positive coefficient. If a and b
/// are both zero, so are all three.
///
/// Raises ValueError if the tuples differ in length, or an exponent is negative or has over 64 bits.
///
/// >>> polynomial_gcd({(2, 0): 1, (0, 2): -1}, {(1, 0): 2, (0, 1): 2})
/// ({(1, 0): 1, (0, 1): 1}, {(1, 0): 1, (0, 1): -1}, {(0, 0): 2})
#[pyfunction]
pub fn polynomial_gcd<'py>(
    a: &Bound<'py, PyMapping>,
    b: &Bound<'py, PyMapping>,
) -> PyResult<Bound<'py, PyTuple>> {
    let (py, pair) = (a.py(), [read(a)?, read(b)?]);
    let count = pair.iter().flatten().next().map_or(0, |term| term.0.len());
    if let Some((other, _)) = pair.iter().flatten().find(|term| term.0.len() != count) {
        let other = other.len();
        return Err(PyValueError::new_err(format!(
            "one term has {count} exponents, and another {other}"
        )));
    }
    // The gcd with a single term needs no such work.
    let variables = 0..if pair.iter().all(|terms| terms.len() > 1) { count } else { 0 };
    let degree = variables.map(|variable| dense_degree(&pair, variable)).max().unwrap_or(0);
    let degree = usize::try_from(degree).unwrap_or(usize::MAX).min(usize::MAX / 4);
    let lengths = pair
        .each_ref()
        .map(|terms| terms.iter().map(|term| count + 4 + term.1.len()).sum::<usize>() + degree);
    // Variables are ordered by their names.
    let names = Vec::from_iter(
        (0..count).map(|at| format!("x{at:0width$}", width = count.ilog10() as usize + 1)),
    );
    let job = || -> Result<_, Error> {
        let [a, b] = pair.map(|terms| {
            Multivariate::from_terms(&names, terms.iter().map(|term| (&term.0, Int::of(&term.1))))
        });
        let found = a?.gcd_cofactors(&b?);
        Ok([found.gcd.terms(&names)?, found.a.terms(&names)?, found.b.terms(&names)?])
    };
    let found = run_on(py, Work::Pairs, lengths, job)?
        .map_err(|error| PyValueError::new_err(error.to_string()))?;
    PyTuple::new(py, collected(found.into_iter().map(|terms| write(py, terms)))?)
}
