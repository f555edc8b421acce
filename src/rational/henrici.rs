//! Sums and products of fractions in lowest terms, by Henrici's formulas: they cancel before they
//! multiply, so that each gcd is of the shortest numbers that can share a factor.

use core::ops::Deref;

use crate::gcd::dispatch::Algorithm;
use crate::gcd::plain::{gcd, gcd_then};
use crate::limbs::add::{add, distance};
use crate::limbs::div::hensel::ExactDivisor;
use crate::limbs::div::{div_exact, side_and_quotient};
use crate::limbs::mul::{add_product, mul, product};
use crate::limbs::{Buffer, Scratch, as_double, equal, halves};

/// A fraction in lowest terms. Limbs are trimmed; a zero may have either sign.
#[derive(Clone, Copy)]
pub(super) struct Parts<T> {
    pub(super) negative: bool,
    pub(super) above: T,
    pub(super) below: T,
}

/// A result, each part of which is still to be multiplied out. So it can be written straight to its place.
pub(super) type Factors<'a> = Parts<[&'a [u64]; 2]>;

/// A gcd, or a number after a cancellation. Most are short or unchanged, and then take no scratch.
enum Reduced<'a, 's> {
    Same(&'a [u64]),
    /// Not zero.
    Short([u64; 2]),
    Long(Buffer<'s>),
}

impl<'a, 's> Reduced<'a, 's> {
    const ONE: Self = Self::Same(&[1]);

    #[inline(always)]
    fn new(value: &'a [u64], divisor: &[u64], s: &mut Scratch<'s>) -> Self {
        match (value, divisor) {
            (_, [1]) => Self::Same(value),
            ([_] | [_, _], _) => {
                let [value, divisor] =
                    [value, divisor].map(|it| as_double(it).expect("a divisor is no longer"));
                Self::Short(halves(ExactDivisor::quotient(value, divisor)))
            }
            _ if equal(value, divisor) => Self::ONE,
            _ => Self::Long(div_exact(value, divisor, s)),
        }
    }
}

impl Deref for Reduced<'_, '_> {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Same(limbs) => limbs,
            Self::Short(limbs) => &limbs[..1 + usize::from(limbs[1] != 0)],
            Self::Long(limbs) => limbs,
        }
    }
}

/// The gcd, for a `b` that is not zero.
#[inline(always)]
fn common<'a, 's>(a: &[u64], b: &'a [u64], s: &mut Scratch<'s>) -> Reduced<'a, 's> {
    match (a, b) {
        ([1], _) | (_, [1]) => Reduced::ONE,
        ([], _) => Reduced::Same(b),
        ([_] | [_, _], _) | (_, [_] | [_, _]) => Reduced::Short(halves(short_gcd(a, b))),
        _ if equal(a, b) => Reduced::Same(b),
        _ => Reduced::Long(gcd(Algorithm::Auto, a, b, s)),
    }
}

#[inline(never)]
fn short_gcd(a: &[u64], b: &[u64]) -> u128 {
    gcd_then(Algorithm::Auto, a, b, as_double).expect("a short gcd")
}

/// Takes a result.
pub(super) type Finish<'a> = &'a mut dyn FnMut(Factors<'_>, &mut Scratch<'_>);

