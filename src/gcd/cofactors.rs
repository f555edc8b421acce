//! The extended gcd.
//!
//! It runs Euclid's algorithm alone, which never misses a short chain. Euclid's cofactors are the least ones, and
//! those are GMP's.

use super::dispatch::{COFACTOR_LIMBS, NO_HANDOVER, Route, Task};
use super::followers::erased;
use super::prepare::{FirstDivision, Prepared};
use super::stein::{self, Registers};
use super::tape::Tape;
use super::{euclid, in_arrays};
use crate::limbs::config::Config;
use crate::limbs::div::limb;
use crate::limbs::{Buffer, Scratch, padded, trim, with_scratch};

/// `gcd = x·a − y·b`, or its negative if `x_negative`.
pub(crate) struct Cofactors<T> {
    pub(crate) gcd: T,
    pub(crate) x: T,
    pub(crate) y: T,
    pub(crate) x_negative: bool,
}

impl<T> Cofactors<T> {
    #[inline(always)]
    pub(crate) fn map<'a, U>(&'a self, mut view: impl FnMut(&'a T) -> U) -> Cofactors<U> {
        let Self { gcd, x, y, x_negative } = self;
        Cofactors { gcd: view(gcd), x: view(x), y: view(y), x_negative: *x_negative }
    }
}

/// When a caller needs the cofactors. Those that it does not are arbitrary.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Always,
    IfCoprime,
}

/// Calls `finish` with the extended gcd of trimmed operands.
#[inline(always)]
pub(crate) fn xgcd_then<R>(a: &[u64], b: &[u64], finish: impl FnOnce(Cofactors<&[u64]>) -> R) -> R {
    if let (&[a], &[b]) = (a, b) {
        return finish(of_words(a, b).map(core::slice::from_ref));
    }
    let pair = Prepared::new(Task::Cofactors, [a, b]);
    match pair.route {
        Route::Divisor(side) => finish(of_divisor(pair.operand(side), side)),
        Route::Arrays(_) => finish(in_array([a, b]).map(|part| trim(part))),
        _ => with_scratch(a.len(), b.len(), |s| {
            let found = unless_divisor(&pair, Wanted::Always, s);
            finish(match &found {
                Ok(found) => found.map(|part| &**part),
                &Err(side) => of_divisor(pair.operand(side), side),
            })
        }),
    }
}

/// The extended gcd of trimmed operands.
pub(crate) fn xgcd<'s>(a: &[u64], b: &[u64], s: &mut Scratch<'s>) -> Cofactors<Buffer<'s>> {
    solve(&Prepared::new(Task::Cofactors, [a, b]), Wanted::Always, s)
}

/// It also takes a pair that was prepared for an inverse. Stein's algorithm never takes over here.
#[inline(always)]
pub(super) fn solve<'s>(
    pair: &Prepared<'_>,
    wanted: Wanted,
    s: &mut Scratch<'s>,
) -> Cofactors<Buffer<'s>> {
    unless_divisor(pair, wanted, s)
        .unwrap_or_else(|side| of_divisor(pair.operand(side), side).map(|part| s.copy(part)))
}

/// The same; or the side of an operand that turns out to divide the other, since that answer needs no copy.
fn unless_divisor<'s>(
    pair: &Prepared<'_>,
    wanted: Wanted,
    s: &mut Scratch<'s>,
) -> Result<Cofactors<Buffer<'s>>, usize> {
    match pair.route {
        Route::Divisor(side) => Err(side),
        Route::Words => Ok(beside_word(pair.operands, s)),
        Route::Uneven => {
            let (division, rest) = FirstDivision::new(pair.operands, s);
            if trim(&rest).is_empty() {
                return Err(1 - division.side);
            }
            let mut found = solve(&pair.after(&division, &rest), wanted, s);
            division.lift([&mut found.y, &mut found.x], s);
            Ok(found)
        }
        // From arrays, the results would have to be copied to the scratch.
        Route::Euclid(_) | Route::Arrays(_) | Route::Relay(_) => {
            Ok(on_tape(pair.operands, wanted, s))
        }
    }
}

/// For `a` and `b` not both zero.
#[inline(always)]
pub(super) fn of_words(a: u64, b: u64) -> Cofactors<u64> {
    let end = euclid::finish(a, b, 0, &mut (), Config::cpu());
    let [y, x] = end.column();
    Cofactors { gcd: end.gcd, x, y, x_negative: end.side == 1 }
}

/// The cofactor of the divisor is 1, unless that is zero. The other is 0.
#[inline(always)]
fn of_divisor(gcd: &[u64], side: usize) -> Cofactors<&[u64]> {
    let unit = |at: usize| &[1][..usize::from(at == side && !gcd.is_empty())];
    Cofactors { gcd, x: unit(0), y: unit(1), x_negative: side == 1 }
}

#[inline(never)]
fn in_array([a, b]: [&[u64]; 2]) -> Cofactors<[u64; COFACTOR_LIMBS]> {
    let (gcd, [x, y], side) = in_arrays::xgcd(Config::cpu(), [padded(a), padded(b)]);
    Cofactors { gcd, x, y, x_negative: side == 1 }
}

/// One division, and then words.
fn beside_word<'s>([a, b]: [&[u64]; 2], s: &mut Scratch<'s>) -> Cofactors<Buffer<'s>> {
    let turned = b.len() > 1;
    let (long, word) = if turned { (b, a[0]) } else { (a, b[0]) };
    let mut quotient = s.copy(if word == 1 { &[] } else { long });
    let found = of_words(limb::div_rem(s.cpu(), &mut quotient, word), word);
    let mut y = s.padded(&[found.y], if found.x == 0 { 1 } else { long.len() });
    s.cpu().add_mul(&mut y, &quotient, found.x);
    let (gcd, x, y) = (s.copy(&[found.gcd]), s.copy(&[found.x]).trimmed(), y.trimmed());
    match turned {
        true => Cofactors { gcd, x: y, y: x, x_negative: !found.x_negative },
        false => Cofactors { gcd, x, y, x_negative: found.x_negative },
    }
}

#[inline(always)]
fn on_tape<'s>([a, b]: [&[u64]; 2], wanted: Wanted, s: &mut Scratch<'s>) -> Cofactors<Buffer<'s>> {
    let len = a.len().max(b.len());
    let (mut tape, mut buffer) = (Tape::new(len, false, s), s.take(stein::capacity(len)));
    let mut registers = Registers::new(&mut buffer, [a, b]);
    let order = tape.lead(&mut registers, NO_HANDOVER, s);
    let mut pair = registers.pair();
    let (side, column) = euclid::to_end(&mut pair, order, erased(&mut tape), &mut s.room());
    let gcd = s.copy(pair.get(side));
    let is_wanted = wanted == Wanted::Always || *gcd == [1];
    let [y, x] = if is_wanted { tape.times(column, true, s) } else { Default::default() };
    tape.end(s);
    Cofactors { gcd, x, y, x_negative: side == 1 }
}
