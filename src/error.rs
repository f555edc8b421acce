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
    /// Slices that must have one length do not.
    LengthMismatch,
    /// A value does not fit the type asked for.
    OutOfRange,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ZeroDenominator => "the denominator is zero",
            Self::LengthMismatch => "the slices differ in length",
            Self::OutOfRange => "the value does not fit the type",
        })
    }
}

impl core::error::Error for Error {}
