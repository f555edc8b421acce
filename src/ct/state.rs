//! The four numbers of the divsteps, `f g d e`, side by side in 30-bit digits. Every position here
//! is public.

use core::hint::black_box;

use super::divsteps::{BATCH_STEPS, Matrix, batches};
use crate::arch::Lanes;
use crate::arch::lanes::{DIGIT_BITS, LaneFactors};

pub(super) const F: usize = 0;
pub(super) const G: usize = 1;
pub(super) const D: usize = 2;
pub(super) const E: usize = 3;

/// As a factor of an update, this is 1.
const WHOLE: i64 = 1 << BATCH_STEPS;

/// The digit at an index, of a number in limbs.
#[inline(always)]
fn digit(limbs: &[u64], index: usize) -> u64 {
    let start = index as u64 * u64::from(DIGIT_BITS);
    let (at, bit) = ((start / 64) as usize, start % 64);
    let limb = |at: usize| limbs.get(at).copied().unwrap_or(0);
    (limb(at) >> bit | limb(at + 1) << 1 << (63 - bit)) % (1 << DIGIT_BITS)
}

pub(super) struct State<'a> {
    pub(super) lanes: Lanes,
    rows: &'a mut [[u64; 4]],
    modulus: &'a mut [u64],
    /// The inverse of the modulus modulo 2^64.
    inverse: u64,
}

impl<'a> State<'a> {
    /// The most words of work space for each limb, which is at one limb.
    pub(super) const WORK: usize = 15;

    /// `d` and `e` start at zero. They are taken modulo the odd `modulus`, which may be empty if
    /// they are not wanted.
    pub(super) fn new(
        f: &[u64],
        g: &[u64],
        modulus: &[u64],
        inverse: u64,
        work: &'a mut [u64],
    ) -> Self {
        // There is room for a sign, and to grow by the modulus in each batch.
        let bits = 64 * f.len() as u64 + u64::from(batches(f.len()).ilog2()) + 2;
        let count = bits.div_ceil(DIGIT_BITS.into()) as usize;
        let (digits, rest) = work.split_at_mut(count);
        let rows = &mut rest.as_chunks_mut().0[..count];
        for (index, (row, of_modulus)) in rows.iter_mut().zip(&mut *digits).enumerate() {
            (*row, *of_modulus) = ([digit(f, index), digit(g, index), 0, 0], digit(modulus, index));
        }
        Self { lanes: Lanes::current(), rows, modulus: digits, inverse }
    }

    /// Sets a number that is zero to `bit·2^60`.
    pub(super) fn start(&mut self, lane: usize, bit: u64) {
        self.rows[(BATCH_STEPS / DIGIT_BITS) as usize][lane] = bit;
    }

    /// The lowest 60 bits of a number.
    #[inline(always)]
    pub(super) fn low(&self, lane: usize) -> u64 {
        self.rows[0][lane] | self.rows[1][lane] << DIGIT_BITS
    }

    /// Writes the low limbs of a number, in two's complement.
    pub(super) fn read(&self, lane: usize, limbs: &mut [u64]) {
        let mut digits = self.rows.iter().map(|row| row[lane]);
        // The bits of the last digit that did not fit the last limb.
        let (mut rest, mut filled) = (0, 0);
        for limb in limbs {
            *limb = rest;
            while filled < 64 {
                let digit = digits.next().unwrap_or(0);
                *limb |= digit << filled;
                rest = digit >> 1 >> (63 - filled);
                filled += DIGIT_BITS;
            }
            filled -= 64;
        }
    }

    /// The multiple of the modulus, below 2^60, that makes `own·d + other·e` divisible by 2^60.
    #[inline(always)]
    fn multiple(&self, own: i64, other: i64) -> i64 {
        let low = own
            .cast_unsigned()
            .wrapping_mul(self.low(D))
            .wrapping_add(other.cast_unsigned().wrapping_mul(self.low(E)));
        low.wrapping_mul(self.inverse).wrapping_neg().cast_signed() & (WHOLE - 1)
    }

    #[inline(always)]
    pub(super) fn update(&mut self, factors: &LaneFactors) {
        self.lanes.update_lanes(self.rows, self.modulus, factors);
    }

    /// The update that applies the matrix over 2^60: to `(f, g)` exactly, and to `(d, e)` modulo the
    /// modulus.
    #[inline(always)]
    pub(super) fn step(&self, [u, v, q, r]: Matrix) -> LaneFactors {
        [[u, r, u, r], [v, q, v, q], [0, 0, self.multiple(u, v), self.multiple(q, r)]]
    }

    /// The lowest 60 bits that [`State::step`] will leave in `f` and `g`, on which the next batch can
    /// start while the vector unit is still at work. It takes 128-bit sums.
    #[inline(always)]
    pub(super) fn foresee(&self, [u, v, q, r]: Matrix) -> [u64; 2] {
        let next = |lane: usize| {
            self.rows[2][lane] | self.rows.get(3).map_or(0, |row| row[lane] << DIGIT_BITS)
        };
        let (low, next) = ([self.low(F), self.low(G)], [next(F), next(G)]);
        let image = |u: i64, v: i64| {
            let dot = |[f, g]: [u64; 2]| {
                let wide =
                    |factor: i64, x: u64| i128::from(factor).wrapping_mul(x.cast_signed().into());
                wide(u, f).wrapping_add(wide(v, g))
            };
            ((dot(low) >> BATCH_STEPS) as u64).wrapping_add(dot(next) as u64)
        };
        [image(u, v), image(q, r)]
    }

    /// The update that multiplies `f` by its sign, and `d` by that over 2^60. If `d` is below 2^60
    /// times the modulus in size, it leaves `d` in `[−2·modulus, modulus)`.
    #[inline(always)]
    pub(super) fn last_step(&self) -> LaneFactors {
        let sign = black_box(self.rows[self.rows.len() - 1][F].cast_signed() >> 63) | 1;
        [
            [sign.wrapping_mul(WHOLE), 0, sign, 0],
            [0; 4],
            [0, 0, self.multiple(sign, 0).wrapping_sub(WHOLE), 0],
        ]
    }

    /// The two bits of a number above its lowest `limbs` limbs.
    pub(super) fn bits_above(&self, lane: usize, limbs: usize) -> u64 {
        let bit = |position: u64| {
            self.rows[(position / u64::from(DIGIT_BITS)) as usize][lane]
                >> (position % u64::from(DIGIT_BITS))
                & 1
        };
        bit(64 * limbs as u64) | bit(64 * limbs as u64 + 1) << 1
    }
}
