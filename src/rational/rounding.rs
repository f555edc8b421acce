//! From a [`Rational`] to an integer near it.

use super::value::Rational;
use crate::int::Int;

impl Rational {
    /// The integer part, towards zero. As in num-rational, it is a fraction.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::try_from(-2.5)?.trunc(), (-2).into());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn trunc(&self) -> Self {
        Self::from_integer(&self.numerator / &self.denominator)
    }

    /// What [`trunc`](Self::trunc) leaves, which has the sign of the value.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::try_from(-2.5)?.fract().to_string(), "-1/2");
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn fract(&self) -> Self {
        Self {
            numerator: &self.numerator % &self.denominator,
            denominator: self.denominator.clone(),
        }
    }

    /// The greatest integer that is not above it.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::try_from(-2.5)?.floor(), (-3).into());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn floor(&self) -> Int {
        self.numerator.div_mod(&self.denominator).0
    }

    /// The least integer that is not below it.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::try_from(-2.5)?.ceil(), (-2).into());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn ceil(&self) -> Int {
        self.floor() + Int::from(u8::from(!self.is_integer()))
    }

    /// The nearest integer. A tie goes away from zero, as in `f64::round`.
    ///
    /// ```
    /// assert_eq!(limbgcd::Rational::try_from(-2.5)?.round(), (-3).into());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn round(&self) -> Int {
        let (whole, rest) = self.numerator.div_truncating(&self.denominator);
        let away = rest.abs() << 1 >= self.denominator;
        whole + Int::from_limbs(self.is_negative(), &[away.into()])
    }
}
