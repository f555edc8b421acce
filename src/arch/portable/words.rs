//! Arithmetic on single words.

use super::halves::{self, IN_HALVES};

#[inline(always)]
pub(crate) const fn wide_mul(a: u64, b: u64) -> u128 {
    if IN_HALVES { halves::product(a, b) } else { a as u128 * b as u128 }
}

#[inline(always)]
pub(crate) fn signed_mul(a: i64, b: i64) -> i128 {
    if IN_HALVES { halves::signed_product(a, b) } else { i128::from(a).wrapping_mul(b.into()) }
}

/// The inverse of an odd limb modulo 2^64.
#[inline]
pub(crate) const fn inverse_mod_word(odd: u64) -> u64 {
    // The start is right to five bits; each factor 1 + error doubles that.
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    let mut error = 1u64.wrapping_sub(odd.wrapping_mul(inverse));
    let mut round = 0;
    while round < 4 {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        error = error.wrapping_mul(error);
        round += 1;
    }
    inverse
}
