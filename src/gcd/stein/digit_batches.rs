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
    let (x, y) = buffer.split_at_mut(capacity(limbs));
    cpu.with_digits(
        #[inline(always)]
        |cpu| {
            cpu.cut_digits([x, y], [&x_limbs[..limbs], &y_limbs[..limbs]]);
            let len = match batches(cpu, x, y, digits_for(limbs)) {
                2 => {
                    let value = |side: &[u64]| {
                        u128::from(side[0]) | u128::from(side[1] & DIGIT) << DIGIT_BITS
                    };
                    return Stop::Small(gcd_double(cpu, value(x), value(y)));
                }
                len => len,
            };
            let end = (len * 13).div_ceil(16).min(limbs);
            cpu.join_digits([&mut x_limbs[..end], &mut y_limbs[..end]], [x, y]);
            Stop::Irregular { start: 0, end, stalled: false }
        },
    )
}

/// Runs at least one batch, and more until two digits are left or the lengths differ much. Returns
/// the digits that are left.
#[inline(always)]
fn batches<'a>(cpu: Cpu, x: &'a mut [u64], y: &'a mut [u64], mut len: usize) -> usize {
    let y = &mut y[..x.len()];
    let (mut sides, mut least) = ((x, y), 0);
    loop {
        // `y` is odd.
        let (x, y) = sides;
        let mut any = (x[len - 1] | y[len - 1]) & DIGIT;
        // The top digit goes if the next leaves a bit for the sign. That is as likely as not, so it
        // takes no branch.
        let next = x[len - 2] | y[len - 2];
        let spare = any | next >> (DIGIT_BITS - 1) == 0;
        (len, any) = (len - usize::from(spare), select(spare, next, any));
        if len == 2 {
            return len;
        }
        if any == 0 && spare {
            sides = (x, y);
            continue;
        }
        let shift = any.leading_zeros() - 1;
        let leading = |side: &[u64]| {
            (side[len - 1] & DIGIT) << shift | side[len - 2] << (63 - DIGIT_BITS) >> (63 - shift)
        };
        let high = [leading(x), leading(y)];
        if high[0].min(high[1]) < least {
            return len;
        }

        let (m, exchanged) = batch_matrix(cpu, [x[0], y[0]], high);
        if !cpu.mix_digits(x, y, len, m) {
            settle(&mut x[..len]);
            settle(&mut y[..len]);
        }
        (sides, least) = (exchange(exchanged, x, y), 1);
    }
}

/// Exchanges two slices if asked, without a branch.
#[inline(always)]
fn exchange<'a>(
    exchanged: bool,
    x: &'a mut [u64],
    y: &'a mut [u64],
) -> (&'a mut [u64], &'a mut [u64]) {
    if exchanged { (y, x) } else { (x, y) }
}

/// The matrix of a batch on numbers of which the second is odd, and whether it is the first result,
/// not the second, that is known to be odd.
#[inline(always)]
fn batch_matrix(cpu: Cpu, low: [u64; 2], high: [u64; 2]) -> ([u64; 4], bool) {
    let zeros = low[0].trailing_zeros();
    if zeros >= DIGIT_BITS {
        return ([1, 0, 0, 1 << DIGIT_BITS], false);
    }
    let words = SteinWords { low: [low[0] >> zeros, low[1]], high: [high[0] >> zeros, high[1]] };
    let steps = cpu.stein_steps(words, DIGIT_BITS - 1 - zeros);
    // One more subtraction, with the shift that fills the digit.
    let (sum, kept) = (steps.factors[0] + steps.factors[1], steps.factors[1] << (steps.room + 1));
    // f·a − g·b is a multiple of 2^52, and f + g ≤ 2^52: that fixes g, unless f is zero.
    let other = |f: u64| f.wrapping_mul(steps.ratio << zeros) & DIGIT;
    arrange([sum, other(sum)], [kept, select(kept == 0, 1 << DIGIT_BITS, other(kept))])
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
