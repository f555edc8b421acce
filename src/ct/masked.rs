//! Limb arithmetic in which every choice is a mask. The slices of one call have one length.

use core::hint::black_box;

use ctutils::Choice;

use super::wide;
use crate::arch::wide_mul;

/// All ones for true. The compiler must not learn that it is a mask, or it may branch on it.
#[inline(always)]
pub(super) fn mask(choice: Choice) -> u64 {
    black_box(choice.to_u64_mask())
}

#[inline(always)]
pub(super) fn is_odd(x: &[u64]) -> Choice {
    Choice::from_u64_lsb(x[0])
}

/// Whether `x` is the given word.
#[inline(always)]
pub(super) fn equals(x: &[u64], word: u64) -> Choice {
    Choice::from_u64_eq(x[1..].iter().fold(x[0] ^ word, |any, limb| any | limb), 0)
}

#[inline(always)]
pub(super) fn is_less(x: &[u64], y: &[u64]) -> Choice {
    !Choice::from_u64_lsb(x.iter().zip(y).fold(1, |carry, (&x, &y)| wide::add(x, !y, carry).1))
}

#[inline(always)]
pub(super) fn keep_if(x: &mut [u64], choice: Choice) {
    let mask = mask(choice);
    x.iter_mut().for_each(|limb| *limb &= mask);
}

#[inline(always)]
pub(super) fn swap_if(x: &mut [u64], y: &mut [u64], choice: Choice) {
    let mask = mask(choice);
    for (x, y) in x.iter_mut().zip(y) {
        let change = (*x ^ *y) & mask;
        (*x, *y) = (*x ^ change, *y ^ change);
    }
}

/// Adds `y`, or subtracts it if `SUBTRACT`. Returns the carry of a sum.
#[inline(always)]
pub(super) fn add_if<const SUBTRACT: bool>(x: &mut [u64], y: &[u64], choice: Choice) -> u64 {
    let (mask, flip) = (mask(choice), u64::from(SUBTRACT).wrapping_neg());
    let mut carry = flip & 1;
    for (x, &y) in x.iter_mut().zip(y) {
        (*x, carry) = wide::add(*x, (y & mask) ^ flip, carry);
    }
    carry
}

/// `x += y·m`, over the length of `x`. Returns the limb carried out.
#[inline(always)]
pub(super) fn add_mul(x: &mut [u64], y: &[u64], m: u64) -> u64 {
    let mut carry = 0;
    for (x, &y) in x.iter_mut().zip(y) {
        (*x, carry) = wide::mul_add(y, m, *x, carry);
    }
    carry
}

/// Divides `x` by 2^bits, for 1 to 64 bits, modulo the odd `m`, whose inverse modulo B is given. The
/// result is at most `m + (x − m)/2^bits`.
#[inline(always)]
pub(super) fn halve(x: &mut [u64], bits: u32, m: &[u64], inverse: u64) {
    let top = add_mul(x, m, x[0].wrapping_mul(inverse).wrapping_neg() & u64::MAX >> (64 - bits));
    debug_assert!(m[0].is_multiple_of(2) || x[0].trailing_zeros() >= bits);
    shift_down(x, top, bits);
}

/// Shifts `x`, with one more limb on top, down by a public count of 1 to 64 bits.
#[inline(always)]
pub(super) fn shift_down(x: &mut [u64], top: u64, bits: u32) {
    for at in 0..x.len() {
        x[at] = x[at] >> 1 >> (bits - 1) | x.get(at + 1).copied().unwrap_or(top) << (64 - bits);
    }
}

/// Divides `x`, with a signed limb `above` it, by B to its length modulo `m`: it adds the least multiple of `m`
/// that makes the division exact. Returns the limb above the result. Only for CPUs that multiply whole limbs.
#[inline(always)]
pub(super) fn lower(x: &mut [u64], above: i64, m: &[u64], inverse: u64) -> u64 {
    #[inline(always)]
    fn add((sum, top): (u128, u64), term: u128) -> (u128, u64) {
        let (sum, carry) = sum.overflowing_add(term);
        (sum, top.wrapping_add(carry.into()))
    }
    #[inline(always)]
    fn column(start: u128, x: &[u64], m: &[u64]) -> (u128, u64) {
        x.iter().zip(m.iter().rev()).fold((start, 0), |sum, (&x, &m)| add(sum, wide_mul(x, m)))
    }
    let shift = |(sum, top): (u128, u64)| sum >> 64 | u128::from(top) << 64;
    // The limbs of the multiplier take the place of those of `x`, and then give way to the result.
    let mut carry = 0u128;
    for at in 0..x.len() {
        let sum = column(carry.wrapping_add(x[at].into()), &x[..at], &m[1..=at]);
        x[at] = (sum.0 as u64).wrapping_mul(inverse).wrapping_neg();
        let sum = add(sum, wide_mul(x[at], m[0]));
        debug_assert!(m[0].is_multiple_of(2) || sum.0 as u64 == 0);
        carry = shift(sum);
    }
    let mut limb = above;
    for at in 0..x.len() {
        let sum =
            column(carry.wrapping_add(limb.cast_unsigned().into()), &x[at + 1..], &m[at + 1..]);
        (x[at], carry, limb) = (sum.0 as u64, shift(sum), above >> 63);
    }
    (carry as u64).wrapping_add(limb.cast_unsigned())
}

/// Replaces `x` by `−x / odd` modulo B to their length, given the inverse of `odd` modulo B.
#[inline(always)]
pub(super) fn negated_quotient(x: &mut [u64], odd: &[u64], inverse: u64) {
    for at in 0..x.len() {
        let limb = x[at].wrapping_mul(inverse).wrapping_neg();
        add_mul(&mut x[at..], odd, limb);
        debug_assert!(odd[0].is_multiple_of(2) || x[at] == 0);
        x[at] = limb;
    }
}

/// Whether `x` fits so many bytes.
#[inline(always)]
pub(super) fn fits(x: &[u64], bytes: usize) -> Choice {
    let above = x.iter().skip(bytes / 8).enumerate();
    let any =
        above.fold(0, |any, (at, limb)| any | limb >> if at == 0 { 8 * (bytes % 8) } else { 0 });
    Choice::from_u64_eq(any, 0)
}

/// `x *= m`. Returns the limb carried out.
#[inline(always)]
pub(super) fn scale(x: &mut [u64], m: u64) -> u64 {
    let mut carry = 0;
    for x in x {
        (*x, carry) = wide::mul_add(*x, m, 0, carry);
    }
    carry
}

/// The lowest bit that is set, or else the highest. The compiler must not learn that it is a power of two, or it may
/// turn a product with it into a shift, which on some targets is a branch.
#[inline(always)]
pub(super) fn lowest_bit(word: u64) -> u64 {
    let word = word | 1 << 63;
    black_box(word & wide::add(!word, 0, 1).0)
}

/// Moves `x` by so many limbs: down, or up if `UP`.
#[inline(always)]
pub(super) fn move_if<const UP: bool>(x: &mut [u64], limbs: usize, choice: Choice) {
    let mask = mask(choice);
    for step in 0..x.len() {
        let at = if UP { x.len() - 1 - step } else { step };
        let moved = x.get(if UP { at.wrapping_sub(limbs) } else { at + limbs });
        x[at] ^= (x[at] ^ moved.copied().unwrap_or(0)) & mask;
    }
}
