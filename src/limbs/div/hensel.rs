//! Division from the low end, where quotient limbs are exact and need no correction.

use crate::arch::Cpu;
use crate::arch::words::inverse_mod_word;
use crate::limbs::add::{negate, sub_limb};
use crate::limbs::shift::{shift_right, shifted_right, split};
use crate::limbs::{Buffer, Scratch, halves, trailing_zeros, wide_mul};

/// Subtracts a multiple of the odd `d` that clears all but the top `d.len()` limbs of `a`, and
/// leaves the size of what remains in those. Its gcd with `d` is that of `a`.
pub(crate) fn reduce(cpu: Cpu, a: &mut [u64], d: &[u64]) {
    let (inverse, count) = (inverse_mod_word(d[0]), a.len() - d.len());
    let mut borrow = false;
    for at in 0..count {
        let multiple = a[at].wrapping_mul(inverse);
        let owed = cpu.sub_mul(&mut a[at..], d, multiple);
        let (partial, first) = a[at + d.len()].overflowing_sub(owed);
        let (total, second) = partial.overflowing_sub(u64::from(borrow));
        (a[at + d.len()], borrow) = (total, first | second);
    }
    if borrow {
        negate(&mut a[count..]);
    }
}

/// From this length on, `limb::remainder` is faster than [`reduce_by_limb`].
pub(crate) const FOLD_LIMBS: usize = 32;

/// A limb congruent to `−a / B^len` modulo the odd `d`, where `len` is the length of `a`.
#[inline]
pub(crate) fn reduce_by_limb(a: &[u64], d: u64) -> u64 {
    let inverse = inverse_mod_word(d);
    a.iter().fold(0, |owed, limb| {
        let (rest, borrow) = limb.overflowing_sub(owed);
        (wide_mul(rest.wrapping_mul(inverse), d) >> 64) as u64 + u64::from(borrow)
    })
}

/// [`reduce_by_limb`] for an odd `d` of two limbs.
#[inline]
pub(crate) fn reduce_by_double(a: &[u64], d: u128) -> u128 {
    let [low, high] = halves(d);
    let inverse = inverse_mod_word(low);
    a.iter().fold(0, |owed, limb| {
        let [owed_low, owed_high] = halves(owed);
        let (rest, borrow) = limb.overflowing_sub(owed_low);
        let multiple = rest.wrapping_mul(inverse);
        // This stays at most d.
        wide_mul(multiple, high)
            + (wide_mul(multiple, low) >> 64)
            + u128::from(owed_high)
            + u128::from(borrow)
    })
}

/// `a / d`, trimmed, where `d` divides `a` and the quotient fits `len` limbs.
pub(super) fn div_exact<'a>(a: &[u64], d: &[u64], len: usize, s: &mut Scratch<'a>) -> Buffer<'a> {
    if len == 0 {
        return s.take(0);
    }
    let twos = trailing_zeros(d);
    let (skip, count) = split(twos);
    let a = &a[skip..a.len().min(skip + len + 1)];
    let mut quotient = s.take(a.len());
    shift_right(s.cpu(), &mut quotient, a, count);
    quotient.truncate(len);
    let (cpu, mut s) = (s.cpu(), s.frame());
    let d = shifted_right(&d[..d.len().min(skip + len + 1)], twos, &mut s);
    let inverse = inverse_mod_word(d[0]);
    for at in 0..len {
        let rest = &mut quotient[at..];
        let limb = rest[0].wrapping_mul(inverse);
        let owed = cpu.sub_mul(rest, &d, limb);
        sub_limb(rest.get_mut(d.len()..).unwrap_or_default(), owed);
        rest[0] = limb;
    }
    quotient.trimmed()
}
