//! The inverse, by carrying one cofactor through the steps as they come.

use super::growing::{Growing, combined, for_arrays};
use super::with_registers;
use crate::arch::{Cpu, inverse_mod_word};
use crate::gcd::dispatch::Lead;
use crate::gcd::followers::{Ledger, erased};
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

impl Carried<'_> {
    /// The usual lengths have unrolled loops.
    #[inline(always)]
    fn mix(&mut self, m: WordMatrix) {
        let [x, y] = &mut self.cofactors.sides;
        match x.len() {
            2 => _ = Cpu::PORTABLE.mix::<false>(&mut x[..2], &mut y[..2], m.0),
            4 => _ = Cpu::PORTABLE.mix::<false>(&mut x[..4], &mut y[..4], m.0),
            6 => _ = Cpu::PORTABLE.mix::<false>(&mut x[..6], &mut y[..6], m.0),
            8 => _ = Cpu::PORTABLE.mix::<false>(&mut x[..8], &mut y[..8], m.0),
            _ => self.cofactors.mix(self.cpu, m),
        }
    }
}

impl Follower for Carried<'_> {
    const ON_DIGITS: bool = false;
    const LAST_LIMBS: usize = 0;

    #[inline(always)]
    fn limb_batch(&mut self, m: BatchMatrix, k: u32) {
        self.mix(m);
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
    fn word_matrix(&mut self, m: WordMatrix, _: Cpu) {
        self.mix(m.inverse());
    }

    #[inline(never)]
    fn quotient(&mut self, side: usize, quotient: &[u64], room: &mut Room<'_>) {
        self.cofactors.gain(self.cpu, 1 - side, quotient, room);
    }
}

/// An inverse times 2^shift. Its size is the sum of two cofactors, each times its weight.
struct Scaled {
    weights: [u64; 2],
    negative: bool,
    shift: u64,
}

/// The inverse of `a` modulo the odd `m`, if those two numbers in the registers are coprime. The `cofactors` start as
/// zeros, and can hold `m`.
#[inline(never)]
fn scaled(
    cpu: Cpu,
    registers: &mut Registers<'_>,
    cofactors: [&mut [u64]; 2],
    room: &mut Room<'_>,
) -> Option<Scaled> {
    cpu.specialised(
        #[inline(always)]
        move |cpu| {
            let (cofactors, handover) = (Growing::unit(cofactors, 0), (Lead::usual(), usize::MAX));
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
            let (shift, positive) = (carried.shift, usize::from(carried.crossed));
            // If both sides are 1, the one with the positive cofactor serves.
            if let Stop::Short([gcd, _]) = stop {
                return (gcd == 1).then_some(Scaled { weights: [1, 0], negative: false, shift });
            }
            let mut pair = registers.pair();
            let (side, [y, x]) =
                euclid::to_end(&mut pair, stop.order(), erased(&mut carried), room);
            let weights = if carried.crossed { [y, x] } else { [x, y] };
            matches!(pair.get(side), [1]).then_some(Scaled {
                weights,
                negative: side != positive,
                shift,
            })
        },
    )
}

/// The inverse in `[0, m)`, for an odd `m`, given the negated inverse of that modulo B.
#[inline(always)]
fn inverse_odd<const N: usize>(
    cpu: Cpu,
    a: &[u64; N],
    m: &[u64; N],
    inverse: u64,
) -> Option<[u64; N]> {
    let (mut cofactors, operands) = ([[0; N]; 2], [trim(a), trim(m)]);
    let Scaled { weights, negative, shift } = match operands {
        [_, [1]] => return Some([0; N]),
        [[], _] => return None,
        [_, m] => with_registers::<N, _>(cpu, operands, |registers, room| {
            let ([p, q], len) = (&mut cofactors, m.len().next_multiple_of(2).min(N));
            scaled(cpu, registers, [&mut p[..len], &mut q[..len]], room)
        })?,
    };
    let (cpu, mut x) = (for_arrays::<N>(cpu), cofactors[0]);
    if weights != [1, 0] {
        x = combined(cpu, &cofactors, weights);
    }
    if shift != 0 {
        let (whole, rest) = split(shift);
        halve(cpu, &mut x, rest, m, inverse);
        for _ in 0..whole {
            halve(cpu, &mut x, 64, m, inverse);
        }
    }
    if negative {
        let size = core::mem::replace(&mut x, *m);
        cpu.sub(&mut x, &size);
    }
    Some(x)
}

/// Divides by 2^count modulo `m`, for up to 64 twos, given the negated inverse of `m` modulo B.
#[inline(always)]
fn halve<const N: usize>(cpu: Cpu, x: &mut [u64; N], count: u32, m: &[u64; N], inverse: u64) {
    let multiple = x[0].wrapping_mul(inverse) & ((1u128 << count) - 1) as u64;
    let top = cpu.add_mul(x, m, multiple);
    shift_array(x, top, count);
}

/// The inverse in `[0, m)`. For an even `m` and `y = m⁻¹ mod a`, that is `m − (m·y − 1)/a`.
#[inline]
pub(crate) fn inverse<const N: usize>(cpu: Cpu, a: &[u64; N], m: &[u64; N]) -> Option<[u64; N]> {
    let is_odd = |x: &[u64; N]| x.first().is_some_and(|low| low % 2 == 1);
    let [value, modulus] = match (trim(a), trim(m)) {
        _ if is_odd(m) => [a, m],
        ([1], [_, ..]) => return Some(*a),
        (_, [_, ..]) if is_odd(a) => [m, a],
        _ => return None,
    };
    // This early, the CPU works on it beside the first steps.
    let inverse = core::hint::black_box(inverse_mod_word(modulus[0]).wrapping_neg());
    let (y, mut x) = (inverse_odd(cpu, value, modulus, inverse)?, [u64::MAX; N]);
    if is_odd(m) {
        return Some(y);
    }
    let cpu = for_arrays::<N>(cpu);
    for at in 0..N {
        cpu.add_mul(&mut x[at..], m, y[at]);
    }
    // The negative of the quotient, modulo B to the length, by division from the low end.
    for at in 0..N {
        let limb = x[at].wrapping_mul(inverse);
        cpu.add_mul(&mut x[at..], a, limb);
        x[at] = limb;
    }
    cpu.add(&mut x, m);
    Some(x)
}
