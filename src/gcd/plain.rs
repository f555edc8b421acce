//! The plain gcd and the lcm.

use super::dispatch::{ARRAY_LIMBS, Algorithm, Route, Task};
use super::euclid::{self, Goal};
use super::followers::erased;
use super::prepare::{FirstDivision, Prepared};
use super::relay::{self, with_twos};
use super::{in_arrays, stein};
use crate::limbs::config::Config;
use crate::limbs::div::div_exact;
use crate::limbs::mul::product;
use crate::limbs::{
    Buffer, Scratch, both_even, by_length, double, halves, in_scratch, trim, with_scratch,
};

/// A gcd of up to this many limbs is put on the stack. That covers the twos of any fraction from a float.
const STACK_LIMBS: usize = 24;

/// Calls `finish` with the gcd of trimmed operands.
#[inline(always)]
pub(crate) fn gcd_then<R>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    finish: impl FnOnce(&[u64]) -> R,
) -> R {
    // The plainest cases of the route `Words` are inlined, since a call would slow them.
    let (words, cpu) = (matches!(algorithm, Algorithm::Auto | Algorithm::Stein), Config::cpu());
    let word = match (a, b) {
        (&[a], &[b]) if words => stein::gcd_word(cpu, a, b),
        (long, &[limb]) | (&[limb], long) if words => stein::gcd_with_limb(cpu, long, limb),
        (long @ [_, _, ..], &[low, high]) | (&[low, high], long @ [_, _, ..]) if words => {
            return finish(trim(&halves(stein::gcd_with_double(cpu, long, double(low, high)))));
        }
        _ => return longer_gcd_then(algorithm, a, b, finish),
    };
    finish(&[word])
}

#[inline(never)]
fn longer_gcd_then<R>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    finish: impl FnOnce(&[u64]) -> R,
) -> R {
    let pair = prepared(algorithm, a, b);
    match pair.route {
        Route::Divisor(side) => finish(pair.operand(side)),
        _ if pair.gcd_limbs() <= STACK_LIMBS => {
            let mut out = [0; STACK_LIMBS];
            let len = solve(&pair, &mut out, None);
            finish(&out[..len])
        }
        _ => with_scratch(a.len(), b.len(), |s| finish(&in_buffer(&pair, s))),
    }
}

/// The gcd of a trimmed number and a word that is not zero.
#[inline(always)]
pub(crate) fn beside_word(long: &[u64], word: u64) -> u64 {
    match *long {
        [own] => stein::gcd_word(Config::cpu(), own, word),
        _ => stein::gcd_with_limb(Config::cpu(), long, word),
    }
}

/// The gcd of trimmed operands.
pub(crate) fn gcd<'s>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    s: &mut Scratch<'s>,
) -> Buffer<'s> {
    in_buffer(&prepared(algorithm, a, b), s)
}

#[inline(never)]
fn prepared<'a>(algorithm: Algorithm, a: &'a [u64], b: &'a [u64]) -> Prepared<'a> {
    Prepared::new(Task::Gcd(algorithm), [a, b])
}

fn in_buffer<'s>(pair: &Prepared<'_>, s: &mut Scratch<'s>) -> Buffer<'s> {
    let mut out = s.take(pair.gcd_limbs());
    let len = solve(pair, &mut out, Some(s));
    out.truncate(len);
    out
}

/// Writes the gcd to `out`, which can hold it, and returns its limbs.
#[inline(never)]
fn solve(pair: &Prepared<'_>, out: &mut [u64], s: Option<&mut Scratch<'_>>) -> usize {
    let (cpu, Prepared { operands: [a, b], twos, route, .. }) = (Config::cpu(), *pair);
    match route {
        Route::Divisor(side) => with_twos(out, pair.operand(side), twos),
        Route::Words => with_twos(out, trim(&halves(stein::gcd_beside_words(cpu, a, b))), twos),
        Route::Arrays(lead) => in_arrays::gcd::<ARRAY_LIMBS>(cpu, lead, [a, b], twos, out),
        Route::Uneven => in_scratch(s, [a, b], |s| divided(pair, out, s)),
        Route::Relay(handover) => stein::in_registers(s, [a, b], |registers, room| {
            with_twos(out, relay::gcd(registers, handover, room), twos)
        }),
        Route::Euclid(half_gcd_limbs) => stein::in_registers(s, [a, b], |registers, room| {
            let pair = &mut registers.pair();
            euclid::reduce_with(
                half_gcd_limbs,
                pair,
                Goal::Limbs(1),
                erased(&mut ()),
                &mut (),
                room,
            );
            let (side, _) = euclid::to_end(pair, None, erased(&mut ()), room);
            with_twos(out, pair.get(side), twos)
        }),
    }
}

#[inline(never)]
fn divided(pair: &Prepared<'_>, out: &mut [u64], s: &mut Scratch<'_>) -> usize {
    let (division, rest) = FirstDivision::new(pair.operands, s);
    let mut rest = pair.after(&division, &rest);
    rest.twos = pair.twos;
    solve(&rest, out, Some(s))
}

/// Whether the gcd of trimmed operands is 1.
#[inline(always)]
pub(crate) fn are_coprime(a: &[u64], b: &[u64], s: &mut Scratch<'_>) -> bool {
    match (a, b) {
        _ if both_even(a, b) => false,
        (&[a], &[b]) => stein::gcd_word(s.cpu(), a, b) == 1,
        _ => *gcd(Algorithm::Auto, a, b, s) == [1],
    }
}

/// The lcm of trimmed operands.
pub(crate) fn lcm<'s>(a: &[u64], b: &[u64], s: &mut Scratch<'s>) -> Buffer<'s> {
    let [long, short] = by_length([a, b]);
    if short.is_empty() {
        return s.take(0);
    }
    let gcd = gcd(Algorithm::Auto, a, b, s);
    product(&div_exact(short, &gcd, s), long, s)
}
