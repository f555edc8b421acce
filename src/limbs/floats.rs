//! Natural numbers to and from the float digits of `Cpu::mix_floats`.

use core::hint::select_unpredictable as select;

use super::shift::{funnel_left, funnel_right, split};
use crate::arch::{DIGIT_BITS, truncate};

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

const MASK: u64 = (1 << DIGIT_BITS) - 1;

/// Fills `digits` from `limbs`.
#[inline(always)]
pub(crate) fn cut(digits: &mut [u64], limbs: &[u64]) {
    let limb = |at: usize| limbs.get(at).copied().unwrap_or(0);
    for (index, digit) in digits.iter_mut().enumerate() {
        let (at, count) = split(index as u64 * u64::from(DIGIT_BITS));
        let value = funnel_right(limb(at), limb(at + 1), count) & MASK;
        *digit = (value.cast_signed() as f64).to_bits();
    }
}

/// Fills `limbs` with the value of `digits`, in two's complement.
#[inline(always)]
pub(crate) fn join(limbs: &mut [u64], digits: &[u64]) {
    let (mut digits, mut carry, mut held, mut start) = (digits.iter(), 0, 0, 0);
    while let (at, count) = split(start)
        && let Some(limb) = limbs.get_mut(at)
    {
        carry += digits.next().map_or(0, |&digit| truncate(f64::from_bits(digit)));
        let digit = carry.cast_unsigned() & MASK;
        *limb = held | digit << count;
        // If the digit fills this limb, its top starts the next.
        held = select(count + DIGIT_BITS >= 64, funnel_left(digit, 0, count), *limb);
        (carry, start) = (carry >> DIGIT_BITS, start + u64::from(DIGIT_BITS));
    }
}
