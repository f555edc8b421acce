//! The gcd of polynomials that are given as mappings from exponents to coefficients.

use limbgcd::rings::Multivariate;
use limbgcd::{Error, Int};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyMapping, PyTuple};

use crate::foreign::{Answer, tuple, word};
use crate::integer::Integer;
use crate::job::as_job;
use crate::memory::{collected, for_each};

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
    collected(
        mapping.py(),
        mapping.items()?.iter().map(|item| {
            let (key, coefficient): (Bound<'_, PyAny>, Integer) = item.extract()?;
            let key = key
                .cast::<PyTuple>()
                .map_err(|_| PyTypeError::new_err("each key must be a tuple of exponents"))?;
            Ok((collected(key.py(), key.iter().map(exponent))?, coefficient))
        }),
    )
}

fn write(py: Python<'_>, terms: Vec<(Vec<u64>, Int)>) -> Answer<'_> {
    let mapping = py.get_type::<PyDict>().call0()?;
    for_each(py, terms, |(exponents, coefficient)| {
        let key = tuple(py, exponents.into_iter().map(|exponent| word(py, exponent)))?;
        mapping.set_item(key, Integer::copied(&coefficient)?)
    })?;
    Ok(mapping)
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
pub fn polynomial_gcd<'py>(a: &Bound<'py, PyMapping>, b: &Bound<'py, PyMapping>) -> Answer<'py> {
    let (py, pair) = (a.py(), [read(a)?, read(b)?]);
    let count = pair.iter().flatten().next().map_or(0, |term| term.0.len());
    if let Some((other, _)) = pair.iter().flatten().find(|term| term.0.len() != count) {
        let other = other.len();
        return Err(PyValueError::new_err(format!(
            "one term has {count} exponents, and another {other}"
        )));
    }
    // A quotient may have a term for each monomial below one of an operand's.
    let limbs = |(exponents, coefficient): &Term| {
        let below =
            exponents.iter().map(|&it| usize::try_from(it).unwrap_or(usize::MAX).saturating_add(1));
        below.fold(1, usize::saturating_mul).saturating_add(count + coefficient.len())
    };
    let limbs = pair.iter().flatten().map(limbs).fold(0, usize::saturating_add);
    let work = || -> Result<_, Error> {
        // Variables are ordered by their names.
        let names = Vec::from_iter(
            (0..count).map(|at| format!("x{at:0width$}", width = count.ilog10() as usize + 1)),
        );
        let [a, b] = pair.each_ref().map(|terms| {
            Multivariate::from_terms(&names, terms.iter().map(|term| (&term.0, Int::of(&term.1))))
        });
        let found = a?.gcd_cofactors(&b?);
        Ok([found.gcd.terms(&names)?, found.a.terms(&names)?, found.b.terms(&names)?])
    };
    let found =
        as_job(py, limbs, work)?.map_err(|error| PyValueError::new_err(error.to_string()))?;
    tuple(py, found.map(|terms| write(py, terms)))
}