/// With g = gcd(b, d), a/b + c/d is t over (b/g)·d, where t = a·(d/g) + c·(b/g). Only a factor of g
/// can cancel.
pub(super) fn sum(x: Parts<&[u64]>, y: Parts<&[u64]>, s: &mut Scratch<'_>, finish: Finish<'_>) {
    // In a series, each denominator is often a word times the last. The test for that also finds the word.
    let multiple = side_and_quotient([x.below, y.below]);
    let shared = match multiple {
        Some((side, _)) => Reduced::Same([x.below, y.below][side]),
        None => common(x.below, y.below, s),
    };
    let x_own = match multiple {
        Some((side, word)) => Reduced::Short([[1, word][side], 0]),
        None => Reduced::new(x.below, &shared, s),
    };
    let y_own = match multiple {
        Some((side, word)) => Reduced::Short([[word, 1][side], 0]),
        None => Reduced::new(y.below, &shared, s),
    };
    let terms = [[x.above, &*y_own], [y.above, &*x_own]];
    let (above, turned) = combination(terms, x.negative != y.negative, s);
    let negative = x.negative != turned;
    let cancelled = common(&above, &shared, s);
    // Either denominator can take the cancellation, so the shorter does. With none, the longer has the smaller factor.
    let x_is_less = (x_own.len(), x_own.last()) < (y_own.len(), y_own.last());
    let (whole, other_own) =
        if x_is_less != (*cancelled == [1]) { (x.below, &y_own) } else { (y.below, &x_own) };
    let above = Reduced::new(&above, &cancelled, s);
    let whole = Reduced::new(whole, &cancelled, s);
    finish(Parts { negative, above: [&above, &[1]], below: [&whole, other_own] }, s);
}

/// `u·x + v·y` for natural numbers `[u, v]`, given the gcd of the denominators. Any factor of their lcm can cancel, so
/// this pays only where that is hardly longer than their gcd.
pub(super) fn weighted_sum(
    [x, y]: [Parts<&[u64]>; 2],
    [u, v]: [&[u64]; 2],
    shared: &[u64],
    s: &mut Scratch<'_>,
    finish: Finish<'_>,
) {
    let x_own = Reduced::new(x.below, shared, s);
    let y_own = Reduced::new(y.below, shared, s);
    let (u, v, below) = (product(u, &y_own, s), product(v, &x_own, s), product(x.below, &y_own, s));
    let (above, turned) = combination([[x.above, &u], [y.above, &v]], x.negative != y.negative, s);
    let cancelled = common(&above, &below, s);
    let above = Reduced::new(&above, &cancelled, s);
    let below = Reduced::new(&below, &cancelled, s);
    let negative = x.negative != turned;
    finish(Parts { negative, above: [&above, &[1]], below: [&below, &[1]] }, s);
}

/// The sum of two products, or the size of their difference and whether that is negative.
#[inline(always)]
fn combination<'s>(
    [[a, b], [c, d]]: [[&[u64]; 2]; 2],
    subtract: bool,
    s: &mut Scratch<'s>,
) -> (Buffer<'s>, bool) {
    let mut total = s.take((a.len() + b.len()).max(c.len() + d.len()) + 1);
    let (first, rest) = total.split_at_mut(a.len() + b.len());
    mul(first, a, b, s);
    rest.fill(0);
    let turned = subtract && distance(s.cpu(), &mut total, &product(c, d, &mut s.frame()));
    match (c, d) {
        _ if subtract => {}
        ([1], other) | (other, [1]) => _ = add(s.cpu(), &mut total, other),
        _ => add_product(&mut total, c, d, s),
    }
    (total.trimmed(), turned)
}

/// Each numerator can share a factor only with the other denominator.
pub(super) fn times(x: Parts<&[u64]>, y: Parts<&[u64]>, s: &mut Scratch<'_>, finish: Finish<'_>) {
    // Each has a statement of its own, since a value that was just stored is slow to move.
    let is_shared = equal(x.below, y.below);
    let first = if is_shared { Reduced::ONE } else { common(x.above, y.below, s) };
    let second = if is_shared { Reduced::ONE } else { common(y.above, x.below, s) };
    times_over(x, y, [&first, &second], s, finish);
}

/// The same, given the gcds of `x`'s numerator and of `y`'s with the other denominator.
#[inline(always)]
pub(super) fn times_over(
    x: Parts<&[u64]>,
    y: Parts<&[u64]>,
    [first, second]: [&[u64]; 2],
    s: &mut Scratch<'_>,
    finish: Finish<'_>,
) {
    let a = Reduced::new(x.above, first, s);
    let b = Reduced::new(x.below, second, s);
    let c = Reduced::new(y.above, second, s);
    let d = Reduced::new(y.below, first, s);
    finish(Parts { negative: x.negative != y.negative, above: [&a, &c], below: [&b, &d] }, s);
}
