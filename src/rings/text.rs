//! Printing polynomials.

use alloc::vec::Vec;
use core::fmt;

use super::polynomial::Polynomial;
use super::rational_polynomial::RationalPolynomial;
use crate::int::Int;
use crate::padding::padded;
use crate::rational::Rational;

/// Prints terms, each a coefficient that is not zero, and variables with their exponents.
pub(super) fn print<'a>(
    f: &mut dyn fmt::Write,
    terms: impl Iterator<Item = (Rational, impl Iterator<Item = (&'a str, Int)>)>,
) -> fmt::Result {
    let (mut signs, mut if_none) = (["", "-"], "0");
    for (coefficient, powers) in terms {
        f.write_str(signs[usize::from(coefficient.is_negative())])?;
        (signs, if_none) = ([" + ", " - "], "");
        let (size, mut powers, mut joint) =
            (coefficient.abs(), powers.filter(|power| !power.1.is_zero()).peekable(), "");
        if size != 1.into() || powers.peek().is_none() {
            write!(f, "{size}")?;
            joint = "*";
        }
        for (name, exponent) in powers {
            write!(f, "{}{name}", core::mem::replace(&mut joint, "*"))?;
            if !exponent.is_one() {
                write!(f, "^{exponent}")?;
            }
        }
    }
    f.write_str(if_none)
}

/// Prints coefficients that are given from the constant up.
fn print_dense(
    f: &mut dyn fmt::Write,
    len: usize,
    coefficient: &dyn Fn(usize) -> Rational,
) -> fmt::Result {
    let terms = (0..len)
        .rev()
        .map(|at| (at, coefficient(at)))
        .filter(|(_, coefficient)| !coefficient.is_zero());
    print(f, terms.map(|(power, coefficient)| (coefficient, core::iter::once(("x", power.into())))))
}

/// A width, a fill and an alignment apply to the whole polynomial, as to a string.
impl fmt::Display for Polynomial<Int> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = self.coefficients();
        padded(f, &|out| print_dense(out, all.len(), &|at| all[at].clone().into()))
    }
}

/// A width, a fill and an alignment apply to the whole polynomial, as to a string.
impl fmt::Display for Polynomial<u64> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = self.coefficients();
        padded(f, &|out| print_dense(out, all.len(), &|at| all[at].into()))
    }
}

/// A width, a fill and an alignment apply to the whole polynomial, as to a string.
impl fmt::Display for RationalPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = Vec::from_iter(self.coefficients());
        padded(f, &|out| print_dense(out, all.len(), &|at| all[at].clone()))
    }
}
