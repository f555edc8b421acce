//! Batches of Stein steps on 52-bit digits, for back ends whose vectors multiply those.
//!
//! A batch shifts out exactly one digit, so its last shift may be cut short, and leave `x` even.
//! Between batches the top digit is below 2^51, which leaves a bit for a sign; the digits above it
//! are zero modulo 2^52.

use core::hint::select_unpredictable as select;

use super::follower::{BatchMatrix, Follower};
use crate::arch::{Cpu, DIGIT_BITS, FLOAT_ENTRY_BITS, SteinWords, twos_mask};
use crate::gcd::tally;
use crate::gcd::word_matrix::WordMatrix;
use crate::limbs::Scratch;
use crate::limbs::floats::{digits_for, limbs_for};

const DIGIT: u64 = (1 << DIGIT_BITS) - 1;

/// The leading words are within 2^11 of the truth. Entries that suit floats shrink that to 2^9, and
/// each step adds less than 1.
const ERROR: u64 = (1 << 9) + DIGIT_BITS as u64;

/// Runs batches on two odd numbers in all but the first limb of the slices, until two digits are left
/// or a batch is irregular. Returns the limbs that then hold them; `x` may be even.
pub(super) fn run(
    [x_limbs, y_limbs]: [&mut [u64]; 2],
    follower: &mut impl Follower,
    s: &mut Scratch<'_>,
) -> usize {
    let (limbs, cpu, mut s) = (x_limbs.len() - 1, s.cpu(), s.frame());
    let capacity = digits_for(limbs).next_multiple_of(8);
    let mut buffer = s.take(2 * capacity);
    cpu.with_digits(
        #[inline(always)]
        |cpu| {
            let (mut x, mut y) = buffer.split_at_mut(capacity);
            y = &mut y[..capacity];
            cpu.cut_digits([x, y], [&x_limbs[1..], &y_limbs[1..]]);
            let mut len = digits_for(limbs);
            let low = |digits: &[u64]| digits[0] | digits[1] << DIGIT_BITS;
            while let Some(high) = leading([x, y], &mut len)
                && let Some((m, exchanged)) = batch(cpu, [low(x), low(y)], high, follower)
            {
                if !cpu.mix_digits(x, y, len, m.0) {
                    settle(&mut x[..len]);
                    settle(&mut y[..len]);
                }
                (x, y) = if exchanged { (y, x) } else { (x, y) };
            }
            let end = limbs_for(len).min(limbs);
            cpu.join_digits([&mut x_limbs[..end], &mut y_limbs[..end]], [x, y]);
            end
        },
    )
}

/// Shortens `len` as far as it can. Returns up to 63 bits of both numbers from one position; or none
/// if one of those vanishes, or two digits are left.
#[inline(always)]
fn leading([x, y]: [&[u64]; 2], len: &mut usize) -> Option<[u64; 2]> {
    let top = loop {
        let (top, next) = ((x[*len - 1] | y[*len - 1]) & DIGIT, x[*len - 2] | y[*len - 2]);
        // The top digit goes if the next leaves a bit for the sign. That is as likely as not,
        // so it takes no branch.
        let goes = top | next >> (DIGIT_BITS - 1) == 0;
        *len -= usize::from(goes);
        if *len == 2 {
            return None;
        }
        if top | next != 0 {
            break select(goes, next, top);
        }
    };
    debug_assert!(top >> (DIGIT_BITS - 1) == 0);
    let (len, shift) = (*len, top.leading_zeros() - 1);
    let leading = |side: &[u64]| {
        (side[len - 1] & DIGIT) << shift | side[len - 2] << (63 - DIGIT_BITS) >> (63 - shift)
    };
    Some([leading(x), leading(y)]).filter(|high| high[0].min(high[1]) != 0)
}

/// The matrix of a batch on numbers of which the second is odd, and whether it is the first result,
/// not the second, that is known to be odd. None if the follower cannot take it.
#[inline(always)]
fn batch<F: Follower>(
    cpu: Cpu,
    low: [u64; 2],
    high: [u64; 2],
    follower: &mut F,
) -> Option<(BatchMatrix, bool)> {
    let zeros = low[0].trailing_zeros();
    if zeros >= DIGIT_BITS {
        return (!F::EXACT).then_some((WordMatrix([1, 0, 0, 1 << DIGIT_BITS]), false));
    }
    let (odd, room) = ([low[0] >> zeros, low[1]], DIGIT_BITS - 1 - zeros);
    let words = SteinWords::new(odd, [high[0] >> zeros, high[1]], room);
    let (mut words, ratio) = cpu.stein_steps(words, F::SYMBOL);
    // One more step, with the shift that fills the digit.
    words.step(words.room + 1, F::SYMBOL);
    // f·a − g·b is a multiple of 2^52, and f + g ≤ 2^52: that fixes g, unless f is zero.
    let other = |f: u64| f.wrapping_mul(ratio << zeros) & DIGIT;
    let ([sum, kept], exchanged) = (words.factors, words.is_exchanged());
    let kept_other = select(kept == 0, 1 << DIGIT_BITS, other(kept));
    let rows = [[sum, other(sum)], [kept, kept_other]];
    // The positive row comes first.
    let pick = |row: usize, at: usize| select(exchanged, rows[1 - row][at], rows[row][at]);
    let m = WordMatrix([pick(0, 0), pick(0, 1), pick(1, 0), pick(1, 1)]);
    debug_assert!(m.is_batch(DIGIT_BITS, low));
    if F::EXACT && !(m.spread() >> FLOAT_ENTRY_BITS == 0 && words.is_certain(ERROR)) {
        tally::count(|steps| &mut steps.doubts);
        return None;
    }
    follower.narrow_batch(m, DIGIT_BITS);
    follower.exchange(exchanged);
    // The twos that came first, and the −1 in a negative `x`.
    let outer = low[1] & u64::from(twos_mask(zeros)) ^ select(exchanged, words.low[1] & 2, 0);
    follower.flip(words.flips ^ outer);
    Some((m, exchanged))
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
        tally::count(|steps| &mut steps.doubts);
        carry_through(-1);
    }
}
