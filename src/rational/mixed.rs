//! Operators between a [`Rational`] and an integer, which first becomes a fraction.

use super::value::Rational;
use crate::int::{Int, MachineInteger};

/// An [`Int`] or a machine integer, or a reference to either. It cannot be implemented elsewhere.
pub trait Whole {
    fn into_int(self) -> Int;
}

impl<T: MachineInteger> Whole for T {
    #[inline]
    fn into_int(self) -> Int {
        self.into()
    }
}

impl Whole for Int {
    #[inline]
    fn into_int(self) -> Int {
        self
    }
}

macro_rules! borrowed {
    ($($type:ty)*) => {$(
        impl Whole for &$type {
            #[inline]
            fn into_int(self) -> Int {
                Int::of(self)
            }
        }
    )*};
}

borrowed!(Int u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// All the forms of an operator that have one integer, from `&Rational op &Rational`.
macro_rules! with_integers {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident;)*) => {$(
        // One implementation for all types, so that the result has a known type even beside a bare literal.
        impl<T: Whole> core::ops::$assign<T> for Rational {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: T) {
                self.$assign_method(&Rational::from(other.into_int()));
            }
        }

        with_integers!(@each $operator $method Rational);
        with_integers!(@each $operator $method &Rational);
    )*};
    (@each $operator:ident $method:ident $fraction:ty) => {
        impl<T: Whole> core::ops::$operator<T> for $fraction {
            type Output = Rational;

            #[inline]
            #[track_caller]
            fn $method(self, other: T) -> Rational {
                self.$method(&Rational::from(other.into_int()))
            }
        }

        with_integers!(@left $operator $method $fraction: Int, &Int, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
    };
    (@left $operator:ident $method:ident $fraction:ty: $($type:ty),*) => {$(
        impl core::ops::$operator<$fraction> for $type {
            type Output = Rational;

            #[inline]
            #[track_caller]
            fn $method(self, other: $fraction) -> Rational {
                Rational::from(self.into_int()).$method(other)
            }
        }
    )*};
}

#[cfg(feature = "num-traits")]
pub(crate) use with_integers;

with_integers! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
    Div div DivAssign div_assign;
}
