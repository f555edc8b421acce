//! Sends fractions of `BigInt` and `BigUint` to limbgcd.
//!
//! A function gives `None` for any other type, and wherever the original would panic. The code for any type then takes
//! over, and panics in the same way.

mod foreign;
mod formulas;
mod limbs;

use core::cmp::Ordering;

use num_bigint::{BigInt, BigUint};

use self::foreign::Big;
use crate::parts::{Operator, Parts};
use crate::ratio::Ratio;

/// The expression for `BigInt` if `T` is that, and otherwise for `BigUint`. It calls that type `B`.
macro_rules! either {
    ($expression:expr) => {
        if BigInt::is::<T>() {
            type B = BigInt;
            $expression
        } else {
            type B = BigUint;
            $expression
        }
    };
}

/// Whether this is one of the two types.
#[inline(always)]
pub(crate) fn is<T>() -> bool {
    either!(B::is::<T>())
}

/// Whether these are big integers in lowest terms.
#[inline(always)]
pub(crate) fn is_lowest<T>(parts: &Parts<'_, T>) -> bool {
    is::<T>() && parts.terms.are_lowest
}

/// The limbs of a big integer.
#[inline(always)]
pub(crate) fn len<T>(value: &T) -> usize {
    either!(limbs::len(B::of(value)))
}

#[inline(always)]
pub(crate) fn reduced<T>(numer: &T, denom: &T) -> Option<Ratio<T>> {
    either!(B::run(|| formulas::reduced(B::of(numer)?, B::of(denom)?)))
}

#[inline(always)]
pub(crate) fn lcm<T>(a: &T, b: &T) -> Option<T> {
    either!(B::run(|| formulas::lcm(B::of(a)?, B::of(b)?))).map(|whole| whole.numer)
}

/// That of a/b and c/d, if b and d are positive.
#[inline(always)]
pub(crate) fn order<T>([a, b, c, d]: [&T; 4]) -> Option<Ordering> {
    either!(formulas::order(B::of(a)?, B::of(b)?, B::of(c)?, B::of(d)?))
}

/// The result in lowest terms.
#[inline(always)]
pub(crate) fn apply<T>(operator: Operator, [x, y]: [Parts<'_, T>; 2]) -> Option<Ratio<T>> {
    if is::<T>() && !(x.terms.are_lowest && y.terms.are_lowest) {
        return after_reducing(operator, [x, y]);
    }
    let (b, d) = (x.denom, y.denom);
    either!(B::run(|| formulas::apply(
        operator,
        B::of(x.numer),
        b.and_then(B::of),
        B::of(y.numer),
        d.and_then(B::of)
    )))
}

/// Reduces one operand that needs it.
#[inline(never)]
fn after_reducing<T>(operator: Operator, [x, y]: [Parts<'_, T>; 2]) -> Option<Ratio<T>> {
    match x.terms.are_lowest {
        true => apply(operator, [x, reduced(y.numer, y.denom?)?.parts()]),
        false => apply(operator, [reduced(x.numer, x.denom?)?.parts(), y]),
    }
}
