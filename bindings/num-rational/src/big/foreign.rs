//! Telling num-bigint's types from any other `T`, with no bound on it; and making one from limbs.
#![allow(unsafe_code)]

use core::any::TypeId;
use core::mem::{ManuallyDrop, transmute_copy};
use core::ptr;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::One;

use crate::ratio::Ratio;

/// `BigInt` or `BigUint`. The id of a `T` leaves out its lifetimes. These have none, so one with their id is the same type.
pub(super) trait Big: 'static + Clone + One {
    /// Whether it is negative, and its size.
    fn split(&self) -> (bool, &BigUint);

    /// `None` if the type cannot hold it.
    fn join(negative: bool, size: BigUint) -> Option<Self>;

    #[inline(always)]
    fn is<T>() -> bool {
        typeid::of::<T>() == TypeId::of::<Self>()
    }

    #[inline(always)]
    fn of<T>(value: &T) -> Option<&Self> {
        // SAFETY: `T` is `Self`.
        Self::is::<T>().then(|| unsafe { &*ptr::from_ref(value).cast() })
    }

    /// The result of a job, if `T` is this type.
    #[inline(always)]
    fn run<T>(job: impl FnOnce() -> Option<Ratio<Self>>) -> Option<Ratio<T>> {
        // SAFETY: `T` is `Self`, and only the copy is dropped.
        if Self::is::<T>() { unsafe { transmute_copy(&ManuallyDrop::new(job())) } } else { None }
    }
}

impl Big for BigInt {
    #[inline(always)]
    fn split(&self) -> (bool, &BigUint) {
        (self.sign() == Sign::Minus, self.magnitude())
    }

    #[inline(always)]
    fn join(negative: bool, size: BigUint) -> Option<Self> {
        let natural = Self::from(size);
        Some(if negative { -natural } else { natural })
    }
}

impl Big for BigUint {
    #[inline(always)]
    fn split(&self) -> (bool, &BigUint) {
        (false, self)
    }

    #[inline(always)]
    fn join(negative: bool, size: BigUint) -> Option<Self> {
        (!negative).then_some(size)
    }
}

/// num-bigint takes only digits of 32 bits.
#[inline]
pub(super) fn from_limbs(limbs: &[u64]) -> BigUint {
    if cfg!(target_endian = "big") {
        return BigUint::new(limbs.iter().flat_map(|&it| [it as u32, (it >> 32) as u32]).collect());
    }
    // SAFETY: these are the same bytes, which are aligned more than enough; and any four bytes are a digit.
    BigUint::from_slice(unsafe {
        core::slice::from_raw_parts(limbs.as_ptr().cast(), 2 * limbs.len())
    })
}
