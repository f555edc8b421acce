//! The modular inverse.

use alloc::vec::Vec;

use super::cofactors::{self, Cofactors, Wanted};
use super::dispatch::{ARRAY_LIMBS, Handover, NO_HANDOVER, Route, Task};
use super::prepare::{FirstDivision, Prepared};
use super::{in_arrays, tape_inverse};
use crate::arch::Cpu;
use crate::limbs::add::sub;
use crate::limbs::config::Config;
use crate::limbs::div::limb;
use crate::limbs::{Scratch, both_even, in_scratch, padded, trim, with_scratch};

/// Calls `finish` with the inverse of `a`, or of `−a` if `negative`, in `[0, m)`. The operands are trimmed.
#[inline(always)]
pub(crate) fn inverse_then<R>(
    a: &[u64],
    negative: bool,
    m: &[u64],
    finish: impl FnOnce(&[u64]) -> R,
) -> Option<R> {
    if let [m] = *m {
        let a = if let [a] = *a { a } else { limb::remainder(Config::cpu(), a, m) };
        let Cofactors { gcd, x, x_negative, .. } = cofactors::of_words(a, m);
        let x = if x_negative != negative && x != 0 { m - x } else { x };
        return (gcd == 1).then(|| finish(&[x]));
    }
    let pair = prepared(a, m)?;
    if m.len() <= ARRAY_LIMBS {
        let mut out = [0; ARRAY_LIMBS];
        solve(&pair, negative, &mut out, None).map(|len| finish(&out[..len]))
    } else {
        with_scratch(a.len(), m.len(), |s| {
            let mut out = s.take(m.len());
            solve(&pair, negative, &mut out, Some(s)).map(|len| finish(&out[..len]))
        })
    }
}

/// Puts the inverse of `a` in `out`, so that the scratch holds no copy of it. `out` grows to the modulus, or to
/// [`ARRAY_LIMBS`] if that is more.
pub(crate) fn inverse(a: &[u64], m: &[u64], out: &mut Vec<u64>, s: &mut Scratch<'_>) -> Option<()> {
    out.clear();
    if m == [1] {
        return Some(());
    }
    let pair = prepared(a, m)?;
    out.resize(m.len().max(ARRAY_LIMBS), 0);
    solve(&pair, false, out, Some(s)).map(|len| out.truncate(len))
}

/// For a modulus other than 1. Nothing, if it is plain that there is no inverse.
#[inline(always)]
fn prepared<'a>(a: &'a [u64], m: &'a [u64]) -> Option<Prepared<'a>> {
    let pair = (!both_even(a, m)).then(|| Prepared::new(Task::Inverse, [a, m]))?;
    (!matches!(pair.route, Route::Divisor(_))).then_some(pair)
}

/// Writes the inverse to `out`, which can hold the modulus and any array, and returns its limbs. The modulus is above 1.
#[inline(never)]
fn solve(
    pair: &Prepared<'_>,
    negative: bool,
    out: &mut [u64],
    s: Option<&mut Scratch<'_>>,
) -> Option<usize> {
    let [a, m] = pair.operands;
    let out = Out { limbs: out, negative, m };
    match pair.route {
        Route::Divisor(_) => None,
        // With a length that does not vary, the work at both ends is faster.
        Route::Arrays(_) => match a.len().max(m.len()) {
            ..=4 => in_array::<4>(a, out),
            5..=6 => in_array::<6>(a, out),
            _ => in_array::<ARRAY_LIMBS>(a, out),
        },
        Route::Uneven if a.len() > m.len() => in_scratch(s, [a, m], |s| divided(pair, out, s)),
        Route::Uneven | Route::Words => in_scratch(s, [a, m], |s| by_cofactors(pair, out, s)),
        Route::Relay(handover) => in_scratch(s, [a, m], |s| on_tape(a, handover, out, s)),
        Route::Euclid(_) => in_scratch(s, [a, m], |s| on_tape(a, NO_HANDOVER, out, s)),
    }
}

/// Where an inverse modulo `m` goes. If it is to be `negative`, that is its complement.
struct Out<'a> {
    limbs: &'a mut [u64],
    negative: bool,
    m: &'a [u64],
}

impl Out<'_> {
    /// Writes an inverse, given its trimmed size and its sign. Returns its limbs.
    #[inline(always)]
    fn store(self, x: &[u64], negative: bool) -> usize {
        if negative == self.negative {
            self.limbs[..x.len()].copy_from_slice(x);
            return x.len();
        }
        let out = &mut self.limbs[..self.m.len()];
        out.copy_from_slice(self.m);
        sub(Config::cpu(), out, x);
        trim(out).len()
    }
}

#[inline(never)]
fn in_array<const N: usize>(a: &[u64], out: Out<'_>) -> Option<usize> {
    let mut m = padded(out.m);
    let mut x = in_arrays::inverse::<N>(Config::cpu(), &padded(a), &m)?;
    if out.negative {
        Cpu::PORTABLE.sub(&mut m, &x);
        x = m;
    }
    out.limbs[..N].copy_from_slice(&x);
    Some(trim(&x).len())
}

#[inline(never)]
fn divided(pair: &Prepared<'_>, out: Out<'_>, s: &mut Scratch<'_>) -> Option<usize> {
    let (division, rest) = FirstDivision::new(pair.operands, s);
    solve(&pair.after(&division, &rest), out.negative, out.limbs, Some(s))
}

/// A division of the modulus adds a multiple of `y` to `x`, so both cofactors are needed.
#[inline(never)]
fn by_cofactors(pair: &Prepared<'_>, out: Out<'_>, s: &mut Scratch<'_>) -> Option<usize> {
    let found = cofactors::solve(pair, Wanted::IfCoprime, s);
    matches!(*found.gcd, [1]).then(|| out.store(&found.x, found.x_negative))
}

#[inline(never)]
fn on_tape(a: &[u64], handover: Handover, out: Out<'_>, s: &mut Scratch<'_>) -> Option<usize> {
    let (x, negative) = tape_inverse::inverse([a, out.m], handover, s)?;
    Some(out.store(&x, negative))
}
