//! Arithmetic on little-endian slices of 64-bit limbs. `B` is 2^64.
//!
//! A slice is *trimmed* if its last limb is not zero; zero is then the empty slice.

pub(crate) mod add;
#[cfg(feature = "alloc")]
pub(crate) mod arena;
#[cfg(feature = "alloc")]
mod buffer;
pub(crate) mod config;
pub(crate) mod div;
#[cfg(feature = "alloc")]
pub(crate) mod floats;
#[cfg(feature = "alloc")]
pub(crate) mod montgomery;
#[cfg(feature = "alloc")]
pub(crate) mod mul;
#[cfg(feature = "alloc")]
pub(crate) mod radix;
#[cfg(feature = "alloc")]
mod scratch;
pub(crate) mod shift;

use core::cmp::Ordering;

#[cfg(feature = "alloc")]
pub(crate) use arena::with_scratch;
#[cfg(feature = "alloc")]
pub(crate) use buffer::Buffer;
#[cfg(feature = "alloc")]
pub(crate) use scratch::Scratch;

/// `x` without its high zero limbs.
#[inline(always)]
pub(crate) fn trim(x: &[u64]) -> &[u64] {
    #[inline(never)]
    fn past_zeros(mut x: &[u64]) -> &[u64] {
        while let Some((rest, top)) = x.split_last_chunk::<8>()
            && top.iter().fold(0, |any, limb| any | limb) == 0
        {
            x = rest;
        }
        while let [rest @ .., 0] = x {
            x = rest;
        }
        x
    }
    match x {
        [rest @ .., 0, 0] => past_zeros(rest),
        [rest @ .., 0] => rest,
        _ => x,
    }
}

/// Sets `out` to the value of `x`, which is no longer.
#[inline]
pub(crate) fn assign(out: &mut [u64], x: &[u64]) {
    let (low, high) = out.split_at_mut(x.len());
    low.copy_from_slice(x);
    if !high.is_empty() {
        high.fill(0);
    }
}

/// The number of bits in the value of `x`.
#[inline]
pub(crate) fn bits(x: &[u64]) -> u64 {
    let x = trim(x);
    x.last().map_or(0, |top| 64 * x.len() as u64 - u64::from(top.leading_zeros()))
}

/// The number of zero bits at the low end of `x`.
#[inline]
pub(crate) fn trailing_zeros(x: &[u64]) -> u64 {
    match x.iter().position(|&limb| limb != 0) {
        Some(at) => 64 * at as u64 + u64::from(x[at].trailing_zeros()),
        None => 64 * x.len() as u64,
    }
}

/// Compares the values of `x` and `y`.
#[inline]
pub(crate) fn compare(x: &[u64], y: &[u64]) -> Ordering {
    let (x, y) = (trim(x), trim(y));
    x.len().cmp(&y.len()).then_with(|| match highest_difference(x, y) {
        Some(at) => x[at].cmp(&y[at]),
        None => Ordering::Equal,
    })
}

/// The highest index at which two slices of one length differ.
#[inline]
pub(crate) fn highest_difference(mut x: &[u64], mut y: &[u64]) -> Option<usize> {
    while let (Some((x_rest, x_top)), Some((y_rest, y_top))) =
        (x.split_last_chunk::<8>(), y.split_last_chunk::<8>())
    {
        if x_top.iter().zip(y_top).fold(0, |any, (x, y)| any | (x ^ y)) != 0 {
            break;
        }
        (x, y) = (x_rest, y_rest);
    }
    x.iter().zip(y).rposition(|(x, y)| x != y)
}

/// `high·B + low`.
#[inline(always)]
pub(crate) const fn double(low: u64, high: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// The limbs of a double limb.
#[inline(always)]
pub(crate) const fn halves(value: u128) -> [u64; 2] {
    [value as u64, (value >> 64) as u64]
}

/// The value of at most two limbs.
#[inline(always)]
pub(crate) fn as_double(x: &[u64]) -> Option<u128> {
    match *x {
        [] => Some(0),
        [low] => Some(u128::from(low)),
        [low, high] => Some(double(low, high)),
        _ => None,
    }
}

#[inline(always)]
pub(crate) const fn wide_mul(a: u64, b: u64) -> u128 {
    a as u128 * b as u128
}
