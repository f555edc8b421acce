//! The Jacobi symbol of operands of any length.

use super::dispatch::{ARRAY_LIMBS, Handover, NO_HANDOVER, Route, Task};
use super::prepare::{FirstDivision, Prepared};
use super::symbol::{self, sign_of, twos_bit};
use super::{in_arrays, stein};
use crate::limbs::config::Config;
use crate::limbs::shift::word_at;
use crate::limbs::{Scratch, in_scratch, trailing_zeros};

/// `(a | b)` for trimmed operands, of which `b` is odd.
#[inline(always)]
pub(crate) fn jacobi(a: &[u64], b: &[u64], s: Option<&mut Scratch<'_>>) -> i8 {
    #[inline(never)]
    fn longer(a: &[u64], b: &[u64], s: Option<&mut Scratch<'_>>) -> i8 {
        solve(Prepared::new(Task::Symbol, [a, b]), s)
    }
    // The plainest cases of the route `Words` need no preparation.
    if a.len().min(b.len()) <= 2 { beside_words(a, b) } else { longer(a, b, s) }
}

#[inline(always)]
fn beside_words(a: &[u64], b: &[u64]) -> i8 {
    symbol::beside_words(Config::cpu(), a, b).expect("one operand is short")
}

#[inline(always)]
fn solve(pair: Prepared<'_>, s: Option<&mut Scratch<'_>>) -> i8 {
    let (cpu, [a, b]) = (Config::cpu(), pair.operands);
    match pair.route {
        Route::Divisor(side) => i8::from(pair.operand(side) == [1]),
        Route::Words => beside_words(a, b),
        Route::Arrays(lead) => in_arrays::jacobi::<ARRAY_LIMBS>(cpu, lead, [a, b]),
        Route::Uneven => uneven(a, b, s),
        Route::Relay(handover) => in_registers(a, b, handover, s),
        Route::Euclid(_) => in_registers(a, b, NO_HANDOVER, s),
    }
}

#[inline(never)]
fn in_registers(a: &[u64], b: &[u64], handover: Handover, s: Option<&mut Scratch<'_>>) -> i8 {
    stein::in_registers(s, [a, b], |pair, room| symbol::of_registers(pair, handover, room))
}

#[inline(never)]
fn uneven(a: &[u64], b: &[u64], s: Option<&mut Scratch<'_>>) -> i8 {
    in_scratch(s, [a, b], |s| divided(a, b, s))
}

#[inline(never)]
fn divided(a: &[u64], b: &[u64], s: &mut Scratch<'_>) -> i8 {
    let (division, rest) = FirstDivision::new([a, b], s);
    let (mut pair, mut flips) = (division.leaves(Task::Symbol, [a, b], &rest), 0);
    if division.side == 1 {
        // For an odd x, reciprocity makes (a | x) this sign times (x | the odd part of a). That symbol is the same
        // for `b` and its remainder.
        let twos = trailing_zeros(a);
        let sign = |x: u64| twos_bit(x, twos) ^ word_at(a, twos) & x;
        if twos == 0 {
            flips = sign(b[0]);
            pair.swap();
        } else {
            flips = sign(b[0]) ^ sign(rest[0]);
        }
    }
    sign_of(flips) * solve(pair, Some(s))
}
