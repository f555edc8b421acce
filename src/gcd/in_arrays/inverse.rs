//! The inverse, by carrying one cofactor through the steps as they come.

use super::growing::{Growing, for_arrays};
use super::with_registers;
use crate::arch::{Cpu, inverse_mod_word};
use crate::gcd::dispatch::Lead;
use crate::gcd::followers::Ledger;
use crate::gcd::stein::{BatchMatrix, Follower, Registers, Stop};
use crate::gcd::word_matrix::WordMatrix;
use crate::gcd::{euclid, relay};
use crate::limbs::shift::{shift_array, split};
use crate::limbs::{Room, trim};

/// Modulo m, `x·2^shift ≡ p·a` and `y·2^shift ≡ −q·a`, or the negatives of those if `crossed`. Since
/// `p·y + q·x = m`, neither cofactor outgrows the modulus.
struct Carried<'a> {
    cpu: Cpu,
    cofactors: Growing<&'a mut [u64]>,
    shift: u64,
    crossed: bool,
}

impl Follower for Carried<'_> {
    const ON_DIGITS: bool = false;
    const LAST_LIMBS: usize = 0;

    #[inline(always)]
    fn limb_batch(&mut self, m: BatchMatrix, k: u32) {
        self.cofactors.mix(self.cpu, m);
        self.shift += u64::from(k);
    }

    #[inline(always)]
    fn exchange(&mut self, exchanged: bool) {
        self.cofactors.sides.swap(0, exchanged.into());
        self.crossed ^= exchanged;
    }
}

impl Ledger for Carried<'_> {
    #[inline(always)]
    fn word_matrix(&mut self, m: WordMatrix, cpu: Cpu) {
        self.cofactors.mix(cpu, m.inverse());
    }

    #[inline(never)]
    fn quotient(&mut self, side: usize, quotient: &[u64], room: &mut Room<'_>) {
        self.cofactors.gain(self.cpu, 1 - side, quotient, room);
    }
}

/// If the numbers `(a, m)` are coprime, adds `x` to `out`, where `±x·a ≡ 2^shift` modulo the odd `m`. Returns the shift,
/// and whether the sign is a minus. The `cofactors` are two zeros as long as `m`.
#[inline(never)]
fn scaled_inverse(
    registers: &mut Registers<'_>,
    cofactors: [&mut [u64]; 2],
    out: &mut [u64],
    room: &mut Room<'_>,
) -> Option<(u64, bool)> {
    let handover = (Lead::usual(), usize::MAX);
    let (stop, mut carried) = room.cpu().specialised(
        #[inline(always)]
        |cpu| {
            let cofactors = Growing::unit(cofactors, 0);
            let mut carried = Carried { cpu, cofactors, shift: 0, crossed: false };
            let stop = relay::run(
                cpu,
                registers,
                handover,
                &mut carried,
                room,
                #[inline(always)]
                |pair, carried, room| {
                    euclid::lead::<1>(cpu, pair, handover, carried, &mut (), room)
                },
            );
            (stop, carried)
        },
    );
    // If both sides are 1, the one with the positive cofactor serves.
    let positive = usize::from(carried.crossed);
    let (side, [y, x]) = match stop {
        Stop::Short([gcd, _]) => (gcd == 1).then_some((positive, euclid::unit(positive)))?,
        _ => {
            let mut pair = registers.pair();
            let end = euclid::to_end(&mut pair, stop.order(), &mut carried, room);
            (pair.get(end.0) == [1]).then_some(end)?
        }
    };
    carried.cofactors.add_to(out, [x, y]);
    Some((carried.shift, side != positive))
}

/// The inverse in `[0, m)`, for an odd `m`.
fn inverse_odd<const N: usize>(cpu: Cpu, a: &[u64; N], m: &[u64; N]) -> Option<[u64; N]> {
    let ([mut x, mut p, mut q], operands) = ([[0; N]; 3], [trim(a), trim(m)]);
    let (shift, negative) = match operands {
        [_, [1]] => return Some(x),
        [[], _] => return None,
        [_, m] => with_registers::<N, _>(cpu, operands, |registers, room| {
            scaled_inverse(registers, [&mut p[..m.len()], &mut q[..m.len()]], &mut x, room)
        })?,
    };
    if shift != 0 {
        let ((whole, rest), inverse) = (split(shift), inverse_mod_word(m[0]).wrapping_neg());
        halve(cpu, &mut x, rest, m, inverse);
        for _ in 0..whole {
            halve(cpu, &mut x, 64, m, inverse);
        }
    }
    if negative {
        let size = core::mem::replace(&mut x, *m);
        Cpu::PORTABLE.sub(&mut x, &size);
    }
    Some(x)
}

/// Divides by 2^count modulo `m`, for up to 64 twos, given the negated inverse of `m` modulo B.
#[inline(always)]
fn halve<const N: usize>(cpu: Cpu, x: &mut [u64; N], count: u32, m: &[u64; N], inverse: u64) {
    let multiple = x[0].wrapping_mul(inverse) & ((1u128 << count) - 1) as u64;
    let top = for_arrays::<N>(cpu).add_mul(x, m, multiple);
    shift_array(x, top, count);
}

/// The inverse in `[0, m)`. For an even `m` and `y = m⁻¹ mod a`, that is `m − (m·y − 1)/a`.
#[inline]
pub(crate) fn inverse<const N: usize>(cpu: Cpu, a: &[u64; N], m: &[u64; N]) -> Option<[u64; N]> {
    match (trim(a), trim(m)) {
        (_, [low, ..]) if low % 2 == 1 => return inverse_odd(cpu, a, m),
        ([1], [_, ..]) => return Some(*a),
        ([low, ..], [_, ..]) if low % 2 == 1 => {}
        _ => return None,
    }
    let (y, mut x) = (inverse_odd(cpu, m, a)?, [u64::MAX; N]);
    let cpu = for_arrays::<N>(cpu);
    for at in 0..N {
        cpu.add_mul(&mut x[at..], m, y[at]);
    }
    // The negative of the quotient, modulo B to the length, by division from the low end.
    let inverse = inverse_mod_word(a[0]).wrapping_neg();
    for at in 0..N {
        let limb = x[at].wrapping_mul(inverse);
        cpu.add_mul(&mut x[at..], a, limb);
        x[at] = limb;
    }
    cpu.add(&mut x, m);
    Some(x)
}
