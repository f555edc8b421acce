//! The heuristic gcd of Char, Geddes and Gonnet: the gcd of two values, read back as a polynomial.
//! docs/algorithms.md shows why a guess that divides both polynomials is their gcd.

use super::basics::Z;
use super::quotient::{SLACK, Split, exact_quotient, read_quotient};
use crate::api;
use crate::int::Int;

/// The bits left for a factor that the values of the cofactors share by chance.
const CHANCE_BITS: u64 = 16;

/// The fixed cost of a try is that of so many more bits in its values.
const TRY_BITS: u64 = 1000;

/// The least width worth a try. By Cauchy's bound, no common root then reaches 2^(width − 1).
pub(super) fn least_width(pair: [&Z; 2]) -> u64 {
    let [a, b] = pair.map(|side| side.height() - side.leading().map_or(0, Int::bits));
    a.min(b) + 3 + CHANCE_BITS
}

/// The gcd of primitive polynomials that are not constant, unless no width up to `most` shows it.
///
/// The first width shows coprime pairs, and gcds with small coefficients. Most others take about half
/// of the height, or less.
pub(crate) fn gcd(pair: [&Z; 2], most: u64) -> Option<Split> {
    let (least, height) = (least_width(pair), pair[0].height().min(pair[1].height()));
    let widths = [least, height / 2 + CHANCE_BITS, height + CHANCE_BITS]
        .map(|width| width.max(least).min(most));
    // A try that costs nearly as much as the next is skipped.
    let cost = |width: u64| width * pair[0].len().max(pair[1].len()) as u64 + TRY_BITS;
    let worthwhile =
        |&at: &usize| widths.get(at + 1).is_none_or(|&next| 2 * cost(next) > 3 * cost(widths[at]));
    (0..widths.len()).filter(worthwhile).find_map(|at| at_width(pair, widths[at].max(least)))
}

fn at_width(pair: [&Z; 2], width: u64) -> Option<Split> {
    let values = pair.map(|side| side.pack(width));
    let value = api::gcd(&values[0], &values[1]);
    if value.bits() < width {
        return Some(Split::Coprime);
    }
    let multiple = Z::unpack(&value, width);
    // Digits that fill the width are a sign that the coefficients did not fit.
    if multiple.height() + 3 > width {
        return None;
    }
    let content = multiple.content();
    let (gcd, value) = if content.is_one() {
        (multiple, value)
    } else {
        (multiple.over(&content), value.over(&content))
    };
    let cofactor = |side: usize| {
        let may_fit = pair[side].height() + SLACK / 2 <= width + gcd.height();
        let read =
            may_fit.then(|| read_quotient(pair[side], &gcd, &values[side].over(&value), width));
        read.flatten().or_else(|| exact_quotient(pair[side], &gcd))
    };
    let cofactors = [cofactor(0)?, cofactor(1)?];
    Some(Split::Common(gcd, cofactors))
}
