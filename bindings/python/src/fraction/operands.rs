//! Running exact arithmetic on what a method is given, whatever its type.

use limbgcd::Rational;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyString};
use pyo3::{IntoPyObjectExt, intern};

use super::class::{Answer, Exact, Fraction, Object, This};
use super::fallback::delegate;
use super::{exact, standard};
use crate::foreign::{self, tuple};
use crate::integer::Integer;
use crate::job::run_on;

/// Runs a job on one value.
#[inline(always)]
fn with_one<R: Send>(
    py: Python<'_>,
    x: &Rational,
    job: impl Copy + Send + FnOnce(&Rational) -> R,
) -> PyResult<R> {
    run_on(py, exact::len(x), move || job(x))
}

/// Runs a job on the value of an instance.
#[inline(always)]
pub fn unary<R: Send>(
    this: &This<'_>,
    job: impl Copy + Send + FnOnce(&Rational) -> R,
) -> PyResult<R> {
    with_one(this.py(), &this.get().0, job)
}

/// Runs a job on the value of an exact number. Any other object gives `None`.
#[inline(always)]
pub fn with_value<R>(
    object: &Object<'_>,
    job: impl FnOnce(&Rational) -> PyResult<Option<R>>,
) -> PyResult<Option<R>> {
    let converted;
    job(match object.cast::<Fraction>() {
        Ok(own) => &own.get().0,
        Err(_) => {
            converted = standard::exact(object)?;
            let Some(value) = &converted else { return Ok(None) };
            value
        }
    })
}

/// Runs a job on a value and an exact number.
#[inline(always)]
pub fn with_both<R: Send>(
    x: &Rational,
    other: &Object<'_>,
    job: impl Copy + Send + FnOnce(&Rational, &Rational) -> Option<R>,
) -> PyResult<Option<R>> {
    with_value(other, |y| run_on(other.py(), exact::len(x) + exact::len(y), move || job(x, y)))
}

/// The usual arguments of the constructor, unless they are in error.
#[inline(always)]
pub fn of_arguments(
    numerator: &Object<'_>,
    denominator: Option<&Object<'_>>,
) -> PyResult<Option<Rational>> {
    let (py, is_int) = (numerator.py(), Object::is_instance_of::<PyInt>);
    match denominator {
        Some(denominator) if is_int(numerator) && is_int(denominator) => {
            standard::ratio(py, [&numerator.extract()?, &denominator.extract()?])
        }
        Some(denominator) => {
            with_value(numerator, |x| with_both(x, denominator, Rational::checked_div))
        }
        None => match (numerator.cast_exact::<PyFloat>(), numerator.cast_exact::<PyString>()) {
            (Ok(float), _) => Ok(float.value().try_into().ok()),
            (_, Ok(text)) => Ok(text.to_str().ok().and_then(exact::parse)),
            _ => with_value(numerator, |x| with_one(py, x, |x| Some(x.clone()))),
        },
    }
}

/// The nearest float. The standard type has the error for one that is too large.
pub fn float<'py>(this: &This<'py>) -> Answer<'py> {
    match unary(this, Rational::to_f64)? {
        float if float.is_finite() => foreign::float(this.py(), float),
        _ => delegate(this, intern!(this.py(), "__float__"), None),
    }
}

/// An operator, by the name of its method. Beside a float, a fraction counts as a float.
#[inline(always)]
pub fn operator<'py, R: Send + IntoPyObject<'py>>(
    this: &This<'py>,
    other: &Object<'py>,
    name: &Bound<'py, PyString>,
    job: impl Copy + Send + FnOnce(&Rational, &Rational) -> Option<R>,
) -> Answer<'py> {
    match with_both(&this.get().0, other, job)? {
        Some(result) => result.into_bound_py_any(this.py()),
        None if other.is_exact_instance_of::<PyFloat>() => {
            float(this)?.call_method1(name, (other,))
        }
        None => delegate(this, name, Some(other)),
    }
}

pub fn floor_quotient(x: &Rational, y: &Rational) -> Option<Integer> {
    exact::divide(x, y).map(|(quotient, _)| Integer::of(quotient))
}

pub fn rest(x: &Rational, y: &Rational) -> Option<Exact> {
    exact::quotient_and_rest(x, y).map(|(_, rest)| Exact(rest))
}

/// The result of `divmod`.
pub struct QuotientAndRest(Integer, Exact);

impl<'py> IntoPyObject<'py> for QuotientAndRest {
    type Target = PyAny;
    type Output = Object<'py>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> Answer<'py> {
        tuple(py, [self.0.into_bound_py_any(py), self.1.into_bound_py_any(py)])
    }
}

pub fn quotient_and_rest(x: &Rational, y: &Rational) -> Option<QuotientAndRest> {
    let (quotient, rest) = exact::quotient_and_rest(x, y)?;
    Some(QuotientAndRest(Integer::of(quotient), Exact(rest)))
}
