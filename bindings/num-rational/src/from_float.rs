//! Fractions from floats and machine integers. Big integers hold a float exactly, and others a convergent of it.

#[cfg(feature = "num-bigint")]
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::float::FloatCore;
use num_traits::{Bounded, FromPrimitive, NumCast, Signed, Unsigned};

use crate::ratio::Ratio;

/// The original goes no further along the continued fraction, and no nearer to the float.
const MOST_TERMS: usize = 30;
const NEAR_ENOUGH: f64 = 1e-19;

/// The last convergent of a float that fits the type, or `None` if the float is negative, too large or no number.
fn convergent<T: Clone + Integer + Bounded + NumCast, F: FloatCore>(value: F) -> Option<Ratio<T>> {
    let (most, float) = (T::max_value(), |it: &T| <F as NumCast>::from(it.clone()));
    let (largest, near_enough) = (float(&most)?, <F as NumCast>::from(NEAR_ENOUGH)?);
    if !(F::zero()..=largest).contains(&value) {
        return None;
    }
    let (mut before, mut last, mut rest) = ([T::zero(), T::one()], [T::one(), T::zero()], value);
    // Returns `None` when there is to be no further term.
    let mut step = || {
        let term = <T as NumCast>::from(rest)?;
        let fraction = rest - float(&term)?;
        let next = |at: usize| {
            let room = most.clone() - before[at].clone();
            let fits = term.is_zero() || last[at] <= room / term.clone();
            fits.then(|| term.clone() * last[at].clone() + before[at].clone())
        };
        let next = [next(0)?, next(1)?];
        before = core::mem::replace(&mut last, next);
        let error = (float(&last[0])? / float(&last[1])? - value).abs();
        rest = fraction.recip();
        (error >= near_enough && fraction >= largest.recip()).then_some(())
    };
    (0..MOST_TERMS).try_for_each(|_| step());
    let [numer, denom] = last;
    (!denom.is_zero()).then(|| Ratio::lowest(numer, denom))
}

impl<T: Integer + Signed + Bounded + NumCast + Clone> Ratio<T> {
    /// A fraction near the float, or `None` if that is out of range or no number.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::<i8>::approximate_float(-3.14159), Some(Ratio::new(-22, 7)));
    /// ```
    pub fn approximate_float<F: FloatCore + NumCast>(f: F) -> Option<Self> {
        convergent(f.abs()).map(|size: Self| if f.is_sign_negative() { -size } else { size })
    }
}

impl<T: Integer + Unsigned + Bounded + NumCast + Clone> Ratio<T> {
    /// The same for an unsigned type.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::<u8>::approximate_float_unsigned(3.14159), Some(Ratio::new(22, 7)));
    /// ```
    pub fn approximate_float_unsigned<F: FloatCore + NumCast>(f: F) -> Option<Self> {
        convergent(f)
    }
}

#[cfg(feature = "num-bigint")]
impl Ratio<BigInt> {
    /// The exact value of a float, or `None` if it is infinite or no number.
    ///
    /// ```
    /// # use num_rational::Ratio;
    /// assert_eq!(Ratio::from_float(-0.75).unwrap().to_string(), "-3/4");
    /// ```
    pub fn from_float<T: FloatCore>(f: T) -> Option<Self> {
        let (units, exponent, sign) = f.is_finite().then(|| f.integer_decode())?;
        if units == 0 {
            return Some(Self::default());
        }
        let twos = units.trailing_zeros();
        let odd = BigInt::from(units >> twos);
        let (odd, exponent) = (if sign < 0 { -odd } else { odd }, exponent as i32 + twos as i32);
        Some(match exponent {
            0.. => Self::from_integer(odd << exponent),
            _ => Self::lowest(odd, BigInt::from(1u8) << -exponent),
        })
    }
}

macro_rules! from_primitive {
    ($from_float:ident: $($type:ty)*) => {$(
        impl FromPrimitive for Ratio<$type> {
            from_primitive!(@whole $type: from_i64 i64, from_u64 u64, from_i128 i128, from_u128 u128);

            fn from_f32(value: f32) -> Option<Self> {
                Self::$from_float(value)
            }

            fn from_f64(value: f64) -> Option<Self> {
                Self::$from_float(value)
            }
        }
    )*};
    (@whole $type:ty: $($method:ident $given:ty),*) => {$(
        #[inline]
        fn $method(value: $given) -> Option<Self> {
            <$type>::$method(value).map(Self::from_integer)
        }
    )*};
}

from_primitive!(approximate_float: i8 i16 i32 i64 i128 isize);
from_primitive!(approximate_float_unsigned: u8 u16 u32 u64 u128 usize);
#[cfg(feature = "num-bigint")]
from_primitive!(from_float: BigInt);
