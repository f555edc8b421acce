//! A glance at the ends of two trimmed numbers, to tell which driver will be the faster.

use core::hint::select_unpredictable as select;

use super::lehmer::is_near_golden;
use crate::limbs::bits;
use crate::limbs::shift::word_at;

/// From this difference in bits, a division is faster than Stein's steps, which remove two bits each.
pub(super) const UNEVEN_BITS: u64 = 60;

/// Whether Stein's batches are likely to get far, and to beat Euclid's algorithm with cofactors.
#[inline(always)]
pub(super) fn favours_stein(a: &[u64], b: &[u64]) -> bool {
    a.len().min(b.len()) >= 2
        && (a[0] != b[0] || a[0] == 0)
        && bits(a).abs_diff(bits(b)) < UNEVEN_BITS
        && !meets_huge_quotient(a, b)
}

/// Whether the quotients start with a long run of ones, which Euclid's algorithm takes by subtraction.
#[inline(always)]
pub(super) fn starts_with_ones(a: &[u64], b: &[u64]) -> bool {
    let [x, y] = leading(a, b);
    is_near_golden([x.max(y), x.min(y)])
}

/// Whether the ratio is very near a small fraction, but the low words say that it is not that.
/// Euclid's algorithm then soon meets a huge quotient, and may end in linear time; Stein's steps
/// would pass it by. Neither number is zero.
#[inline(always)]
pub(super) fn meets_huge_quotient(a: &[u64], b: &[u64]) -> bool {
    /// Adding this to a value below 2^51 in size rounds it to an integer.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    /// One over a huge quotient. The noise of doubles stays below it for fractions of up to 17 bits.
    const TINY: f64 = 1.0 / (1 << 16) as f64;

    let [x, y] = leading(a, b).map(u64::cast_signed);
    let (small, large) = select(x < y, (a[0], b[0]), (b[0], a[0]));
    // The continued fraction by nearest integers, to a depth that the lengths repay. Other work can
    // go on meanwhile, since its branch is seldom taken.
    let mut ratio = x.min(y) as f64 / x.max(y) as f64;
    // `q·small − p·large` for the last two convergents, modulo B.
    let mut errors = [small, large.wrapping_neg()];
    for _ in 0..(a.len() + 3).min(14) {
        let raised = ratio + ROUNDER;
        let (term, rest) =
            (raised.to_bits().wrapping_sub(ROUNDER.to_bits()), ratio - (raised - ROUNDER));
        errors = [errors[1], errors[0].wrapping_add(term.wrapping_mul(errors[1]))];
        if rest.abs() < TINY {
            return errors[1] != 0;
        }
        ratio = 1.0 / rest;
    }
    false
}

/// The top 63 bits of two numbers, from one position.
#[inline(always)]
fn leading(a: &[u64], b: &[u64]) -> [u64; 2] {
    let start = bits(a).max(bits(b)).saturating_sub(63);
    [word_at(a, start), word_at(b, start)]
}
