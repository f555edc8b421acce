//! The operators of [`Rational`]: each is a sum or a product, on words or on limbs.

use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::apply::apply;
use super::formula::Formula;
use super::henrici::Parts;
use super::value::Rational;
use crate::fold::balanced_fold;
use crate::operators::{ZERO_DIVISOR, by_value};

impl Rational {
    /// `self / divisor`, or `None` if the divisor is zero.
    ///
    /// ```
    /// use limbgcd::Rational;
    ///
    /// assert_eq!(Rational::from(6).checked_div(&3.into()), Some(2.into()));
    /// assert_eq!(Rational::from(6).checked_div(&0.into()), None);
    /// ```
    #[must_use]
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self / divisor)
    }

    #[inline(always)]
    fn negated_parts(&self) -> Parts<&[u64]> {
        Parts { negative: !self.is_negative(), ..self.parts() }
    }

    #[inline(always)]
    #[track_caller]
    fn inverted_parts(&self) -> Parts<&[u64]> {
        assert!(!self.is_zero(), "{ZERO_DIVISOR}");
        let Parts { negative, above, below } = self.parts();
        Parts { negative, above: below, below: above }
    }
}

macro_rules! operators {
    ($($(#[$doc:meta])* $operator:ident $method:ident $assign:ident $assign_method:ident: $formula:ident of $parts:ident;)*) => {$(
        $(#[$doc])*
        impl $operator<&Rational> for &Rational {
            type Output = Rational;

            #[inline]
            #[track_caller]
            fn $method(self, other: &Rational) -> Rational {
                apply(Formula::$formula, self, other.$parts())
            }
        }

        impl $assign<&Rational> for Rational {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: &Rational) {
                *self = apply(Formula::$formula, self, other.$parts());
            }
        }

        by_value! { Rational: $operator $method $assign $assign_method; }
    )*};
}

operators! {
    Add add AddAssign add_assign: Sum of parts;
    Sub sub SubAssign sub_assign: Sum of negated_parts;
    Mul mul MulAssign mul_assign: Product of parts;
    /// # Panics
    /// If the divisor is zero; see [`Rational::checked_div`].
    Div div DivAssign div_assign: Product of inverted_parts;
}

impl Neg for Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Self { numerator: -self.numerator, ..self }
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        -self.clone()
    }
}

impl Sum for Rational {
    fn sum<I: Iterator<Item = Rational>>(terms: I) -> Rational {
        balanced_fold(terms, Self::len, Add::add).unwrap_or_default()
    }
}

impl<'a> Sum<&'a Rational> for Rational {
    fn sum<I: Iterator<Item = &'a Rational>>(terms: I) -> Rational {
        terms.cloned().sum()
    }
}

impl Product for Rational {
    fn product<I: Iterator<Item = Rational>>(factors: I) -> Rational {
        balanced_fold(factors, Self::len, Mul::mul).unwrap_or(Self::ONE)
    }
}

impl<'a> Product<&'a Rational> for Rational {
    fn product<I: Iterator<Item = &'a Rational>>(factors: I) -> Rational {
        factors.cloned().product()
    }
}
