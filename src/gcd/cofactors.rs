//! The extended gcd and the modular inverse.
//!
//! The driver takes exactly Euclid's steps, so its cofactors are the least ones, which are GMP's.

use super::euclid::{self, Goal, WordGcd};
use super::ledger::Ledger;
use super::pair::Pair;
use super::tape::Tape;
use crate::limbs::add::{add, negate};
use crate::limbs::config::Config;
use crate::limbs::div::{limb, remainder};
use crate::limbs::{Buffer, Scratch, trim};

/// `gcd = x·a − y·b`, or its negative if `x_negative`.
pub(crate) struct Cofactors<T> {
    pub(crate) gcd: T,
    pub(crate) x: T,
    pub(crate) y: T,
    pub(crate) x_negative: bool,
}

impl<T> Cofactors<T> {
    #[inline(always)]
    pub(crate) fn map<'a, U>(&'a self, view: impl Fn(&'a T) -> U) -> Cofactors<U> {
        Cofactors {
            gcd: view(&self.gcd),
            x: view(&self.x),
            y: view(&self.y),
            x_negative: self.x_negative,
        }
    }
}

/// The column of the matrix that holds the cofactors, as `[y, x]`.
#[inline(always)]
fn column(end: &WordGcd) -> [u64; 2] {
    [end.matrix[1 - end.side], end.matrix[3 - end.side]]
}

/// For `a` and `b` not both zero.
#[inline(always)]
pub(crate) fn of_words(a: u64, b: u64) -> Cofactors<u64> {
    let end = euclid::finish(a, b, 0, &mut (), Config::cpu());
    let [y, x] = column(&end);
    Cofactors { gcd: end.gcd, x, y, x_negative: end.side == 1 }
}

/// For a trimmed `long` of several limbs, and `word ≠ 0`: one division, then words.
fn of_long_and_word<'s>(long: &[u64], word: u64, s: &mut Scratch<'s>) -> Cofactors<Buffer<'s>> {
    let mut quotient = s.copy(long);
    let found = of_words(limb::div_rem(&mut quotient, word), word);
    let mut y = s.padded(&[found.y], long.len());
    s.cpu().add_mul(&mut y, &quotient, found.x);
    Cofactors {
        gcd: s.copy(&[found.gcd]),
        x: s.copy(&[found.x]).trimmed(),
        y: y.trimmed(),
        x_negative: found.x_negative,
    }
}

/// For trimmed `a` and `b`. The cofactors are zero if both operands are; and also, if
/// `coprime_only`, perhaps when the gcd is not 1.
pub(crate) fn of_limbs<'s>(
    a: &[u64],
    b: &[u64],
    coprime_only: bool,
    s: &mut Scratch<'s>,
) -> Cofactors<Buffer<'s>> {
    match (a, b) {
        (gcd, []) | ([], gcd) => {
            let mut bit = |set: bool| s.copy(&[set.into()]).trimmed();
            let (x, y) = (bit(!a.is_empty()), bit(!b.is_empty()));
            return Cofactors { gcd: s.copy(gcd), x, y, x_negative: a.is_empty() };
        }
        ([_, _, ..], &[word]) => return of_long_and_word(a, word, s),
        (&[word], [_, _, ..]) => {
            let Cofactors { gcd, x, y, x_negative } = of_long_and_word(b, word, s);
            return Cofactors { gcd, x: y, y: x, x_negative: !x_negative };
        }
        _ => {}
    }
    let (mut tape, [mut first, mut second]) = Tape::start([a, b], s);
    let mut pair = Pair::new([&mut first, &mut second]);
    euclid::reduce(&mut pair, Goal::Limbs(1), &mut tape, &mut (), s);

    let (gcd_len, side, start);
    if let [[x], [y]] = &mut pair.sides {
        let tie = if x == y { tape.last_side() } else { 0 };
        let end = euclid::finish(*x, *y, tie, &mut (), s.cpu());
        (*x, *y) = (end.gcd, end.gcd);
        (gcd_len, side, start) = (1, end.side, column(&end));
    } else {
        (gcd_len, side) = (pair.len(), usize::from(pair.get(0).is_empty()));
        start = [side as u64, 1 - side as u64];
    }
    let mut gcd = if side == 0 { first } else { second };
    gcd.truncate(gcd_len);
    let [y, x] =
        if coprime_only && *gcd != [1] { [s.take(0), s.take(0)] } else { tape.times(start, s) };
    tape.end(s);
    Cofactors { gcd, x, y, x_negative: side == 1 }
}

/// The inverse of `a`, or of `−a` if `negative`, in `[0, m)`, for `m > 0`.
#[inline]
pub(crate) fn word_inverse(a: u64, negative: bool, m: u64) -> Option<u64> {
    let Cofactors { gcd, x, x_negative, .. } = of_words(a, m);
    (gcd == 1).then(|| if x_negative != negative && x != 0 { m - x } else { x })
}

/// The inverse of `a`, or of `−a` if `negative`, in `[0, m)`. The operands are trimmed.
pub(crate) fn inverse<'s>(
    a: &[u64],
    negative: bool,
    m: &[u64],
    s: &mut Scratch<'s>,
) -> Option<Buffer<'s>> {
    if m.is_empty() {
        return None;
    }
    let reduced = (a.len() > m.len()).then(|| remainder(a, m, s));
    let Cofactors { gcd, x, x_negative, .. } =
        of_limbs(reduced.as_deref().unwrap_or(a), m, true, s);
    if *gcd != [1] {
        return None;
    }
    if x_negative == negative || trim(&x).is_empty() {
        return Some(x);
    }
    let mut complement = s.padded(&x, m.len());
    negate(&mut complement);
    add(s.cpu(), &mut complement, m);
    Some(complement.trimmed())
}
