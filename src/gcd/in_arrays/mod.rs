//! The algorithms on arrays of a fixed length, with no scratch.

mod growing;
mod inverse;
mod opening;
mod partial;

pub(crate) use inverse::inverse;
pub(crate) use partial::{Partial, xgcd};

use super::dispatch::Lead;
use super::lehmer::LARGE_BITS;
use super::relay;
use super::stein::{self, Registers};
use super::symbol::{self, BottomRow, Excess, Flips};
use crate::arch::Cpu;
use crate::limbs::div::schoolbook;
use crate::limbs::shift::{funnel_right, split};
use crate::limbs::{
    Room, bits, by_length, double, equal, halves, past_needless_twos, past_zero_limbs,
    trailing_zeros, trim,
};

/// Runs `job` on trimmed numbers of up to `N` limbs.
#[inline(always)]
fn with_registers<const N: usize, R>(
    cpu: Cpu,
    values: [&[u64]; 2],
    job: impl FnOnce(&mut Registers<'_>, &mut Room<'_>) -> R,
) -> R {
    let (mut least, mut doubled, mut quotient) = ([0; 10], [[0; N]; 4], [0; N]);
    let buffer = if N < 3 { &mut least } else { doubled.as_flattened_mut() };
    job(&mut Registers::new(buffer, values), &mut Room::Arrays(cpu, &mut quotient))
}

/// Writes the gcd of trimmed operands to `out`, with so many `twos`, and returns its limbs. The operands fit `N`
/// limbs, are not zero, and share no more than those twos.
#[inline(never)]
pub(crate) fn gcd<const N: usize>(
    cpu: Cpu,
    lead: Lead,
    [a, b]: [&[u64]; 2],
    twos: u64,
    out: &mut [u64],
) -> usize {
    cpu.specialised(
        #[inline(always)]
        move |cpu| {
            let zeros = [trailing_zeros(a), trailing_zeros(b)];
            let mut rest = [a, b];
            let mut space;
            if zeros[0].abs_diff(zeros[1]).max(bits(a).abs_diff(bits(b))) >= u64::from(LARGE_BITS) {
                space = [[0; N]; 3];
                rest = levelled(cpu, [a, b], zeros, &mut space);
            }
            let mut opened = opening::lead(cpu, lead, rest, &mut (), &mut ());
            if let Some((sides, ordinary)) = &mut opened {
                if *ordinary && stein::run_short(cpu, sides, &mut ()) {
                    let [x, y] =
                        [double(sides[0][0], sides[0][1]), double(sides[1][0], sides[1][1])];
                    let gcd = halves(cpu.gcd_odd_double(x, y));
                    return relay::with_twos(out, &gcd[..1 + usize::from(gcd[1] != 0)], twos);
                }
                rest = [trim(&sides[0]), trim(&sides[1])];
            }
            any_gcd::<N>(cpu, lead, rest, twos, out)
        },
    )
}

/// The odd parts of the numbers, with the longer divided by the shorter if the quotient is large. Euclid's
/// steps would hide the twos from Stein's, which gets them for nothing.
#[inline(always)]
fn levelled<'a, const N: usize>(
    cpu: Cpu,
    operands: [&[u64]; 2],
    zeros: [u64; 2],
    [x, y, quotient]: &'a mut [[u64; N]; 3],
) -> [&'a [u64]; 2] {
    let odd_part = |out: &'a mut [u64; N], side: usize| {
        let (skip, count) = split(zeros[side]);
        let (limbs, mut above) = (&operands[side][skip..], 0);
        let out = &mut out[..limbs.len()];
        for (out, &limb) in out.iter_mut().zip(limbs).rev() {
            (*out, above) = (funnel_right(limb, above, count), limb);
        }
        let len = out.len() - usize::from(out[out.len() - 1] == 0);
        &mut out[..len]
    };
    let sizes = [bits(operands[0]) - zeros[0], bits(operands[1]) - zeros[1]];
    let side = usize::from(sizes[0] < sizes[1]);
    let (long, short) = (odd_part(x, side), odd_part(y, 1 - side));
    if short.len() > 2 && sizes[0].abs_diff(sizes[1]) >= u64::from(LARGE_BITS) {
        schoolbook::div_rem(cpu, &mut quotient[..=long.len() - short.len()], long, short);
        return [trim(&long[..short.len()]), short];
    }
    [long, short]
}

/// [`gcd`] for numbers of which one may be zero.
#[inline(never)]
fn any_gcd<const N: usize>(
    cpu: Cpu,
    lead: Lead,
    [a, b]: [&[u64]; 2],
    twos: u64,
    out: &mut [u64],
) -> usize {
    match by_length([a, b]) {
        [gcd, []] => relay::with_twos(out, gcd, twos),
        [_, [_] | [_, _]] => {
            relay::with_twos(out, trim(&halves(stein::gcd_beside_words(cpu, a, b))), twos)
        }
        _ if equal(a, b) => relay::with_twos(out, a, twos),
        _ => with_registers::<N, _>(cpu, past_needless_twos([a, b]).0, |registers, room| {
            relay::with_twos(out, relay::gcd(registers, (lead, usize::MAX), room), twos)
        }),
    }
}

/// `(a | b)` for trimmed operands that fit `N` limbs, of which `b` is odd.
#[inline(never)]
pub(crate) fn jacobi<const N: usize>(cpu: Cpu, lead: Lead, [a, b]: [&[u64]; 2]) -> i8 {
    let any = |a: &[u64], b: &[u64]| {
        symbol::beside_words(cpu, a, b).unwrap_or_else(|| {
            with_registers::<N, _>(cpu, [past_zero_limbs(a), b], |registers, room| {
                symbol::of_registers(registers, (lead, usize::MAX), room)
            })
        })
    };
    cpu.specialised(
        #[inline(always)]
        move |cpu| {
            let (mut row, mut excess) = (BottomRow::IDENTITY, Excess::default());
            let opened = opening::lead(cpu, lead, [a, b], &mut row, &mut excess);
            let Some((mut sides, ordinary)) = opened else { return any(a, b) };
            let mut flips = Flips::default();
            flips.euclid([[a[0], b[0]], [sides[0][0], sides[1][0]]], &row, &excess);
            if ordinary && stein::run_short(cpu, &mut sides, &mut flips) {
                return flips.sign() * symbol::of_word(cpu, &sides[0][..1], sides[1][0]);
            }
            let below = (sides[1][0] % 2) as usize;
            flips.sign() * any(trim(&sides[1 - below]), trim(&sides[below]))
        },
    )
}
