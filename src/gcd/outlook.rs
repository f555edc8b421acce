//! A glance at the ends of two trimmed numbers, to tell which driver will be the faster.

use core::hint::select_unpredictable as select;

use super::euclid::{self, Goal};
use super::lehmer::{self, is_near_golden};
use super::pair::Pair;
use crate::limbs::shift::word_at;
use crate::limbs::{Scratch, bits, trailing_zeros};

/// From this difference in bits, a division is faster than Stein's steps, which remove two bits each.
pub(super) const UNEVEN_BITS: u64 = 60;

/// From here the shortest trial costs under a twentieth of Stein's algorithm.
const TRIAL_LIMBS: usize = 48;

/// Whether Stein's batches are likely to get far, and to beat Euclid's algorithm with cofactors.
#[inline(always)]
pub(super) fn favours_stein(a: &[u64], b: &[u64], s: &mut Scratch<'_>) -> bool {
    a.len().min(b.len()) >= 2
        && (a[0] != b[0] || a[0] == 0)
        && bits(a).abs_diff(bits(b)) < UNEVEN_BITS
        && trailing_zeros(a).abs_diff(trailing_zeros(b)) < UNEVEN_BITS
        && !starts_with_ones(a, b)
        && limbs_past_huge_quotient(a, b, s).is_none()
}

/// Whether the quotients start with a long run of ones, which Euclid's algorithm takes by subtraction.
#[inline(always)]
fn starts_with_ones(a: &[u64], b: &[u64]) -> bool {
    let [x, y] = leading(a, b);
    is_near_golden([x.max(y), x.min(y)])
}

/// If Euclid's algorithm soon meets a huge quotient, the limbs at which it is past that. It may then
/// end in linear time, while Stein's steps would pass the quotient by. Neither number is zero.
#[inline(always)]
pub(super) fn limbs_past_huge_quotient(a: &[u64], b: &[u64], s: &mut Scratch<'_>) -> Option<usize> {
    let shorter = a.len().min(b.len());
    let seen = match small_fraction(a, b) {
        Some(Ratio::Beside) => 2,
        None if shorter >= TRIAL_LIMBS && a[0] != b[0] => trial(a, b, s)?,
        _ => return None,
    };
    Some(shorter.saturating_sub(seen))
}

/// Runs Euclid's algorithm half way through the top limbs. If a huge quotient stops it, returns how
/// many limbs it looked at.
#[inline(never)]
fn trial(a: &[u64], b: &[u64], s: &mut Scratch<'_>) -> Option<usize> {
    /// A quotient that reaches this many bits above the middle, and down to it, is huge.
    const MARGIN: u64 = 56;

    // Beyond the least, this many cost under a fiftieth of the whole gcd. The trial is quadratic, so it
    // stops growing where the gcd no longer is.
    let (seen, mut s) = ((a.len().min(b.len()) / 8).clamp(8, 132) - 4, s.frame());
    let skip = a.len().max(b.len()) - seen;
    let [mut x, mut y] = [a, b].map(|side| s.padded(side.get(skip..).unwrap_or_default(), seen));
    let mut pair = Pair::new([&mut x, &mut y]);
    let floor = pair.bits() / 2;
    if lehmer::steps(&mut pair, floor, floor + MARGIN, &mut (), &mut (), s.cpu()) {
        return None;
    }
    // What stopped those may be a quotient that is merely large.
    euclid::reduce(&mut pair, Goal::Floor(floor), &mut (), &mut (), &mut s);
    (pair.bits() > floor + MARGIN).then_some(seen)
}

/// Where a ratio stands to a fraction that its top words cannot tell from it.
#[derive(PartialEq, Eq)]
enum Ratio {
    /// The low words agree with the fraction.
    At,
    Beside,
}

/// Looks for such a fraction, of up to 17 bits. Neither number is zero.
#[inline(always)]
fn small_fraction(a: &[u64], b: &[u64]) -> Option<Ratio> {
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
            return Some(if errors[1] == 0 { Ratio::At } else { Ratio::Beside });
        }
        ratio = 1.0 / rest;
    }
    None
}

/// The top 63 bits of two numbers, from one position.
#[inline(always)]
fn leading(a: &[u64], b: &[u64]) -> [u64; 2] {
    let start = bits(a).max(bits(b)).saturating_sub(63);
    [word_at(a, start), word_at(b, start)]
}
