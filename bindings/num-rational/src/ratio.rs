//! The type and its parts.

use core::fmt;

use num_traits::{ConstOne, ConstZero};

use crate::parts::{Parts, Terms};

/// A fraction of two integers. It is in lowest terms with a positive denominator, unless it comes from
/// [`new_raw`](Self::new_raw) or serde.
///
/// ```
/// # use num_rational::Ratio;
/// assert_eq!(Ratio::new(6, -4).to_string(), "-3/2");
/// ```
#[derive(Clone, Copy)]
pub struct Ratio<T> {
    pub(crate) numer: T,
    pub(crate) denom: T,
    pub(crate) terms: Terms,
}

impl<T> Ratio<T> {
    /// The fraction as it is given. The denominator is not checked, and most methods panic if it is zero.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new_raw(2, 4).to_string(), "2/4");
    /// ```
    #[inline]
    pub const fn new_raw(numer: T, denom: T) -> Self {
        Self { numer, denom, terms: Terms::UNKNOWN }
    }

    /// For parts that are known to be in lowest terms, with a positive denominator.
    #[inline(always)]
    pub(crate) const fn lowest(numer: T, denom: T) -> Self {
        Self { numer, denom, terms: Terms::LOWEST }
    }

    /// The numerator and the denominator.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new(2, 4).into_raw(), (1, 2));
    /// ```
    #[inline]
    pub fn into_raw(self) -> (T, T) {
        (self.numer, self.denom)
    }

    /// The numerator.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(*Ratio::new(2, -4).numer(), -1);
    /// ```
    #[inline]
    pub const fn numer(&self) -> &T {
        &self.numer
    }

    /// The denominator.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(*Ratio::new(2, -4).denom(), 2);
    /// ```
    #[inline]
    pub const fn denom(&self) -> &T {
        &self.denom
    }

    #[inline(always)]
    pub(crate) fn parts(&self) -> Parts<'_, T> {
        Parts { numer: &self.numer, denom: Some(&self.denom), terms: self.terms }
    }
}

impl<T: ConstZero + ConstOne> Ratio<T> {
    /// Zero.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::ZERO, Ratio::new(0, 5));
    /// ```
    pub const ZERO: Self = Self::lowest(T::ZERO, T::ONE);
}

impl<T: ConstOne> Ratio<T> {
    /// One.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::ONE, Ratio::new(5, 5));
    /// ```
    pub const ONE: Self = Self::lowest(T::ONE, T::ONE);
}

impl<T: fmt::Debug> fmt::Debug for Ratio<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ratio").field("numer", &self.numer).field("denom", &self.denom).finish()
    }
}

impl<T> From<Ratio<T>> for (T, T) {
    fn from(value: Ratio<T>) -> Self {
        value.into_raw()
    }
}
