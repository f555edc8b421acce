//! The five operators in all their forms.
//!
//! On machine integers an operator must overflow just where the original's does. That fixes which factors are
//! cancelled before the products are formed.

use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use num_integer::Integer;
use num_traits::NumAssign;

use crate::big;
use crate::parts::{Operator, Parts, Terms};
use crate::ratio::Ratio;

/// Both over their gcd.
#[inline(always)]
pub(crate) fn cancelled<T: Clone + Integer>(a: T, b: T) -> (T, T) {
    let common = a.gcd(&b);
    (a / common.clone(), b / common)
}

/// For the product of a/b and c/d: a and c, and then b and d, each over what it shares across.
#[inline(always)]
pub(crate) fn crossed<T: Clone + Integer>([a, b, c, d]: [T; 4]) -> [[T; 2]; 2] {
    let (first, second) = (a.gcd(&d), b.gcd(&c));
    [[a / first.clone(), c / second.clone()], [b / second, d / first]]
}

/// What may stand on the right of an operator, with the formulas for any integer type.
trait Right<T>: Clone {
    fn parts(&self) -> Parts<'_, T>;
    /// Joins the numerators over a common denominator.
    fn joined(self, left: Ratio<T>, join: impl FnOnce(T, T) -> T) -> Ratio<T>;
    fn multiply(self, left: Ratio<T>) -> Ratio<T>;
    fn divide(self, left: Ratio<T>) -> Ratio<T>;
}

impl<T: Clone + Integer> Right<T> for Ratio<T> {
    #[inline(always)]
    fn parts(&self) -> Parts<'_, T> {
        self.parts()
    }

    #[inline]
    fn joined(self, left: Self, join: impl FnOnce(T, T) -> T) -> Self {
        let ((a, b), (c, d)) = (left.into_raw(), self.into_raw());
        if b == d {
            return Self::new(join(a, c), d);
        }
        let below = big::lcm(&b, &d).unwrap_or_else(|| b.lcm(&d));
        Self::new(join(a * (below.clone() / b), c * (below.clone() / d)), below)
    }

    #[inline]
    fn multiply(self, left: Self) -> Self {
        let [[a, c], [b, d]] = crossed([left.numer, left.denom, self.numer, self.denom]);
        Self::new(a * c, b * d)
    }

    #[inline]
    fn divide(self, left: Self) -> Self {
        Self::new_raw(self.denom, self.numer).multiply(left)
    }
}

impl<T: Clone + Integer> Right<T> for T {
    #[inline(always)]
    fn parts(&self) -> Parts<'_, T> {
        Parts { numer: self, denom: None, terms: Terms::LOWEST }
    }

    #[inline]
    fn joined(self, left: Ratio<T>, join: impl FnOnce(T, T) -> T) -> Ratio<T> {
        Ratio::new(join(left.numer, left.denom.clone() * self), left.denom)
    }

    #[inline]
    fn multiply(self, left: Ratio<T>) -> Ratio<T> {
        let (b, c) = cancelled(left.denom, self);
        Ratio::new(left.numer * c, b)
    }

    #[inline]
    fn divide(self, left: Ratio<T>) -> Ratio<T> {
        let (a, c) = cancelled(left.numer, self);
        Ratio::new(a, left.denom * c)
    }
}

/// The forms of an operator with one type on its right. Big integers are only read; others are cloned if they must be.
macro_rules! forms {
    ($operator:ident $method:ident $assign:ident $assign_method:ident, $fast:expr, $plain:expr, $right:ty) => {
        forms!(@one $operator $method, $fast, $plain, Ratio<T>, $right, $right, |x, y| (x, y));
        forms!(@one $operator $method, $fast, $plain, Ratio<T>, &$right, $right, |x, y| (x, y.clone()));
        forms!(@one $operator $method, $fast, $plain, &Ratio<T>, $right, $right, |x, y| (x.clone(), y));
        forms!(@one $operator $method, $fast, $plain, &Ratio<T>, &$right, $right, |x, y| (x.clone(), y.clone()));
        forms!(@assign $operator $method $assign $assign_method, $right);
        forms!(@assign $operator $method $assign $assign_method, &$right);
    };
    (@one $operator:ident $method:ident, $fast:expr, $plain:expr, $left:ty, $given:ty, $right:ty, |$x:ident, $y:ident| $owned:expr) => {
        impl<T: Clone + Integer> $operator<$given> for $left {
            type Output = Ratio<T>;

            #[inline]
            fn $method(self, $y: $given) -> Ratio<T> {
                let $x = self;
                let parts = [Ratio::parts(&$x), <$right as Right<T>>::parts(&$y)];
                $fast.and_then(|it| big::apply(it, parts)).unwrap_or_else(|| {
                    let (x, y) = $owned;
                    ($plain as fn($right, Ratio<T>) -> Ratio<T>)(y, x)
                })
            }
        }
    };
    (@assign $operator:ident $method:ident $assign:ident $assign_method:ident, $given:ty) => {
        impl<T: Clone + Integer + NumAssign> $assign<$given> for Ratio<T> {
            #[inline]
            fn $assign_method(&mut self, other: $given) {
                *self = <&Self as $operator<$given>>::$method(self, other);
            }
        }
    };
}

macro_rules! operators {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident: $fast:expr, $plain:expr;)*) => {$(
        forms!($operator $method $assign $assign_method, $fast, $plain, Ratio<T>);
        forms!($operator $method $assign $assign_method, $fast, $plain, T);
    )*};
}

operators! {
    Add add AddAssign add_assign: Some(Operator::Add), (|y, x| Right::joined(y, x, T::add));
    Sub sub SubAssign sub_assign: Some(Operator::Sub), (|y, x| Right::joined(y, x, T::sub));
    Mul mul MulAssign mul_assign: Some(Operator::Mul), Right::multiply;
    Div div DivAssign div_assign: Some(Operator::Div), Right::divide;
    Rem rem RemAssign rem_assign: None, (|y, x| Right::joined(y, x, T::rem));
}

impl<T: Clone + Integer + Neg<Output = T>> Neg for Ratio<T> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { numer: -self.numer, ..self }
    }
}

impl<T: Clone + Integer + Neg<Output = T>> Neg for &Ratio<T> {
    type Output = Ratio<T>;

    #[inline]
    fn neg(self) -> Ratio<T> {
        -self.clone()
    }
}
