//! The one error type of the arithmetic.

use core::fmt;

/// Why an operation has no meaning for its arguments.
///
/// A question that has meaning but no answer, such as the inverse of 2 modulo 4, gives `None`.
///
/// ```
/// let error = limbgcd::reduce_fraction(&1, &0).unwrap_err();
/// assert_eq!(error, limbgcd::Error::ZeroDenominator);
/// assert_eq!(error.to_string(), "the denominator is zero");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// A denominator or divisor is zero.
    ZeroDenominator,
    /// A modulus is zero.
    ZeroModulus,
    /// A bound is so small that nothing is within it.
    BoundTooSmall,
    /// The bounds on a fraction are so wide that the residue does not single one out.
    AmbiguousBounds,
    /// A modulus in a batch is zero or negative.
    NotPositive {
        /// Its place in the batch.
        index: usize,
    },
    /// The modulus of a field is not a prime.
    NotPrime,
    /// A base for digits is below 2.
    BaseTooSmall,
    /// The polynomial is zero, and so has every number as a root.
    ZeroPolynomial,
    /// Slices that must have one length do not.
    LengthMismatch,
    /// A value does not fit the type asked for.
    OutOfRange,
    /// A float is infinite, or not a number.
    NotFinite,
    /// A square root of a number below zero.
    Negative,
    /// A list of variables has a name that is malformed or repeated, or lacks one that is needed.
    BadVariable,
    /// A division that was to be exact leaves a remainder.
    Inexact,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ZeroDenominator => "the denominator is zero",
            Self::ZeroModulus => "the modulus is zero",
            Self::BoundTooSmall => "the bound is so small that nothing is within it",
            Self::AmbiguousBounds => "twice the product of the bounds must be below the modulus",
            Self::NotPositive { index } => {
                return write!(f, "the modulus at index {index} is not positive");
            }
            Self::NotPrime => "the modulus is not a prime",
            Self::BaseTooSmall => "the base must be at least 2",
            Self::ZeroPolynomial => "the polynomial is zero",
            Self::LengthMismatch => "the slices differ in length",
            Self::OutOfRange => "the value does not fit the type",
            Self::NotFinite => "the float is infinite or not a number",
            Self::Negative => "a negative number has no square root",
            Self::BadVariable => "the name of a variable is malformed, repeated or missing",
            Self::Inexact => "the division leaves a remainder",
        })
    }
}

impl core::error::Error for Error {}
