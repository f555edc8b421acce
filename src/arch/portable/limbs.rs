//! Loops over limbs.

use super::halves::{self, IN_HALVES};
use super::words::wide_mul;

#[inline(always)]
pub(in crate::arch) fn split(value: u128) -> (u64, u64) {
    (value as u64, (value >> 64) as u64)
}

#[inline(always)]
fn ripple(x: &mut [u64], y: &[u64], step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    let mut carry = false;
    for (x, &y) in x.iter_mut().zip(y) {
        let (partial, first) = step(*x, y);
        let (total, second) = step(partial, u64::from(carry));
        (*x, carry) = (total, first | second);
    }
    carry
}

pub(in crate::arch) fn add(x: &mut [u64], y: &[u64]) -> bool {
    ripple(x, y, u64::overflowing_add)
}

#[inline(always)]
pub(in crate::arch) fn sub(x: &mut [u64], y: &[u64]) -> bool {
    ripple(x, y, u64::overflowing_sub)
}

#[inline(always)]
pub(in crate::arch) fn funnel(out: &mut [u64], x: &[u64], count: u32) {
    for ((out, low), high) in out.iter_mut().zip(x).zip(x.get(1..).unwrap_or_default()) {
        *out = low >> count | (high << 1) << (63 - count);
    }
}

#[inline(always)]
fn ripple_product(x: &mut [u64], y: &[u64], m: u64, step: impl Fn(u64, u64) -> (u64, bool)) -> u64 {
    let mut carry = 0;
    for (x, &y) in x.iter_mut().zip(y) {
        let (low, high) = split(wide_mul(y, m));
        // The carry joins last, so that only two additions wait for it.
        let (partial, first) = step(*x, low);
        let (total, second) = step(partial, carry);
        (*x, carry) = (total, high + u64::from(first) + u64::from(second));
    }
    carry
}

#[inline(always)]
pub(in crate::arch) fn add_mul(x: &mut [u64], y: &[u64], m: u64) -> u64 {
    if IN_HALVES {
        halves::add_mul::<false>(x, y, m)
    } else {
        ripple_product(x, y, m, u64::overflowing_add)
    }
}

#[inline(always)]
pub(in crate::arch) fn sub_mul(x: &mut [u64], y: &[u64], m: u64) -> u64 {
    if IN_HALVES {
        halves::add_mul::<true>(x, y, m)
    } else {
        ripple_product(x, y, m, u64::overflowing_sub)
    }
}

/// With `COMPLEMENT`, `m[1]` and `m[2]` multiply the complements of their limbs.
#[inline(always)]
pub(in crate::arch) fn mix<const COMPLEMENT: bool>(
    x: &mut [u64],
    y: &mut [u64],
    m: &[u64; 4],
    mut carry: [u64; 2],
) -> [u64; 2] {
    let other = |limb: u64| if COMPLEMENT { !limb } else { limb };
    for (x, y) in x.iter_mut().zip(y) {
        let first = wide_mul(m[0], *x) + wide_mul(m[1], other(*y)) + u128::from(carry[0]);
        let second = wide_mul(m[3], *y) + wide_mul(m[2], other(*x)) + u128::from(carry[1]);
        (*x, carry[0]) = split(first);
        (*y, carry[1]) = split(second);
    }
    carry
}
