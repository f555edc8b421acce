//! The operators of [`Multivariate`], and its conversions from numbers.

use core::iter::Sum;
use core::ops::{Add, Mul, MulAssign, Neg, Sub};

use super::terms::Terms;
use super::value::Multivariate;
use crate::fold::balanced_fold;
use crate::int::{Int, MachineInteger};
use crate::rational::mixed::Whole;
use crate::rings::operators::ring_operators;

impl From<Int> for Multivariate {
    fn from(value: Int) -> Self {
        Self { names: Default::default(), terms: Terms::constant(0, value) }
    }
}

impl<T: MachineInteger> From<T> for Multivariate {
    fn from(value: T) -> Self {
        Self::from(Into::<Int>::into(value))
    }
}

impl Add for &Multivariate {
    type Output = Multivariate;

    fn add(self, other: Self) -> Multivariate {
        self.combine(other, |a, b| a.plus(b, false))
    }
}

impl Sub for &Multivariate {
    type Output = Multivariate;

    fn sub(self, other: Self) -> Multivariate {
        self.combine(other, |a, b| a.plus(b, true))
    }
}

impl Mul for &Multivariate {
    type Output = Multivariate;

    fn mul(self, other: Self) -> Multivariate {
        self.combine(other, Terms::times)
    }
}

impl Neg for &Multivariate {
    type Output = Multivariate;

    fn neg(self) -> Multivariate {
        Multivariate {
            names: self.names.clone(),
            terms: self.terms.map(|coefficient| -coefficient),
        }
    }
}

ring_operators!(Multivariate);

impl Multivariate {
    fn scaled(&self, factor: &Int) -> Self {
        if factor.is_zero() {
            return Self::default();
        }
        Self {
            names: self.names.clone(),
            terms: self.terms.map(|coefficient| coefficient * factor),
        }
    }
}

impl<T: Whole> MulAssign<T> for Multivariate {
    fn mul_assign(&mut self, factor: T) {
        *self = &*self * factor;
    }
}

/// The products with a number on either side.
macro_rules! scaling {
    ($polynomial:ty) => {
        // One implementation for all types, so that the result has a known type even beside a bare literal.
        impl<T: Whole> Mul<T> for $polynomial {
            type Output = Multivariate;

            fn mul(self, factor: T) -> Multivariate {
                self.scaled(&factor.into_int())
            }
        }

        scaling!($polynomial: Int, &Int, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
    };
    ($polynomial:ty: $($number:ty),*) => {$(
        impl Mul<$polynomial> for $number {
            type Output = Multivariate;

            #[inline]
            fn mul(self, polynomial: $polynomial) -> Multivariate {
                polynomial * self
            }
        }
    )*};
}

scaling!(Multivariate);
scaling!(&Multivariate);

/// Parts of like length are added first, so the time is nearly linear in all their terms.
impl Sum for Multivariate {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        balanced_fold(parts, |part| part.term_count() + 1, |a, b| a + b).unwrap_or_default()
    }
}

impl<'a> Sum<&'a Self> for Multivariate {
    fn sum<I: Iterator<Item = &'a Self>>(parts: I) -> Self {
        parts.cloned().sum()
    }
}
