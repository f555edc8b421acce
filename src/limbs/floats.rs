//! Natural numbers to and from the float digits of `Cpu::mix_floats`.

use crate::arch::{DIGIT_BITS, truncate};
use crate::limbs::double;

/// The digits that hold any number of `limbs` limbs, with a bit to spare.
#[inline]
pub(crate) fn digits_for(limbs: usize) -> usize {
    limbs * 16 / 13 + 1
}

/// The limbs that hold any number of `digits` digits.
#[inline]
pub(crate) fn limbs_for(digits: usize) -> usize {
    digits * 13 / 16 + 1
}

/// Fills `digits` from `limbs`.
#[inline]
pub(crate) fn cut(digits: &mut [u64], limbs: &[u64]) {
    let limb = |at: usize| limbs.get(at).copied().unwrap_or(0);
    let (used, rest) = digits.split_at_mut(digits_for(limbs.len()));
    for (index, digit) in used.iter_mut().enumerate() {
        let (at, count) = (index * 13 / 16, index.wrapping_mul(DIGIT_BITS as usize) % 64);
        let value = (double(limb(at), limb(at + 1)) >> count) as u64 & ((1 << DIGIT_BITS) - 1);
        *digit = (value.cast_signed() as f64).to_bits();
    }
    rest.fill(0);
}

/// Fills `limbs` with the value of `digits`, in two's complement.
#[inline]
pub(crate) fn join(limbs: &mut [u64], digits: &[u64]) {
    let (mut digits, mut sum, mut filled) = (digits.iter(), 0i128, 0);
    for limb in limbs {
        while filled < 64 {
            let digit = digits.next().map_or(0, |&digit| truncate(f64::from_bits(digit)));
            (sum, filled) = (sum + (i128::from(digit) << filled), filled + DIGIT_BITS);
        }
        (*limb, sum, filled) = (sum as u64, sum >> 64, filled - 64);
    }
}
