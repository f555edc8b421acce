//! The plain gcd and the lcm.

use super::dispatch::{ARRAY_LIMBS, Algorithm, Route, Task, is_uneven, route};
use super::euclid::{self, Goal};
use super::in_arrays;
use super::relay;
use super::stein::{self, Registers};
use crate::limbs::config::Config;
use crate::limbs::div::{div_exact, dividing_side, remainder};
use crate::limbs::mul::product;
use crate::limbs::shift::shifted_left;
use crate::limbs::{
    Buffer, Scratch, both_even, double, halves, odd_double, past_needless_twos, past_zero_limbs,
    trailing_zeros, trim, with_scratch,
};

/// Calls `finish` with the gcd of trimmed operands.
#[inline(always)]
pub(crate) fn gcd_then<R>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    finish: impl FnOnce(&[u64]) -> R,
) -> R {
    let (words, cpu) = (route(Task::Gcd(algorithm), [1, 1]) == Route::Words, Config::cpu());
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

#[inline(always)]
fn longer_gcd_then<R>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    finish: impl FnOnce(&[u64]) -> R,
) -> R {
    let (mut finish, mut result) = (Some(finish), None);
    by_route(algorithm, a, b, None, &mut |gcd| result = finish.take().map(|finish| finish(gcd)));
    result.expect("the gcd is found once")
}

/// The gcd of trimmed operands.
pub(crate) fn gcd<'s>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    s: &mut Scratch<'s>,
) -> Buffer<'s> {
    let beside_zero = a.is_empty() || b.is_empty();
    let mut out = s.take(if beside_zero { a.len() + b.len() } else { a.len().min(b.len()) });
    by_route(algorithm, a, b, Some(&mut s.frame()), &mut |gcd| {
        out.truncate(gcd.len());
        out.copy_from_slice(gcd);
    });
    out
}

/// [`gcd_then`], in the caller's scratch if there is any and the route needs it.
#[inline(never)]
fn by_route(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    s: Option<&mut Scratch<'_>>,
    finish: &mut dyn FnMut(&[u64]),
) {
    if let (gcd, []) | ([], gcd) = (a, b) {
        return finish(gcd);
    }
    // Whole limbs of twos go for nothing. The others stay, since a shift would cost a pass.
    let ([a, b], twos) = past_needless_twos([a, b]);
    let (route, mut space) = (route(Task::Gcd(algorithm), [a.len(), b.len()]), [0; ARRAY_LIMBS]);
    let found = match dividing_side([a, b]) {
        Some(side) => Some([a, b][side]),
        None => without_scratch(route, [a, b], &mut space),
    };
    let mut long = |s: &mut Scratch<'_>| match found {
        Some(gcd) => finish_with_twos(gcd, twos, s, finish),
        None => long_gcd(algorithm, [a, b], twos, s, finish),
    };
    match (found, s) {
        (Some(gcd), _) if trailing_zeros(gcd) == twos => finish(gcd),
        (Some(gcd), _) if (twos / 64) as usize + gcd.len() < 32 => {
            let mut whole = [0; 32];
            let len = relay::with_twos(&mut whole, gcd, twos);
            finish(&whole[..len]);
        }
        (_, Some(s)) => long(s),
        (_, None) => {
            with_scratch(a.len().max(b.len()) + (twos / 64) as usize, a.len().min(b.len()), long)
        }
    }
}

/// The gcd of trimmed operands that are not zero, but for some of its twos, if that needs no scratch.
/// `space` starts as zeros.
#[inline(always)]
fn without_scratch<'a>(
    route: Route,
    [a, b]: [&[u64]; 2],
    space: &'a mut [u64; ARRAY_LIMBS],
) -> Option<&'a [u64]> {
    let (cpu, (long, short)) = (Config::cpu(), if a.len() < b.len() { (b, a) } else { (a, b) });
    let gcd = match (route, odd_double(short)) {
        (Route::Words, _) => stein::gcd_beside_words(cpu, a, b),
        (Route::Arrays(_) | Route::Scratch(..), Some(odd)) => {
            stein::gcd_with_double(cpu, long, odd)
        }
        (Route::Scratch(..) | Route::Euclid(_), _) => return None,
        (Route::Arrays(lead), None) => {
            let len = in_arrays::gcd(cpu, lead, [a, b], space);
            return Some(&space[..len]);
        }
    };
    [space[0], space[1]] = halves(gcd);
    Some(trim(&space[..2]))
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

/// Calls `finish` with the odd part of `gcd` times 2^twos.
#[inline(always)]
fn finish_with_twos(gcd: &[u64], twos: u64, s: &mut Scratch<'_>, finish: &mut dyn FnMut(&[u64])) {
    match twos - trailing_zeros(gcd) {
        0 => finish(gcd),
        lost => finish(&shifted_left(gcd, lost, s)),
    }
}

/// [`finish_with_twos`], with the gcd of trimmed operands that are not zero.
fn long_gcd(
    algorithm: Algorithm,
    [mut a, mut b]: [&[u64]; 2],
    twos: u64,
    s: &mut Scratch<'_>,
    finish: &mut dyn FnMut(&[u64]),
) {
    let mut finish = |gcd: &[u64], s: &mut Scratch<'_>| finish_with_twos(gcd, twos, s, finish);
    if a.len() < b.len() {
        (a, b) = (b, a);
    }
    let rest = is_uneven(a, b).then(|| remainder(a, b, s));
    match rest.as_deref() {
        Some([]) => return finish(b, s),
        Some(rest) => (a, b) = (b, past_zero_limbs(rest)),
        None => {}
    }
    let route = route(Task::Gcd(algorithm), [a.len(), b.len()]);
    if let Some(gcd) = without_scratch(route, [a, b], &mut [0; ARRAY_LIMBS]) {
        return finish(gcd, s);
    }
    let mut buffer = s.take(stein::capacity(a.len()));
    let (mut registers, mut room) = (Registers::new(&mut buffer, [a, b]), s.room());
    let gcd = if let Route::Euclid(half_gcd_limbs) = route {
        let side = registers.with_pair(|pair| {
            euclid::reduce_with(half_gcd_limbs, pair, Goal::Limbs(1), &mut (), &mut (), &mut room);
            euclid::to_end(pair, None, &mut (), &mut room).0
        });
        registers.values()[side]
    } else {
        relay::gcd(&mut registers, route.handover(), &mut room)
    };
    finish(gcd, s);
}

/// The lcm of trimmed operands.
pub(crate) fn lcm<'s>(a: &[u64], b: &[u64], s: &mut Scratch<'s>) -> Buffer<'s> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return s.take(0);
    }
    let gcd = gcd(Algorithm::Auto, a, b, s);
    product(&div_exact(short, &gcd, s), long, s)
}
