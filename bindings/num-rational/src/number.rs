//! The traits of num-traits that make a fraction a number.

use num_integer::Integer;
use num_traits::{ConstOne, ConstZero, Inv, One, Signed, Zero};

use crate::parts::Terms;
use crate::ratio::Ratio;

impl<T: Clone + Integer> Zero for Ratio<T> {
    #[inline]
    fn zero() -> Self {
        T::zero().into()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    #[inline]
    fn set_zero(&mut self) {
        self.set_one();
        self.numer.set_zero();
    }
}

impl<T: Clone + Integer> One for Ratio<T> {
    #[inline]
    fn one() -> Self {
        T::one().into()
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.numer == self.denom
    }

    #[inline]
    fn set_one(&mut self) {
        self.numer.set_one();
        self.denom.set_one();
        self.terms = Terms::LOWEST;
    }
}

impl<T: Clone + Integer + ConstZero + ConstOne> ConstZero for Ratio<T> {
    const ZERO: Self = Self::ZERO;
}

impl<T: Clone + Integer + ConstOne> ConstOne for Ratio<T> {
    const ONE: Self = Self::ONE;
}

impl<T: Clone + Integer + Signed> Signed for Ratio<T> {
    #[inline]
    fn abs(&self) -> Self {
        let numer = match self.denom.is_positive() {
            true => self.numer.abs(),
            false if self.is_negative() => -self.numer.clone(),
            false => self.numer.clone(),
        };
        Self { numer, denom: self.denom.clone(), terms: self.terms }
    }

    #[inline]
    fn abs_sub(&self, other: &Self) -> Self {
        if self > other { self - other } else { Self::zero() }
    }

    #[inline]
    fn signum(&self) -> Self {
        match self.is_positive() {
            true => Self::one(),
            false if self.is_zero() => Self::zero(),
            false => -Self::one(),
        }
    }

    #[inline]
    fn is_positive(&self) -> bool {
        if self.numer.is_negative() {
            self.denom.is_negative()
        } else {
            self.numer.is_positive() && self.denom.is_positive()
        }
    }

    #[inline]
    fn is_negative(&self) -> bool {
        if self.numer.is_negative() {
            self.denom.is_positive()
        } else {
            self.denom.is_negative() && self.numer.is_positive()
        }
    }
}

impl<T: Clone + Integer> Inv for Ratio<T> {
    type Output = Self;

    #[inline]
    fn inv(self) -> Self {
        self.inverted()
    }
}

impl<T: Clone + Integer> Inv for &Ratio<T> {
    type Output = Ratio<T>;

    #[inline]
    fn inv(self) -> Ratio<T> {
        self.recip()
    }
}
