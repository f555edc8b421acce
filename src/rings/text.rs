//! Printing polynomials.

use core::fmt;

use super::polynomial::Polynomial;
use super::rational_polynomial::RationalPolynomial;
use crate::int::Int;
use crate::padding::padded;
use crate::rational::Rational;

/// Prints coefficients that are given from the constant up.
fn print(
    f: &mut dyn fmt::Write,
    coefficients: impl DoubleEndedIterator<Item = Rational> + ExactSizeIterator,
) -> fmt::Result {
    if coefficients.len() == 0 {
        return f.write_str("0");
    }
    let terms = coefficients.enumerate().rev().filter(|(_, coefficient)| !coefficient.is_zero());
    for (index, (power, coefficient)) in terms.enumerate() {
        let signs = if index == 0 { ["", "-"] } else { [" + ", " - "] };
        f.write_str(signs[usize::from(coefficient.is_negative())])?;
        match (power, coefficient.abs()) {
            (0, size) => write!(f, "{size}"),
            (_, size) if size == 1.into() => f.write_str("x"),
            (_, size) => write!(f, "{size}*x"),
        }?;
        if power > 1 {
            write!(f, "^{power}")?;
        }
    }
    Ok(())
}

/// A width, a fill and an alignment apply to the whole polynomial, as to a string.
impl fmt::Display for Polynomial<Int> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, |out| print(out, self.coefficients().iter().cloned().map(Rational::from)))
    }
}

/// A width, a fill and an alignment apply to the whole polynomial, as to a string.
impl fmt::Display for Polynomial<u64> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, |out| print(out, self.coefficients().iter().copied().map(Rational::from)))
    }
}

/// A width, a fill and an alignment apply to the whole polynomial, as to a string.
impl fmt::Display for RationalPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let denominator = Rational::from(self.denominator().clone());
        let coefficient = |above: &Int| Rational::from(above.clone()) / &denominator;
        padded(f, |out| print(out, self.numerator().coefficients().iter().map(coefficient)))
    }
}
