//! Functions of many pairs.

#[cfg(feature = "parallel")]
mod shared;
mod slices;

use alloc::vec::Vec;
use core::marker::PhantomData;

pub(crate) use self::slices::Function;
use crate::error::Error;
use crate::gcd::dispatch::Algorithm;
use crate::gcd::many::{Kind, Operands};
use crate::gcd::plain::gcd_then;
use crate::operand::{FromLimbs, Operand};

/// The answer for each pair.
#[inline(always)]
pub(crate) fn answers<F: Function, T: Operand>(a: &[T], b: &[T]) -> Result<Vec<F::Answer>, Error> {
    if a.len() != b.len() {
        return Err(Error::LengthMismatch);
    }
    #[cfg(feature = "parallel")]
    if shared::repays([a, b]) {
        return Ok(shared::answers::<F, T>([a, b]));
    }
    Ok(slices::answers::<F, T>([a, b]))
}

struct Gcd<R>(PhantomData<R>);

impl<R: FromLimbs> Function for Gcd<R> {
    const KIND: Kind = Kind::Gcd;
    type Answer = R;
    #[cfg(feature = "parallel")]
    type Sendable = Gcd<crate::int::Int>;

    #[inline(always)]
    fn alone(Operands { sizes: [a, b], .. }: Operands<'_>) -> R {
        gcd_then(Algorithm::Auto, a, b, |gcd| R::from_limbs(false, gcd))
    }

    #[inline(always)]
    fn answer(gcd: &[u64], _: bool) -> R {
        R::from_limbs(false, gcd)
    }
}

/// What [`gcd`](crate::gcd()) gives for each pair `(a[i], b[i])`.
///
/// Pairs of like lengths, up to 2,048 bits, run side by side in vector lanes where the CPU has them. From a few dozen
/// pairs on, that is several times as fast as a loop. With the `parallel` feature, threads share a long slice of
/// pairs that have over 192 bits.
///
/// # Errors
/// [`Error::LengthMismatch`] if the slices differ in length.
///
/// ```
/// assert_eq!(limbgcd::gcd_many(&[12, 0, -35], &[18, 5, 49]), Ok(vec![6u32, 5, 7]));
/// ```
pub fn gcd_many<T: Operand>(a: &[T], b: &[T]) -> Result<Vec<T::Unsigned>, Error> {
    answers::<Gcd<_>, _>(a, b)
}
