//! The type, its parts, and its order.

use core::cmp::Ordering;

use super::henrici::Parts;
use super::order::order;
use crate::api::{Fraction, reduce_fraction};
use crate::error::Error;
use crate::int::Int;

/// A fraction of any size, always in lowest terms and with a positive denominator.
///
/// It has `+ - * /` by value, by reference and assigning; `/` panics on zero, and
/// [`checked_div`](Self::checked_div) does not. One operand may be an [`Int`] or a machine integer.
/// `Sum` and `Product` join terms of like size first, so that long ones are subquadratic.
///
/// It converts from integers and, exactly, from floats; and from and to [`Fraction`]. It parses `n/d`
/// and decimals, and prints `n/d`, or `n` alone for an integer.
///
/// ```
/// use limbgcd::Rational;
///
/// let harmonic: Rational = (1..=4).map(|k| Rational::from(1) / Rational::from(k)).sum();
/// assert_eq!(harmonic.to_string(), "25/12");
/// assert_eq!((harmonic - "0.75".parse::<Rational>()?).to_string(), "4/3");
/// # Ok::<(), limbgcd::ParseRationalError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    pub(super) numerator: Int,
    /// Positive, and coprime to the numerator.
    pub(super) denominator: Int,
}

impl Rational {
    /// Zero.
    ///
    /// ```
    /// assert!(limbgcd::Rational::ZERO.is_zero());
    /// ```
    pub const ZERO: Self = Self::from_integer(Int::ZERO);

    /// One.
    ///
    /// ```
    /// assert_eq!((limbgcd::Rational::ONE / 3).to_string(), "1/3");
    /// ```
    pub const ONE: Self = Self::from_integer(Int::ONE);

    /// The integer over 1.
    ///
    /// ```
    /// assert!(limbgcd::Rational::from_integer(7.into()).is_integer());
    /// ```
    #[inline]
    #[must_use]
    pub const fn from_integer(value: Int) -> Self {
        Self { numerator: value, denominator: Int::ONE }
    }

    /// The fraction, brought to lowest terms.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`].
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::new(6.into(), (-4).into())?.to_string(), "-3/2");
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    pub fn new(numerator: Int, denominator: Int) -> Result<Self, Error> {
        if !denominator.is_negative()
            && !denominator.is_zero()
            && (numerator.limbs() == [1] || denominator.is_one())
        {
            return Ok(Self { numerator, denominator });
        }
        let Fraction { numerator, denominator } = reduce_fraction(&numerator, &denominator)?;
        Ok(Self { numerator, denominator })
    }

    /// The numerator, which has the sign.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::try_from(-1.5)?.numerator(), &(-3).into());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn numerator(&self) -> &Int {
        &self.numerator
    }

    /// The denominator, which is positive.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::from(0).denominator(), &1.into());
    /// ```
    #[inline]
    #[must_use]
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// [`numerator`](Self::numerator), by num-rational's name.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::from(-3).numer(), &(-3).into());
    /// ```
    #[inline]
    #[must_use]
    pub const fn numer(&self) -> &Int {
        &self.numerator
    }

    /// [`denominator`](Self::denominator), by num-rational's name.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::from(-3).denom(), &1.into());
    /// ```
    #[inline]
    #[must_use]
    pub const fn denom(&self) -> &Int {
        &self.denominator
    }

    /// Whether it is zero.
    ///
    /// ```
    /// assert!(limbgcd::Rational::default().is_zero());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether it is below zero.
    ///
    /// ```
    /// assert!(limbgcd::Rational::from(-2).is_negative());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// Whether the denominator is 1.
    ///
    /// ```
    /// assert!(limbgcd::Rational::new(6.into(), 3.into())?.is_integer());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    /// The absolute value.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::from(-2).abs(), 2.into());
    /// ```
    #[must_use]
    pub fn abs(&self) -> Self {
        Self { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    /// One over the value.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`] for zero.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::from(-2).recip()?.to_string(), "-1/2");
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    pub fn recip(&self) -> Result<Self, Error> {
        if self.is_zero() {
            return Err(Error::ZeroDenominator);
        }
        let numerator = Int::from_limbs(self.is_negative(), self.denominator.limbs());
        Ok(Self { numerator, denominator: self.numerator.abs() })
    }

    /// The power; any number to the power 0 is 1.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`] for a negative power of zero.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::try_from(-1.5)?.pow(-3)?.to_string(), "-8/27");
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    pub fn pow(&self, exponent: i32) -> Result<Self, Error> {
        self.power(exponent < 0, exponent.unsigned_abs().into())
    }

    pub(crate) fn power(&self, is_negative: bool, size: u64) -> Result<Self, Error> {
        let raise = |base: &Self| Self {
            numerator: base.numerator.power(size),
            denominator: base.denominator.power(size),
        };
        Ok(if is_negative { raise(&self.recip()?) } else { raise(self) })
    }

    /// The limbs of all of it.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.numerator.limbs().len() + self.denominator.limbs().len()
    }

    #[inline(always)]
    pub(super) fn parts(&self) -> Parts<&[u64]> {
        let (above, below) = (self.numerator.limbs(), self.denominator.limbs());
        Parts { negative: self.is_negative(), above, below }
    }
}

/// Zero.
impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        order(self.parts(), other.parts())
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
