//! The plain gcd and the lcm.

use alloc::vec;

use super::dispatch::{ARRAY_LIMBS, Algorithm, Route, Task, is_uneven, route};
use super::euclid::{self, Goal};
use super::in_arrays;
use super::pair::Pair;
use super::relay;
use super::stein::{self, Registers};
use crate::limbs::config::Config;
use crate::limbs::div::{div_exact, dividing_side, remainder};
use crate::limbs::mul::product;
use crate::limbs::shift::shifted_left;
use crate::limbs::{
    Buffer, Scratch, both_even, double, halves, past_needless_twos, past_zero_limbs,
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

#[inline(never)]
fn longer_gcd_then<R>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    finish: impl FnOnce(&[u64]) -> R,
) -> R {
    match (a, b) {
        ([0, ..], [_, ..]) | ([_, ..], [0, ..]) => {
            let (mut finish, mut result) = (Some(finish), None);
            past_twos(algorithm, a, b, &mut |gcd| result = finish.take().map(|finish| finish(gcd)));
            result.expect("the gcd is found once")
        }
        _ => by_route(algorithm, a, b, finish),
    }
}

/// Whole limbs of twos go for nothing, and are put back at the end. The others stay, since a shift would
/// cost a pass.
#[inline(never)]
fn past_twos(algorithm: Algorithm, a: &[u64], b: &[u64], finish: &mut dyn FnMut(&[u64])) {
    let ([a, b], twos) = past_needless_twos([a, b]);
    by_route(algorithm, a, b, |gcd| {
        let (mut short, mut longer, mut long);
        let whole: &mut [u64] = match (twos / 64) as usize + gcd.len() + 1 {
            _ if twos == 0 => return finish(gcd),
            ..=16 => {
                short = [0; 16];
                &mut short
            }
            17..=96 => {
                longer = [0; 96];
                &mut longer
            }
            len => {
                long = vec![0; len];
                &mut long
            }
        };
        let len = relay::with_twos(whole, gcd, twos);
        finish(&whole[..len]);
    });
}

#[inline(always)]
fn by_route<R>(algorithm: Algorithm, a: &[u64], b: &[u64], finish: impl FnOnce(&[u64]) -> R) -> R {
    if let Some(gcd) = at_once(a, b) {
        return finish(gcd);
    }
    match route(Task::Gcd(algorithm), [a.len(), b.len()]) {
        Route::Words => finish(trim(&halves(stein::gcd_beside_words(Config::cpu(), a, b)))),
        Route::Arrays(lead) => {
            let mut gcd = [0; ARRAY_LIMBS];
            let len = in_arrays::gcd(Config::cpu(), lead, [a, b], &mut gcd);
            finish(&gcd[..len])
        }
        _ => with_scratch(a.len(), b.len(), |s| finish(&long_gcd(algorithm, a, b, s))),
    }
}

/// The gcd of trimmed operands, if one is zero or a small multiple of the other.
#[inline(always)]
fn at_once<'a>(a: &'a [u64], b: &'a [u64]) -> Option<&'a [u64]> {
    match (a, b) {
        (gcd, []) | ([], gcd) => Some(gcd),
        _ => dividing_side([a, b]).map(|side| [a, b][side]),
    }
}

/// The gcd of trimmed operands.
pub(crate) fn gcd<'s>(
    algorithm: Algorithm,
    a: &[u64],
    b: &[u64],
    s: &mut Scratch<'s>,
) -> Buffer<'s> {
    match route(Task::Gcd(algorithm), [a.len(), b.len()]) {
        Route::Scratch(..) | Route::Euclid(_) => match at_once(a, b) {
            Some(gcd) => s.copy(gcd),
            None => long_gcd(algorithm, a, b, s),
        },
        _ => gcd_then(algorithm, a, b, |gcd| s.copy(gcd)),
    }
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

/// The gcd of trimmed operands that are not zero.
fn long_gcd<'s>(algorithm: Algorithm, a: &[u64], b: &[u64], s: &mut Scratch<'s>) -> Buffer<'s> {
    // Whole limbs of twos go for nothing. The others stay, since a shift would cost a pass.
    let (cpu, ([mut a, mut b], twos), rest) = (s.cpu(), past_needless_twos([a, b]), &mut None);
    let finish =
        |gcd: &[u64], s: &mut Scratch<'s>| shifted_left(gcd, twos - trailing_zeros(gcd), s);
    let route = |a: &[u64], b: &[u64]| route(Task::Gcd(algorithm), [a.len(), b.len()]);
    if a.len() < b.len() {
        (a, b) = (b, a);
    }
    if is_uneven(a, b) && matches!(route(a, b), Route::Scratch(..) | Route::Euclid(_)) {
        match &**rest.insert(remainder(a, b, s)) {
            [] => return finish(b, s),
            rest => (a, b) = (b, past_zero_limbs(rest)),
        }
    }
    let handover = match route(a, b) {
        Route::Words => return finish(trim(&halves(stein::gcd_beside_words(cpu, a, b))), s),
        Route::Arrays(lead) => {
            let mut gcd = [0; ARRAY_LIMBS];
            let len = in_arrays::gcd(cpu, lead, [a, b], &mut gcd);
            return finish(&gcd[..len], s);
        }
        Route::Euclid(half_gcd_limbs) => {
            let (mut x, mut y) = (s.copy(a), s.padded(b, a.len()));
            let mut pair = Pair::new([&mut x, &mut y]);
            let mut room = s.room();
            euclid::reduce_with(
                half_gcd_limbs,
                &mut pair,
                Goal::Limbs(1),
                &mut (),
                &mut (),
                &mut room,
            );
            let (side, _) = euclid::to_end(&mut pair, None, &mut (), &mut room);
            return finish(pair.get(side), s);
        }
        route => route.handover(),
    };
    let (mut first, mut second) =
        (s.take(stein::capacity(a.len())), s.take(stein::capacity(a.len())));
    let (mut registers, mut room) = (Registers::new([&mut first, &mut second], [a, b]), s.room());
    let (side, limbs) = relay::gcd(&mut registers, handover, &mut room);
    let mut gcd = if side == 0 { first } else { second };
    if limbs.start != 0 || trailing_zeros(&gcd[limbs.clone()]) != twos {
        return finish(&gcd[limbs], s);
    }
    gcd.truncate(limbs.end);
    gcd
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
