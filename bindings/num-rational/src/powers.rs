//! Powers. Each part is raised by itself, so lowest terms stay so.

use core::cmp::Ordering;

#[cfg(feature = "num-bigint")]
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Pow};

use crate::ratio::Ratio;

impl<T: Clone + Integer> Ratio<T> {
    /// The power.
    ///
    /// # Panics
    /// For a negative power of zero.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::new(-2, 3).pow(-3), Ratio::new(-27, 8));
    /// ```
    #[inline]
    pub fn pow(&self, expon: i32) -> Self
    where
        for<'a> &'a T: Pow<u32, Output = T>,
    {
        Pow::pow(self, expon)
    }

    /// Given the sign of the exponent, and the power by its size.
    #[inline(always)]
    fn signed_power(sign: Ordering, power: impl FnOnce() -> Self) -> Self {
        match sign {
            Ordering::Less => power().inverted(),
            Ordering::Equal => Self::one(),
            Ordering::Greater => power(),
        }
    }
}

/// `Pow` for a fraction and for a reference to one. `T`, or `&T`, must take the exponent in `[]`.
macro_rules! pow {
    ($given:ty, [$($bound:tt)*], |$base:ident, $exponent:ident| $by_value:expr, $by_reference:expr) => {
        impl<'b, T: Clone + Integer + $($bound)*> Pow<$given> for Ratio<T> {
            type Output = Self;

            #[inline]
            fn pow(self, $exponent: $given) -> Self {
                let $base = self;
                $by_value
            }
        }

        impl<'a, 'b, T: Clone + Integer> Pow<$given> for &'a Ratio<T>
        where
            &'a T: $($bound)*,
        {
            type Output = Ratio<T>;

            #[inline]
            fn pow(self, $exponent: $given) -> Ratio<T> {
                let $base = self;
                $by_reference
            }
        }
    };
    ($given:ty, $bound:tt, |$base:ident, $exponent:ident| $either:expr) => {
        pow!($given, $bound, |$base, $exponent| $either, $either);
    };
    ($natural:ty) => {
        pow!($natural, [Pow<$natural, Output = T>], |x, e|
            Ratio { numer: x.numer.pow(e), denom: x.denom.pow(e), terms: x.terms },
            Ratio { numer: (&x.numer).pow(e), denom: (&x.denom).pow(e), terms: x.terms });
    };
}

macro_rules! machine_exponents {
    ($($natural:ident $signed:ident)*) => {$(
        pow!($natural);
        pow!($signed, [Pow<$natural, Output = T>], |x, e| Ratio::signed_power(e.cmp(&0), || Pow::pow(x, e.unsigned_abs())));
        pow!(&'b $natural, [Pow<$natural, Output = T>], |x, e| Pow::pow(x, *e));
        pow!(&'b $signed, [Pow<$natural, Output = T>], |x, e| Pow::pow(x, *e));
    )*};
}

machine_exponents!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);

#[cfg(feature = "num-bigint")]
const _: () = {
    pow!(&'b BigUint);
    pow!(BigUint, [for<'c> Pow<&'c BigUint, Output = T>], |x, e| Pow::pow(x, &e));
    pow!(&'b BigInt, [Pow<&'b BigUint, Output = T>], |x, e| {
        Ratio::signed_power(e.sign().cmp(&num_bigint::Sign::NoSign), || Pow::pow(x, e.magnitude()))
    });
    pow!(BigInt, [for<'c> Pow<&'c BigUint, Output = T>], |x, e| Pow::pow(x, &e));
};
