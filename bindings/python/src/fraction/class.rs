//! The type behind the class, and the short names that its methods use.

use limbgcd::Rational;
use pyo3::prelude::*;

pub use crate::foreign::Answer;
use crate::foreign::untrack;
use crate::heap::is_spare;
use crate::memory::exhausted;

pub type Object<'py> = Bound<'py, PyAny>;
pub type This<'py> = Bound<'py, Fraction>;

/// An exact fraction in lowest terms, which behaves as fractions.Fraction does.
///
/// It is made from two rationals, or from one rational, float, Decimal or text.
///
/// >>> Fraction(1, 6) + Fraction("1/3")
/// Fraction(1, 2)
#[pyclass(frozen, subclass, module = "limbgcd")]
pub struct Fraction(pub(super) Rational);

impl Fraction {
    /// An instance may live for long, and so must hold none of the spare memory.
    #[inline(always)]
    pub(super) fn holding(value: Rational) -> PyResult<Self> {
        let [above, below] = [value.numerator(), value.denominator()].map(|it| it.limbs().as_ptr());
        if is_spare(above) | is_spare(below) { Err(exhausted()) } else { Ok(Self(value)) }
    }
}

/// A result, which becomes an instance of the class.
pub struct Exact(pub(super) Rational);

impl<'py> IntoPyObject<'py> for Exact {
    type Target = Fraction;
    type Output = This<'py>;
    type Error = PyErr;

    #[inline(always)]
    fn into_pyobject(self, py: Python<'py>) -> PyResult<This<'py>> {
        Bound::new(py, Fraction::holding(self.0)?).inspect(untrack)
    }
}
