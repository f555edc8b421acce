//! The inverse, by carrying one cofactor through the steps as they come.

use super::growing::{Growing, for_arrays};
use super::with_registers;
use crate::arch::{Cpu, inverse_mod_word};
use crate::gcd::dispatch::Lead;
use crate::gcd::followers::{Ledger, erased};
use crate::gcd::stein::{BatchMatrix, Follower, Registers, Stop};
use crate::gcd::word_matrix::WordMatrix;
use crate::gcd::{euclid, relay};
use crate::limbs::shift::{shift_array, split};
use crate::limbs::{Room, exchange_if, trim};

/// Modulo m, `x·2^shift ≡ p·a` and `y·2^shift ≡ −q·a`, or the negatives of those if `crossed`. Since
/// `p·y + q·x = m`, neither cofactor outgrows the modulus.
struct Carried<const N: usize> {
    cpu: Cpu,
    cofactors: Growing<N>,
    shift: u64,
    crossed: bool,
}

impl<const N: usize> Follower for Carried<N> {
    const ON_DIGITS: bool = false;
    const LAST_LIMBS: usize = 0;

    #[inline(always)]
    fn limb_batch(&mut self, m: BatchMatrix, k: u32) {
        self.cofactors.mix(self.cpu, m);
        self.shift += u64::from(k);
    }

    #[inline(always)]
    fn exchange(&mut self, exchanged: bool) {
        let [x, y] = &mut self.cofactors.sides;
        exchange_if(exchanged, x, y);
        self.crossed ^= exchanged;
    }
}

impl<const N: usize> Ledger for Carried<N> {
    #[inline(always)]
    fn word_matrix(&mut self, m: WordMatrix, cpu: Cpu) {
        self.cofactors.mix(cpu, m.inverse());
    }

    #[inline(never)]
    fn quotient(&mut self, side: usize, quotient: &[u64], room: &mut Room<'_>) {
        self.cofactors.gain(1 - side, quotient, room);
    }
}

/// The inverse in `[0, m)`, for an odd `m`, given the negated inverse of that modulo B.
#[inline(always)]
fn inverse_odd<const N: usize>(
    cpu: Cpu,
    a: &[u64; N],
    m: &[u64; N],
    inverse: u64,
) -> Option<[u64; N]> {
    let operands = match [trim(a), trim(m)] {
        [_, [1]] => return Some([0; N]),
        [[], _] => return None,
        operands => operands,
    };
    with_registers::<N, _>(cpu, operands, |registers, room| {
        cpu.specialised(
            #[inline(always)]
            move |cpu| {
                let (mut x, negative, shift) = scaled(cpu, registers, room)?;
                let cpu = for_arrays::<N>(cpu);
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
            },
        )
    })
}

/// The inverse of the first number in the registers modulo the second, which is odd, times a power of two: its size,
/// whether it is negative, and the count of those twos.
#[inline(always)]
fn scaled<const N: usize>(
    cpu: Cpu,
    registers: &mut Registers<'_>,
    room: &mut Room<'_>,
) -> Option<([u64; N], bool, u64)> {
    let handover = (Lead::usual(), usize::MAX);
    let mut carried = Carried { cpu, cofactors: Growing::unit(0), shift: 0, crossed: false };
    let stop = relay::run(
        cpu,
        registers,
        handover,
        &mut carried,
        room,
        #[inline(always)]
        |pair, carried, room| euclid::lead::<1>(cpu, pair, handover, carried, &mut (), room),
    );
    let (shift, positive) = (carried.shift, usize::from(carried.crossed));
    // If both sides are 1, the one with the positive cofactor serves.
    if let Stop::Short([gcd, _]) = stop {
        return (gcd == 1).then_some((carried.cofactors.sides[positive], false, shift));
    }
    let mut pair = registers.pair();
    let (side, [y, x]) = euclid::to_end(&mut pair, stop.order(), erased(&mut carried), room);
    matches!(pair.get(side), [1])
        .then(|| (carried.cofactors.combined(cpu, [x, y]), side != positive, shift))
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
