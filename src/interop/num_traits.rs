//! The traits of num-traits and num-integer. Those that divide panic on zero, as the operators do.

use core::ops::{Add, Mul, Rem, Sub};

use num_integer::{ExtendedGcd, Integer};
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedRem, CheckedSub, FromPrimitive, Inv, Num, One, Pow,
    Signed, ToPrimitive, Zero,
};

use crate::api::{self, Bezout};
use crate::int::{Int, MachineInteger, ParseIntError};
use crate::operators::{ZERO_DIVISOR, by_value};
use crate::rational::floats::Format;
use crate::rational::mixed::{Whole, with_integers};
use crate::rational::{ParseRationalError, Rational};

/// Methods of a checked trait whose operation cannot fail.
macro_rules! never_failing {
    ($type:ty: $($checked:ident $method:ident $plain:ident;)*) => {$(
        impl $checked for $type {
            fn $method(&self, other: &Self) -> Option<Self> {
                Some(self.$plain(other))
            }
        }
    )*};
}

/// What both types have alike, given the integer towards zero, and the exact value of a float.
macro_rules! number {
    ($type:ident, $whole:expr, $from_exact:expr) => {
        impl Zero for $type {
            fn zero() -> Self {
                Self::default()
            }
            fn is_zero(&self) -> bool {
                self.is_zero()
            }
        }

        impl One for $type {
            fn one() -> Self {
                1.into()
            }
        }

        impl Signed for $type {
            fn abs(&self) -> Self {
                self.abs()
            }
            fn abs_sub(&self, other: &Self) -> Self {
                if self > other { self - other } else { Self::default() }
            }
            fn signum(&self) -> Self {
                (i8::from(self.is_positive()) - i8::from(self.is_negative())).into()
            }
            fn is_positive(&self) -> bool {
                !self.is_negative() && !self.is_zero()
            }
            fn is_negative(&self) -> bool {
                self.is_negative()
            }
        }

        never_failing! { $type:
            CheckedAdd checked_add add;
            CheckedSub checked_sub sub;
            CheckedMul checked_mul mul;
        }

        impl CheckedDiv for $type {
            fn checked_div(&self, divisor: &Self) -> Option<Self> {
                self.checked_div(divisor)
            }
        }

        impl CheckedRem for $type {
            fn checked_rem(&self, divisor: &Self) -> Option<Self> {
                (!divisor.is_zero()).then(|| self % divisor)
            }
        }

        impl FromPrimitive for $type {
            fn from_i64(value: i64) -> Option<Self> {
                Some(value.into())
            }
            fn from_u64(value: u64) -> Option<Self> {
                Some(value.into())
            }
            fn from_i128(value: i128) -> Option<Self> {
                Some(value.into())
            }
            fn from_u128(value: u128) -> Option<Self> {
                Some(value.into())
            }
            fn from_f32(value: f32) -> Option<Self> {
                Format::SINGLE.value(value.to_bits().into()).ok().as_ref().map($from_exact)
            }
            fn from_f64(value: f64) -> Option<Self> {
                Rational::try_from(value).ok().as_ref().map($from_exact)
            }
        }

        impl ToPrimitive for $type {
            fn to_i64(&self) -> Option<i64> {
                $whole(self).try_into().ok()
            }
            fn to_u64(&self) -> Option<u64> {
                $whole(self).try_into().ok()
            }
            fn to_i128(&self) -> Option<i128> {
                $whole(self).try_into().ok()
            }
            fn to_u128(&self) -> Option<u128> {
                $whole(self).try_into().ok()
            }
            // By way of a double, it would be rounded twice.
            fn to_f32(&self) -> Option<f32> {
                Some(f32::from_bits(Format::SINGLE.nearest(&self.clone().into()) as u32))
            }
            fn to_f64(&self) -> Option<f64> {
                Some(Rational::to_f64(&self.clone().into()))
            }
        }
    };
}

number!(Int, core::convert::identity, towards_zero);
number!(Rational, towards_zero, Rational::clone);

fn towards_zero(value: &Rational) -> Int {
    value.numerator() / value.denominator()
}

impl Num for Int {
    type FromStrRadixErr = ParseIntError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseIntError> {
        Self::from_text_in(text, radix)
    }
}

impl Num for Rational {
    type FromStrRadixErr = ParseRationalError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseRationalError> {
        Self::from_ratio(text, |part| Int::from_text_in(part, radix))
    }
}

/// What is left by the quotient towards zero. `Num` asks for it, so it comes with `num-traits`.
impl Rem<&Rational> for &Rational {
    type Output = Rational;

    #[track_caller]
    fn rem(self, divisor: &Rational) -> Rational {
        self - (self / divisor).trunc() * divisor
    }
}

impl core::ops::RemAssign<&Rational> for Rational {
    #[track_caller]
    fn rem_assign(&mut self, divisor: &Rational) {
        *self = &*self % divisor;
    }
}

by_value! { Rational: Rem rem RemAssign rem_assign; }
with_integers! { Rem rem RemAssign rem_assign; }

macro_rules! powers {
    ($($type:ty),*) => {$(
        impl Inv for $type {
            type Output = Rational;

            #[track_caller]
            fn inv(self) -> Rational {
                self.recip().expect(ZERO_DIVISOR)
            }
        }

        impl<T: MachineInteger> Pow<T> for $type {
            type Output = Rational;

            #[track_caller]
            fn pow(self, exponent: T) -> Rational {
                let exponent: Int = exponent.into();
                // Only 0, 1 and −1 have such powers that fit the memory, and those go by the parity.
                let size = u64::try_from(exponent.abs()).unwrap_or(!u64::from(!exponent.is_odd()));
                self.power(exponent.is_negative(), size).expect(ZERO_DIVISOR)
            }
        }
    )*};
}

powers!(Rational, &Rational);

impl Pow<u32> for &Int {
    type Output = Int;

    fn pow(self, exponent: u32) -> Int {
        Int::pow(self, exponent)
    }
}

impl Pow<u32> for Int {
    type Output = Int;

    fn pow(self, exponent: u32) -> Int {
        Int::pow(&self, exponent)
    }
}

impl Integer for Int {
    fn gcd(&self, other: &Self) -> Self {
        api::gcd(self, other)
    }
    fn lcm(&self, other: &Self) -> Self {
        api::lcm(self, other)
    }
    fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
        let Bezout { gcd, x, y } = api::xgcd(self, other);
        ExtendedGcd { gcd, x, y }
    }
    fn is_multiple_of(&self, other: &Self) -> bool {
        self.is_multiple_of(other)
    }
    fn is_even(&self) -> bool {
        !self.is_odd()
    }
    fn is_odd(&self) -> bool {
        self.is_odd()
    }
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.is_zero(), "{ZERO_DIVISOR}");
        self.div_truncating(divisor)
    }
    fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem_floor(divisor).expect(ZERO_DIVISOR)
    }
    fn div_floor(&self, divisor: &Self) -> Self {
        self.div_mod_floor(divisor).0
    }
    fn mod_floor(&self, divisor: &Self) -> Self {
        self.div_mod_floor(divisor).1
    }
}
