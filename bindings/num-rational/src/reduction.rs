//! Making a fraction in lowest terms.

use core::cmp::Ordering;

use num_integer::Integer;

use crate::big;
use crate::ratio::Ratio;

impl<T: Clone + Integer> Ratio<T> {
    /// The fraction, brought to lowest terms.
    ///
    /// # Panics
    /// If the denominator is zero.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new(6, -4).into_raw(), (-3, 2));
    /// ```
    #[inline]
    pub fn new(numer: T, denom: T) -> Self {
        assert!(!denom.is_zero(), "denominator == 0");
        if numer.is_zero() || numer == denom {
            return Self::from_integer(if numer.is_zero() { numer } else { T::one() });
        } else if big::is::<T>() && denom.is_one() {
            return Self::lowest(numer, denom);
        } else if let Some(reduced) = big::reduced(&numer, &denom) {
            return reduced;
        }
        let common = numer.gcd(&denom);
        let (numer, denom) = (numer / common.clone(), denom / common);
        match denom < T::zero() {
            true => Self::lowest(T::zero() - numer, T::zero() - denom),
            false => Self::lowest(numer, denom),
        }
    }

    /// The integer over 1.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::from_integer(3).into_raw(), (3, 1));
    /// ```
    #[inline]
    pub fn from_integer(t: T) -> Self {
        Self::lowest(t, T::one())
    }

    /// Whether the denominator is 1.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert!(Ratio::new(6, 3).is_integer());
    /// ```
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.denom.is_one()
    }

    /// The same value in lowest terms.
    ///
    /// # Panics
    /// If the denominator is zero.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new_raw(2, 4).reduced().into_raw(), (1, 2));
    /// ```
    pub fn reduced(&self) -> Self {
        let same = self.clone();
        if big::is_lowest(&self.parts()) { same } else { Self::new(same.numer, same.denom) }
    }

    /// One over the value.
    ///
    /// # Panics
    /// If the value is zero.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new(-2, 3).recip().into_raw(), (-3, 2));
    /// ```
    #[inline]
    pub fn recip(&self) -> Self {
        self.clone().inverted()
    }

    #[inline]
    pub(crate) fn inverted(self) -> Self {
        let Self { numer: denom, denom: numer, terms } = self;
        match denom.cmp(&T::zero()) {
            Ordering::Greater => Self { numer, denom, terms },
            Ordering::Less => Self { numer: T::zero() - numer, denom: T::zero() - denom, terms },
            Ordering::Equal => panic!("division by zero"),
        }
    }
}

impl<T: Clone + Integer> Default for Ratio<T> {
    fn default() -> Self {
        T::zero().into()
    }
}

impl<T: Clone + Integer> From<T> for Ratio<T> {
    fn from(value: T) -> Self {
        Self::from_integer(value)
    }
}

impl<T: Clone + Integer> From<(T, T)> for Ratio<T> {
    fn from((numer, denom): (T, T)) -> Self {
        Self::new(numer, denom)
    }
}
