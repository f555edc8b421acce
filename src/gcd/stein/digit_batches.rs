//! Batches of Stein steps on 52-bit digits, for back ends whose vectors multiply those.
//!
//! A batch shifts out exactly one digit, so its last shift may be cut short, and leave one number even.
//! Between batches the top digit is below 2^51, which leaves a bit for a sign; the digits above it
//! are zero modulo 2^52.

use core::hint::select_unpredictable as select;

use super::{Stop, arrange, gcd_double};
use crate::arch::{Cpu, DIGIT_BITS, SteinWords};
use crate::limbs::Scratch;

const DIGIT: u64 = (1 << DIGIT_BITS) - 1;

/// The words that one number of `limbs` limbs takes.
#[inline]
fn capacity(limbs: usize) -> usize {
    digits_for(limbs).next_multiple_of(8)
}

#[inline]
fn digits_for(limbs: usize) -> usize {
    limbs * 16 / 13 + 1
}

/// Runs batches on two odd numbers of `limbs ≥ 3` limbs.
pub(super) fn run(
    x_limbs: &mut [u64],
    y_limbs: &mut [u64],
    limbs: usize,
    s: &mut Scratch<'_>,
) -> Stop {
    let (cpu, mut s) = (s.cpu(), s.frame());
    let mut buffer = s.take(2 * capacity(limbs));
    let capacity = capacity(limbs);
    let (x, y) = buffer.split_at_mut(capacity);
    cpu.cut_digits([x, y], [&x_limbs[..limbs], &y_limbs[..limbs]]);
    let (mut len, mut moved, mut x_is_odd) = (digits_for(limbs), false, false);
    loop {
        let spare = |len: usize| {
            (x[len - 1] | y[len - 1] | (x[len - 2] | y[len - 2]) >> (DIGIT_BITS - 1)) & DIGIT == 0
        };
        // One digit less is as likely as not, so it takes no branch; two are rare.
        len -= usize::from(spare(len));
        while len > 2 && spare(len) {
            len -= 1;
        }
        if len == 2 {
            let value =
                |side: &[u64]| u128::from(side[0]) | u128::from(side[1] & DIGIT) << DIGIT_BITS;
            return Stop::Small(gcd_double(cpu, value(x), value(y)));
        }
        let tops = [x[len - 1] & DIGIT, y[len - 1] & DIGIT];
        let shift = (tops[0] | tops[1]).leading_zeros() - 1;
        let leading =
            |top: u64, next: u64| top << shift | next << (63 - DIGIT_BITS) >> (63 - shift);
        let high = [leading(tops[0], x[len - 2]), leading(tops[1], y[len - 2])];
        if moved && high[0].min(high[1]) == 0 {
            let end = (len * 13).div_ceil(16).min(limbs);
            cpu.join_digits([&mut x_limbs[..end], &mut y_limbs[..end]], [x, y]);
            return Stop::Irregular { start: 0, end, stalled: false };
        }

        let m;
        (m, x_is_odd) = batch_matrix(cpu, [x[0], y[0]], high, x_is_odd);
        if !cpu.mix_digits(x, y, len, m) {
            settle(&mut x[..len]);
            settle(&mut y[..len]);
        }
        moved = true;
    }
}

/// The matrix of a batch, and whether its first result is the one known to be odd. `first_is_odd`
/// says the same of the operands.
#[inline(always)]
fn batch_matrix(cpu: Cpu, low: [u64; 2], high: [u64; 2], first_is_odd: bool) -> ([u64; 4], bool) {
    let ordered = |[first, second]: [u64; 2]| {
        [select(first_is_odd, second, first), select(first_is_odd, first, second)]
    };
    let (low, high) = (ordered(low), ordered(high));
    let zeros = low[0].trailing_zeros();
    let (x_row, y_row) = if zeros >= DIGIT_BITS {
        ([1, 0], [0, 1 << DIGIT_BITS])
    } else {
        let words =
            SteinWords { low: [low[0] >> zeros, low[1]], high: [high[0] >> zeros, high[1]] };
        let steps = cpu.stein_steps(words, DIGIT_BITS - 1 - zeros);
        // One more subtraction, with the shift that fills the digit.
        let (sum, kept) =
            (steps.factors[0] + steps.factors[1], steps.factors[1] << (steps.room + 1));
        // f·a − g·b is a multiple of 2^52, and f + g ≤ 2^52: that fixes g, unless f is zero.
        let other = |f: u64| f.wrapping_mul(steps.ratio << zeros) & DIGIT;
        ([sum, other(sum)], [kept, select(kept == 0, 1 << DIGIT_BITS, other(kept))])
    };
    arrange(ordered(x_row), ordered(y_row))
}

/// Carries digits that are slightly out of range, and drops the sign. The top words can misjudge
/// which of two close numbers is the larger.
#[cold]
fn settle(digits: &mut [u64]) {
    let mut carry_through = |sign: i64| {
        let mut carry = 0;
        for digit in digits.iter_mut() {
            carry += sign * digit.cast_signed();
            *digit = carry.cast_unsigned() & DIGIT;
            carry >>= DIGIT_BITS;
        }
        digits[digits.len() - 1] >> (DIGIT_BITS - 1) == 1
    };
    if carry_through(1) {
        carry_through(-1);
    }
}
