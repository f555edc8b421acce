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
mod room;
#[cfg(feature = "alloc")]
mod scratch;
pub(crate) mod shift;

use core::cmp::Ordering;

pub(crate) use crate::arch::wide_mul;
#[cfg(feature = "alloc")]
pub(crate) use arena::{in_scratch, with_scratch};
#[cfg(feature = "alloc")]
pub(crate) use buffer::Buffer;
pub(crate) use room::Room;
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

/// The lowest `N` limbs of `x`, with zeros above it.
#[inline(always)]
#[allow(
    clippy::needless_range_loop,
    reason = "`from_fn` or an iterator would be compiled for each caller"
)]
pub(crate) fn padded<const N: usize>(x: &[u64]) -> [u64; N] {
    let mut limbs = [0; N];
    for at in 0..N {
        limbs[at] = if at < x.len() { x[at] } else { 0 };
    }
    limbs
}

/// Exchanges two arrays or not, with no branch. It goes limb by limb, since a vector load would wait for limbs that were just stored.
#[inline(always)]
pub(crate) fn exchange_if<const N: usize>(wanted: bool, x: &mut [u64; N], y: &mut [u64; N]) {
    for at in 0..N {
        (x[at], y[at]) = core::hint::select_unpredictable(wanted, (y[at], x[at]), (x[at], y[at]));
    }
}

/// Pushes a limb for which there is room. With no path that grows it, the vector can stay in registers.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn push_within(limbs: &mut alloc::vec::Vec<u64>, limb: u64) {
    assert!(limbs.len() != limbs.capacity());
    limbs.push(limb);
}

/// The number of bits in the value of `x`.
#[inline(always)]
pub(crate) fn bits(x: &[u64]) -> u64 {
    let x = trim(x);
    x.last().map_or(0, |top| 64 * x.len() as u64 - u64::from(top.leading_zeros()))
}

/// The number of zero bits at the low end of `x`.
#[inline(always)]
pub(crate) fn trailing_zeros(x: &[u64]) -> u64 {
    let rest = past_zero_limbs(x);
    64 * (x.len() - rest.len()) as u64 + rest.first().map_or(0, |low| low.trailing_zeros().into())
}

/// `x` without its low zero limbs.
#[inline(always)]
pub(crate) fn past_zero_limbs(x: &[u64]) -> &[u64] {
    #[inline(never)]
    fn past_zeros(mut x: &[u64]) -> &[u64] {
        while let Some((low, rest)) = x.split_first_chunk::<8>()
            && low.iter().fold(0, |any, limb| any | limb) == 0
        {
            x = rest;
        }
        while let [0, rest @ ..] = x {
            x = rest;
        }
        x
    }
    match x {
        [0, 0, rest @ ..] => past_zeros(rest),
        [0, rest @ ..] => rest,
        _ => x,
    }
}

/// Two trimmed numbers that are not zero, without whole limbs of twos that do not change the odd part of
/// their gcd. Their ratio only changes if one has 64 more twos than the other. Also returns the twos that
/// they shared.
#[inline(always)]
pub(crate) fn past_needless_twos([a, b]: [&[u64]; 2]) -> ([&[u64]; 2], u64) {
    if a[0] != 0 && b[0] != 0 {
        return ([a, b], (a[0] | b[0]).trailing_zeros().into());
    }
    let zeros = [trailing_zeros(a), trailing_zeros(b)];
    let common = zeros[0].min(zeros[1]);
    let skip = |own: u64| (common / 64 + (own - common) / 64) as usize;
    ([&a[skip(zeros[0])..], &b[skip(zeros[1])..]], common)
}

/// The longer of two slices, and the other. If they are alike, they keep their order.
#[inline(always)]
pub(crate) fn by_length([a, b]: [&[u64]; 2]) -> [&[u64]; 2] {
    if a.len() < b.len() { [b, a] } else { [a, b] }
}

/// Compares the values of `x` and `y`.
pub(crate) fn compare(x: &[u64], y: &[u64]) -> Ordering {
    let (x, y) = (trim(x), trim(y));
    x.len().cmp(&y.len()).then_with(|| match highest_difference(x, y) {
        Some(at) => x[at].cmp(&y[at]),
        None => Ordering::Equal,
    })
}

/// Whether trimmed numbers are equal. Most that are not take no call to tell.
#[inline(always)]
pub(crate) fn equal(x: &[u64], y: &[u64]) -> bool {
    x.first() == y.first() && x == y
}

#[inline(always)]
pub(crate) fn both_even(x: &[u64], y: &[u64]) -> bool {
    (x.first().unwrap_or(&0) | y.first().unwrap_or(&0)).is_multiple_of(2)
}

/// The highest index at which two slices of one length differ.
#[inline]
pub(crate) fn highest_difference(mut x: &[u64], mut y: &[u64]) -> Option<usize> {
    // Most differ at the top.
    if x.last() != y.last() {
        return Some(x.len() - 1);
    }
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

/// The odd part of a trimmed number that is not zero, if it has at most two limbs.
#[inline(always)]
pub(crate) fn odd_double(x: &[u64]) -> Option<u128> {
    let x = past_zero_limbs(x);
    let twos = x[0].trailing_zeros();
    match *x {
        [low, middle, high] if high >> twos == 0 => Some(double(
            (double(low, middle) >> twos) as u64,
            (double(middle, high) >> twos) as u64,
        )),
        _ => Some(as_double(x)? >> twos),
    }
}
