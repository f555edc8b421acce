//! Henrici's formulas on fractions of one word over one word, in registers.

use super::henrici::Parts;
use crate::gcd::plain::beside_word;
use crate::limbs::div::hensel::ExactDivisor;
use crate::limbs::{halves, trim, wide_mul};

impl Parts<&[u64]> {
    #[inline(always)]
    pub(super) fn as_words(self) -> Option<Parts<u64>> {
        let (above, below) = match (self.above, self.below) {
            ([], &[below]) => (0, below),
            (&[above], &[below]) => (above, below),
            _ => return None,
        };
        Some(Parts { negative: self.negative, above, below })
    }
}

/// The gcd, for a `word` that is not zero.
#[inline(always)]
fn common(value: u128, word: u64) -> u64 {
    if value == 1 || word == 1 {
        return 1;
    }
    beside_word(trim(&halves(value)), word)
}

/// Two words over their gcd, and that gcd. The second is not zero.
#[inline(always)]
fn cancel(a: u64, b: u64) -> ([u64; 2], u64) {
    match common(a.into(), b) {
        1 => ([a, b], 1),
        gcd => {
            let divisor = ExactDivisor::new(gcd);
            ([divisor.of_limb(a), divisor.of_limb(b)], gcd)
        }
    }
}

/// The gcd of a long number and a word that is not zero; and the word over that.
#[inline(always)]
pub(super) fn cancel_beside(long: &[u64], word: u64) -> (u64, u64) {
    match if word == 1 || long == [1] { 1 } else { beside_word(long, word) } {
        1 => (1, word),
        gcd => (gcd, word / gcd),
    }
}

/// None if the numerator overflows on the way.
#[inline(always)]
pub(super) fn sum(x: Parts<u64>, y: Parts<u64>) -> Option<Parts<u128>> {
    let ([x_own, y_own], shared) = cancel(x.below, y.below);
    let (first, second) = (wide_mul(x.above, y_own), wide_mul(y.above, x_own));
    let (negative, above) = if x.negative == y.negative {
        (x.negative, first.checked_add(second)?)
    } else {
        (x.negative != (first < second), first.abs_diff(second))
    };
    let (above, below) = match common(above, shared) {
        1 => (above, y.below),
        gcd => {
            let divisor = ExactDivisor::new(gcd);
            (divisor.of_double(above), divisor.of_limb(y.below))
        }
    };
    Some(Parts { negative, above, below: wide_mul(x_own, below) })
}

#[inline(always)]
pub(super) fn times(x: Parts<u64>, y: Parts<u64>) -> Parts<u128> {
    let (([a, d], _), ([c, b], _)) = (cancel(x.above, y.below), cancel(y.above, x.below));
    Parts { negative: x.negative != y.negative, above: wide_mul(a, c), below: wide_mul(b, d) }
}
