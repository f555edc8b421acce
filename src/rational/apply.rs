//! A sum or a product as a [`Rational`], whose parts are written straight to their own memory.

use super::formula::Formula;
use super::henrici::{Factors, Parts};
use super::value::Rational;
use super::words;
use crate::int::Int;
use crate::limbs::div::div_exact;
use crate::limbs::{Scratch, halves, with_scratch};

#[inline(always)]
fn joined(negative: bool, factors: [&[u64]; 2], s: &mut Scratch<'_>) -> Int {
    match factors {
        [whole, [1]] | [[1], whole] => Int::from_limbs(negative, whole),
        _ => Int::product(negative, factors, Some(s)),
    }
}

/// The product with a fraction of words, as each term of a series takes. Both gcds are words, and most are 1.
#[inline(always)]
fn scaled(x: Parts<&[u64]>, y: Parts<u64>) -> Rational {
    #[inline(always)]
    fn part(negative: bool, value: &[u64], over: u64, times: u64) -> Int {
        match (over, times) {
            (1, 1) => Int::from_limbs(negative, value),
            (1, _) => Int::product(negative, [value, &[times]], None),
            _ => with_scratch(value.len(), 0, |s| {
                joined(negative, [&div_exact(value, &[over], s), &[times]], s)
            }),
        }
    }
    if y.above == 0 {
        return Rational::ZERO;
    }
    let (first, d) = words::cancel_beside(x.above, y.below);
    let (second, c) = words::cancel_beside(x.below, y.above);
    Rational {
        numerator: part(x.negative != y.negative, x.above, first, c),
        denominator: part(false, x.below, second, d),
    }
}

pub(super) fn apply(formula: Formula, x: &Rational, y: Parts<&[u64]>) -> Rational {
    if let Some(Parts { negative, above, below }) = formula.on_words(x.parts(), y) {
        return Rational {
            numerator: Int::from_limbs(negative, &halves(above)),
            denominator: Int::from_limbs(false, &halves(below)),
        };
    }
    if let Formula::Product = formula
        && let Some((long, short)) = [(x.parts(), y), (y, x.parts())]
            .into_iter()
            .find_map(|(long, short)| Some((long, short.as_words()?)))
    {
        return scaled(long, short);
    }
    // Written in place, since a value that was just stored is slow to move.
    let mut out = Rational::ZERO;
    formula.on_limbs(x.parts(), y, &mut |factors, s| out.set(factors, s));
    out
}

impl Rational {
    /// Multiplies out the factors of a result.
    #[inline(always)]
    pub(super) fn set(
        &mut self,
        Parts { negative, above, below }: Factors<'_>,
        s: &mut Scratch<'_>,
    ) {
        self.numerator = joined(negative, above, s);
        self.denominator = joined(false, below, s);
    }
}
