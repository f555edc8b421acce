//! Fractions of either type of big integer, on limbgcd. Parts come as a/b and c/d, and one that is missing is 1.

use core::cmp::Ordering;

use limbgcd::Fraction;

use super::foreign::Big;
use super::limbs::{Found, Lent, len, lend, word};
use crate::parts::Operator;
use crate::ratio::Ratio;

#[inline(always)]
fn over<T>(numerator: T, denominator: T) -> Fraction<T> {
    Fraction { numerator, denominator }
}

#[inline(always)]
fn ratio<B>(found: Result<Fraction<Found<B>>, limbgcd::Error>) -> Option<Ratio<B>> {
    let Fraction { numerator, denominator } = found.ok()?;
    Some(Ratio::lowest(numerator.0?, denominator.0?))
}

/// In lowest terms, as the product of a/1 and 1/b.
pub(super) fn reduced<B: Big>(a: &B, b: &B) -> Option<Ratio<B>> {
    apply(Operator::Mul, Some(a), None, None, Some(b))
}

/// Over 1.
pub(super) fn lcm<B: Big>(a: &B, b: &B) -> Option<Ratio<B>> {
    let lcm = lend([Some(a), Some(b), None, None], |[a, b, ..]| limbgcd::lcm(&a, &b));
    Some(Ratio::lowest(lcm.0?, B::one()))
}

/// `None` unless both denominators are positive.
pub(super) fn order<B: Big>(a: &B, b: &B, c: &B, d: &B) -> Option<Ordering> {
    let sign = |it: &B| if it.split().0 { -1 } else { i8::from(len(Some(it)) > 0) };
    match [sign(a), sign(b), sign(c), sign(d)] {
        [first, 1, second, 1] if first != second => Some(first.cmp(&second)),
        [_, 1, _, 1] => {
            lend([a, b, c, d].map(Some), |[a, b, c, d]| over(a, b).compare(&over(c, d)).ok())
        }
        _ => None,
    }
}

/// For fractions in lowest terms.
#[inline(never)]
pub(super) fn apply<B: Big>(
    operator: Operator,
    a: Option<&B>,
    b: Option<&B>,
    c: Option<&B>,
    d: Option<&B>,
) -> Option<Ratio<B>> {
    if let (Some(a), Some(b), Some(c), Some(d)) = (word(a), word(b), word(c), word(d)) {
        // Here the lengths are known, and most of the code falls away.
        let lent = [
            Lent::new(a.0, &a.1),
            Lent::new(b.0, &b.1),
            Lent::new(c.0, &c.1),
            Lent::new(d.0, &d.1),
        ];
        return henrici(operator, lent);
    }
    // Matrices are full of zeros, beside which nothing need be copied twice.
    let is_zero = |it: Option<&B>| it.is_some() && len(it) == 0;
    match (operator, is_zero(a), is_zero(c)) {
        (Operator::Add | Operator::Sub, _, true) => cloned(a, b),
        (Operator::Add, true, _) => cloned(c, d),
        (Operator::Mul | Operator::Div, true, false) => cloned(a, None),
        (Operator::Mul, _, true) => cloned(c, None),
        _ => lend(
            [a, b, c, d],
            #[inline(always)]
            |lent| henrici(operator, lent),
        ),
    }
}

#[inline(always)]
fn cloned<B: Big>(above: Option<&B>, below: Option<&B>) -> Option<Ratio<B>> {
    Some(Ratio::lowest(above?.clone(), below.map_or_else(B::one, B::clone)))
}

#[inline(always)]
fn henrici<B: Big>(operator: Operator, [a, b, mut c, mut d]: [Lent<'_, B>; 4]) -> Option<Ratio<B>> {
    match operator {
        Operator::Sub => c.negative ^= true,
        Operator::Div => (c, d) = (d, c),
        Operator::Add | Operator::Mul => {}
    }
    match operator {
        Operator::Add | Operator::Sub => ratio(over(a, b).plus(&over(c, d))),
        Operator::Mul | Operator::Div => ratio(over(a, b).times(&over(c, d))),
    }
}
