//! From a fraction to an integer near it.

use num_integer::Integer;
use num_traits::{One, Zero};

use crate::ratio::Ratio;

impl<T: Clone + Integer> Ratio<T> {
    /// The integer part, towards zero.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new(-5, 2).to_integer(), -2);
    /// ```
    #[inline]
    pub fn to_integer(&self) -> T {
        self.numer.clone() / self.denom.clone()
    }

    /// The same as a fraction.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new(-5, 2).trunc(), Ratio::from(-2));
    /// ```
    #[inline]
    pub fn trunc(&self) -> Self {
        self.to_integer().into()
    }

    /// What [`trunc`](Self::trunc) leaves.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new(-5, 2).fract(), Ratio::new(-1, 2));
    /// ```
    #[inline]
    pub fn fract(&self) -> Self {
        Self {
            numer: self.numer.clone() % self.denom.clone(),
            denom: self.denom.clone(),
            terms: self.terms,
        }
    }

    /// The greatest integer that is not above it.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new(-5, 2).floor(), Ratio::from(-3));
    /// ```
    #[inline]
    pub fn floor(&self) -> Self {
        if self.is_below_zero() { self.moved(|n, d| n - d + T::one()) } else { self.trunc() }
    }

    /// The least integer that is not below it.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new(5, 2).ceil(), Ratio::from(3));
    /// ```
    #[inline]
    pub fn ceil(&self) -> Self {
        if self.is_below_zero() { self.trunc() } else { self.moved(|n, d| n + d - T::one()) }
    }

    /// The nearest integer. A tie goes away from zero.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new(-5, 2).round(), Ratio::from(-3));
    /// ```
    #[inline]
    pub fn round(&self) -> Self {
        let rest = self.fract();
        let (numer, denom) = match rest.is_below_zero() {
            false => rest.into_raw(),
            true if rest.denom > T::zero() => (T::zero() - rest.numer, rest.denom),
            true => (Self::zero() - rest).into_raw(),
        };
        // Twice the numerator could overflow, so the denominator is halved, and that is rounded up.
        let (extra, two) = (denom.is_odd().then(T::one), T::one() + T::one());
        match numer >= extra.into_iter().fold(denom / two, T::add) {
            false => self.trunc(),
            true if self.is_below_zero() => self.trunc() - Self::one(),
            true => self.trunc() + Self::one(),
        }
    }

    #[inline]
    fn is_below_zero(&self) -> bool {
        if self.denom > T::zero() { self.numer < T::zero() } else { *self < Self::zero() }
    }

    /// The integer part, with another numerator.
    #[inline]
    fn moved(&self, numer: impl FnOnce(T, T) -> T) -> Self {
        (numer(self.numer.clone(), self.denom.clone()) / self.denom.clone()).into()
    }
}
