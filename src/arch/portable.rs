//! The limb kernels in plain Rust. Their contracts are in `kernels`.

use core::hint::select_unpredictable as select;

use super::SteinWords;

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[inline(always)]
fn halves(value: u128) -> (u64, u64) {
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

pub(super) fn add(x: &mut [u64], y: &[u64]) -> bool {
    ripple(x, y, u64::overflowing_add)
}

pub(super) fn sub(x: &mut [u64], y: &[u64]) -> bool {
    ripple(x, y, u64::overflowing_sub)
}

#[inline(always)]
fn ripple_product(x: &mut [u64], y: &[u64], m: u64, step: impl Fn(u64, u64) -> (u64, bool)) -> u64 {
    let mut carry = 0;
    for (x, &y) in x.iter_mut().zip(y) {
        let (low, high) = halves(wide(y, m));
        // The carry joins last, so that only two additions wait for it.
        let (partial, first) = step(*x, low);
        let (total, second) = step(partial, carry);
        (*x, carry) = (total, high + u64::from(first) + u64::from(second));
    }
    carry
}

pub(super) fn add_mul(x: &mut [u64], y: &[u64], m: u64) -> u64 {
    ripple_product(x, y, m, u64::overflowing_add)
}

pub(super) fn sub_mul(x: &mut [u64], y: &[u64], m: u64) -> u64 {
    ripple_product(x, y, m, u64::overflowing_sub)
}

/// With `COMPLEMENT`, `m[1]` and `m[2]` multiply the complements of their limbs.
#[inline]
pub(super) fn mix<const COMPLEMENT: bool>(
    x: &mut [u64],
    y: &mut [u64],
    m: [u64; 4],
    mut carry: [u64; 2],
) -> [u64; 2] {
    let other = |limb: u64| if COMPLEMENT { !limb } else { limb };
    for (x, y) in x.iter_mut().zip(y) {
        let first = wide(m[0], *x) + wide(m[1], other(*y)) + u128::from(carry[0]);
        let second = wide(m[3], *y) + wide(m[2], other(*x)) + u128::from(carry[1]);
        (*x, carry[0]) = halves(first);
        (*y, carry[1]) = halves(second);
    }
    carry
}

#[inline]
pub(super) fn stein_steps(words: SteinWords) -> (u32, [u64; 2]) {
    let ([mut x_low, mut y_low], [mut x_high, mut y_high]) = (words.low, words.high);
    let (mut x_factor, mut y_factor) = (1u64, 0u64);
    let mut shift = 0;
    loop {
        let difference = x_low.wrapping_sub(y_low);
        let zeros = difference.trailing_zeros();
        if shift + zeros > 62 {
            return (shift, [x_factor, y_factor]);
        }
        shift += zeros;
        let swap = x_high < y_high;
        let low = select(swap, y_low.wrapping_sub(x_low), difference);
        let high = select(swap, y_high.wrapping_sub(x_high), x_high.wrapping_sub(y_high));
        y_low = select(swap, x_low, y_low);
        y_high = select(swap, x_high, y_high);
        (x_low, x_high) = (low >> zeros, high >> zeros);
        (x_factor, y_factor) = (x_factor + y_factor, select(swap, x_factor, y_factor) << zeros);
    }
}
