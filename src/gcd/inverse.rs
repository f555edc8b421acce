//! The modular inverse.

use super::cofactors::{self, Cofactors, Wanted};
use super::dispatch::{ARRAY_LIMBS, NO_HANDOVER, Route, Task};
use super::prepare::{FirstDivision, Prepared};
use super::{in_arrays, tape_inverse};
use crate::limbs::add::sub;
use crate::limbs::config::Config;
use crate::limbs::div::limb;
use crate::limbs::{Buffer, Scratch, both_even, in_scratch, padded, trim};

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
        in_scratch(None, [a, m], |s| in_buffer(&pair, negative, s).map(|x| finish(&x)))
    }
}

/// The same in scratch.
pub(crate) fn inverse<'s>(
    a: &[u64],
    negative: bool,
    m: &[u64],
    s: &mut Scratch<'s>,
) -> Option<Buffer<'s>> {
    if m == [1] { Some(s.take(0)) } else { in_buffer(&prepared(a, m)?, negative, s) }
}

/// For a modulus other than 1. Nothing, if it is plain that there is no inverse.
#[inline(always)]
fn prepared<'a>(a: &'a [u64], m: &'a [u64]) -> Option<Prepared<'a>> {
    let pair = (!both_even(a, m)).then(|| Prepared::new(Task::Inverse, [a, m]))?;
    (!matches!(pair.route, Route::Divisor(_))).then_some(pair)
}

fn in_buffer<'s>(pair: &Prepared<'_>, negative: bool, s: &mut Scratch<'s>) -> Option<Buffer<'s>> {
    let mut out = s.take(pair.operands[1].len());
    let len = solve(pair, negative, &mut out, Some(s))?;
    out.truncate(len);
    Some(out)
}

/// Writes the inverse to `out`, which can hold the modulus, and returns its limbs. The modulus is above 1.
#[inline(never)]
fn solve(
    pair: &Prepared<'_>,
    negative: bool,
    out: &mut [u64],
    s: Option<&mut Scratch<'_>>,
) -> Option<usize> {
    let [a, m] = pair.operands;
    let on_tape = |handover, out, s: &mut Scratch<'_>| {
        let (x, x_negative) = tape_inverse::inverse([a, m], handover, s)?;
        Some(store(out, &x, x_negative != negative, m))
    };
    match pair.route {
        Route::Divisor(_) => None,
        // With a length that does not vary, the work at both ends is faster.
        Route::Arrays(_) => match a.len().max(m.len()) {
            ..=4 => in_array::<4>(out, a, negative, m),
            5..=6 => in_array::<6>(out, a, negative, m),
            _ => in_array::<ARRAY_LIMBS>(out, a, negative, m),
        },
        Route::Uneven if a.len() > m.len() => in_scratch(s, [a, m], |s| {
            let (division, rest) = FirstDivision::new([a, m], s);
            solve(&pair.after(&division, &rest), negative, out, Some(s))
        }),
        // A division of the modulus adds a multiple of `y` to `x`, so both are needed.
        Route::Uneven | Route::Words => in_scratch(s, [a, m], |s| {
            let Cofactors { gcd, x, x_negative, .. } = cofactors::solve(pair, Wanted::IfCoprime, s);
            (*gcd == [1]).then(|| store(out, &x, x_negative != negative, m))
        }),
        Route::Relay(handover) => in_scratch(s, [a, m], |s| on_tape(handover, out, s)),
        Route::Euclid(_) => in_scratch(s, [a, m], |s| on_tape(NO_HANDOVER, out, s)),
    }
}

#[inline(never)]
fn in_array<const N: usize>(
    out: &mut [u64],
    a: &[u64],
    negative: bool,
    m: &[u64],
) -> Option<usize> {
    let x = in_arrays::inverse::<N>(Config::cpu(), &padded(a), &padded(m))?;
    Some(store(out, trim(&x), negative, m))
}

/// Writes the trimmed `x`, or `m − x` if `negative`, and returns its limbs.
#[inline(always)]
fn store(out: &mut [u64], x: &[u64], negative: bool, m: &[u64]) -> usize {
    if !negative {
        out[..x.len()].copy_from_slice(x);
        return x.len();
    }
    let out = &mut out[..m.len()];
    out.copy_from_slice(m);
    sub(Config::cpu(), out, x);
    trim(out).len()
}
