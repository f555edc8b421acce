//! Handing a case to the standard type, and taking its answer back.

use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString, PyTuple, PyType};
use pyo3::{IntoPyObjectExt, intern};

use super::class::{Answer, Exact, Fraction, Object, This};
use super::standard;
use crate::foreign::tuple;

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
        tuple(py, pair.iter().map(from_standard))
    } else {
        Ok(object)
    }
}

/// What the standard type's method of this name does.
#[inline(never)]
pub fn delegate<'py>(
    this: &This<'py>,
    name: &Bound<'py, PyString>,
    other: Option<&Object<'py>>,
) -> Answer<'py> {
    let this = to_standard(this)?;
    from_standard(match other.map(to_standard).transpose()? {
        None => this.call_method0(name),
        Some(other) => match whole_operator(name, &other)? {
            Some(operator) => operator.call1((this, other)),
            None => this.call_method1(name, (other,)),
        },
    }?)
}

/// A subclass of the standard type on the right has the first turn beside that type, and so must have it beside ours.
/// Only the operator itself knows that rule. This is the one whose method has this name, for such an operand.
fn whole_operator<'py>(
    name: &Bound<'py, PyString>,
    other: &Object<'py>,
) -> PyResult<Option<Object<'py>>> {
    let (py, class) = (other.py(), standard::class(other.py())?);
    if other.is_exact_instance(class) || !other.get_type().mro().iter().any(|base| base.is(class)) {
        Ok(None)
    } else if name == "__divmod__" {
        py.import(intern!(py, "builtins"))?.getattr_opt(intern!(py, "divmod"))
    } else {
        py.import(intern!(py, "operator"))?.getattr_opt(name)
    }
}

/// A class method of the standard type, as an instance of `class`. That is given an integer alone, and else two parts.
pub fn converted<'py>(
    class: &Bound<'py, PyType>,
    name: &Bound<'py, PyString>,
    number: &Object<'py>,
) -> Answer<'py> {
    let py = class.py();
    if number.is_instance_of::<PyInt>() {
        return class.call1((number,));
    }
    let value = standard::class(py)?.call_method1(name, (number,))?;
    class.call1((
        value.getattr(intern!(py, "numerator"))?,
        value.getattr(intern!(py, "denominator"))?,
    ))
}
