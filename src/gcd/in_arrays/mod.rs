//! The algorithms on arrays of a fixed length, with no scratch.

mod growing;
mod inverse;
mod partial;

pub(crate) use inverse::inverse;
pub(crate) use partial::Partial;

use super::dispatch::{Algorithm, Lead, Route, Task, route};
use super::relay;
use super::stein::{self, Registers};
use super::symbol;
use crate::arch::Cpu;
use crate::limbs::{Room, halves, past_needless_twos, past_zero_limbs, trailing_zeros, trim};

/// Runs `job` on trimmed numbers of up to `N` limbs.
#[inline(always)]
fn with_registers<const N: usize, R>(
    cpu: Cpu,
    values: [&[u64]; 2],
    job: impl FnOnce(&mut Registers<'_>, &mut Room<'_>) -> R,
) -> R {
    let (mut least, mut doubled, mut quotient) = ([[0; 5]; 2], [[[0; N]; 2]; 2], [0; N]);
    let ([least_x, least_y], [x, y]) = (&mut least, &mut doubled);
    let buffers: [&mut [u64]; 2] =
        if N < 3 { [least_x, least_y] } else { [x.as_flattened_mut(), y.as_flattened_mut()] };
    job(&mut Registers::new(buffers, values), &mut Room::Arrays(cpu, &mut quotient))
}

/// Writes the gcd of trimmed operands, which fit `N` limbs and are not zero, over the zeros of `out`.
/// Returns its limbs.
#[inline(always)]
pub(crate) fn gcd<const N: usize>(
    cpu: Cpu,
    lead: Lead,
    [a, b]: [&[u64]; 2],
    out: &mut [u64; N],
) -> usize {
    if route(Task::Gcd(Algorithm::Auto), [a.len(), b.len()]) == Route::Words {
        let gcd = halves(stein::gcd_beside_words(cpu, a, b));
        out.iter_mut().zip(gcd).for_each(|(out, limb)| *out = limb);
        return trim(&gcd).len();
    }
    let twos = trailing_zeros(a).min(trailing_zeros(b));
    with_registers::<N, _>(cpu, past_needless_twos([a, b]), |registers, room| {
        let (side, limbs) = relay::gcd(registers, (lead, usize::MAX), room);
        relay::with_twos(out, &registers.buffers[side][limbs], twos)
    })
}

/// `(a | b)` for trimmed operands that fit `N` limbs, of which `b` is odd.
pub(crate) fn jacobi<const N: usize>(cpu: Cpu, lead: Lead, [a, b]: [&[u64]; 2]) -> i8 {
    symbol::beside_words(cpu, a, b).unwrap_or_else(|| {
        with_registers::<N, _>(cpu, [past_zero_limbs(a), b], |registers, room| {
            symbol::of_registers(registers, (lead, usize::MAX), room)
        })
    })
}
