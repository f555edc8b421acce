//! [`Rational`] to and from num-rational's `Ratio`.

use num_rational::{BigRational, Ratio};

use crate::error::Error;
use crate::int::Int;
use crate::operand::Operand;
use crate::rational::Rational;

/// A `Ratio` from `new_raw` may be unreduced, or give [`Error::ZeroDenominator`].
impl<T: Operand> TryFrom<&Ratio<T>> for Rational {
    type Error = Error;

    fn try_from(value: &Ratio<T>) -> Result<Self, Error> {
        Self::new(Int::of(value.numer()), Int::of(value.denom()))
    }
}

impl<T: Operand> TryFrom<Ratio<T>> for Rational {
    type Error = Error;

    fn try_from(value: Ratio<T>) -> Result<Self, Error> {
        Self::try_from(&value)
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        Self::new_raw(value.numerator().convert(), value.denominator().convert())
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        Self::from(&value)
    }
}
