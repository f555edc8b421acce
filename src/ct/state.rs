//! The four numbers of the divsteps, `f g d e`, side by side in 30-bit digits. Every position here
//! is public.

use core::hint::black_box;

use super::divsteps::{self, BATCH_RUNS, BATCH_STEPS, Follower};
use super::wide;
use crate::arch::divsteps::Matrix;
use crate::arch::{LANE_BITS, LaneFactors, LaneUpdate, Lanes};

pub(super) const F: usize = 0;
const G: usize = 1;
pub(super) const D: usize = 2;
const E: usize = 3;

/// As a factor of an update, this is 1.
const WHOLE: i64 = 1 << BATCH_STEPS;

/// The digit at an index, of a number in limbs.
#[inline(always)]
fn digit(limbs: &[u64], index: usize) -> u64 {
    let start = index as u64 * u64::from(LANE_BITS);
    let (at, bit) = ((start / 64) as usize, start % 64);
    let limb = |at: usize| limbs.get(at).copied().unwrap_or(0);
    (limb(at) >> bit | limb(at + 1) << 1 << (63 - bit)) % (1 << LANE_BITS)
}

pub(super) struct State<'a> {
    lanes: Lanes,
    rows: &'a mut [[u64; 4]],
    modulus: &'a mut [u64],
    /// The inverse of the modulus modulo 2^64.
    inverse: u64,
    limbs: usize,
    /// How many of the coming updates are known to need no multiple of the modulus.
    exact_updates: u64,
}

impl<'a> State<'a> {
    /// The most words of work space for each limb, which is at one limb.
    pub(super) const WORK: usize = 15;

    /// For `g ≤ f`. `d` and `e` start at `numerator`, each under its mask, and are taken modulo the
    /// odd `modulus`, which is no smaller. Both may be empty if they are not wanted. The numerator may
    /// also be B to the length of `f`, and then the first updates are shorter.
    #[inline(always)]
    pub(super) fn new(
        lanes: Lanes,
        [f, g]: [&[u64]; 2],
        (numerator, [d, e]): (&[u64], [u64; 2]),
        (modulus, inverse): (&[u64], u64),
        work: &'a mut [u64],
    ) -> Self {
        debug_assert!(
            g.iter().rev().le(f.iter().rev()) && (f[0] % 2 == 1 || f.iter().all(|&limb| limb == 0))
        );
        // There is room for a sign, and to grow by the modulus in each batch.
        let width = 64 * f.len() as u64;
        let bits = width + u64::from((divsteps::runs(width) / BATCH_RUNS + 2).ilog2()) + 2;
        let count = bits.div_ceil(LANE_BITS.into()) as usize;
        let (digits, rest) = work.split_at_mut(count);
        let rows = &mut rest.as_chunks_mut().0[..count];
        for (index, (row, of_modulus)) in rows.iter_mut().zip(&mut *digits).enumerate() {
            let start = digit(numerator, index);
            *row = [digit(f, index), digit(g, index), start & d, start & e];
            *of_modulus = digit(modulus, index);
        }
        let exact_updates = match numerator.len() {
            0 => u64::MAX,
            len if len > f.len() => width / u64::from(BATCH_STEPS),
            _ => 0,
        };
        Self { lanes, rows, modulus: digits, inverse, limbs: f.len(), exact_updates }
    }

    /// Takes so many runs of divsteps, which must bring `g` to zero. Then `f` is the gcd, and `d` has
    /// the sign that goes with that, and is divided by 2^60 once more.
    #[inline(always)]
    pub(super) fn run(&mut self, mut runs: u64, follower: &mut impl Follower) {
        let (mut zeta, mut low) = (-1, [self.word(F, 0), self.word(G, 0)]);
        // The update of one batch goes on beside the steps of the next.
        let (mut update, mut started) = (LaneUpdate::new([[0; 4]; 3]), false);
        while runs > 0 {
            if started && !wide::NATIVE {
                self.update(&mut update, 3);
                low = [self.word(F, 0), self.word(G, 0)];
            }
            let matrix = if started && runs >= BATCH_RUNS && self.lanes.weaves(self.limbs) {
                if self.exact_updates > 0 {
                    self.exact_updates -= 1;
                    self.woven_batch::<_, false>(&mut zeta, low, &mut update, follower)
                } else {
                    self.woven_batch::<_, true>(&mut zeta, low, &mut update, follower)
                }
            } else {
                divsteps::batch(
                    &mut zeta,
                    low,
                    runs,
                    follower,
                    #[inline(always)]
                    |thirds| {
                        if started && wide::NATIVE {
                            self.update(&mut update, thirds);
                        }
                    },
                )
            };
            debug_assert_eq!(low, [self.word(F, 0), self.word(G, 0)]);
            debug_assert!(
                divsteps::divides(matrix, low.map(u64::cast_signed), BATCH_STEPS)
                    && self.is_carried()
            );
            follower.ended(self.top());
            if wide::NATIVE {
                low = self.foresee(matrix);
            }
            (update, started, runs) =
                (LaneUpdate::new(self.step(matrix)), true, runs.saturating_sub(BATCH_RUNS));
        }
        self.update(&mut update, 3);
        follower.ended(self.top());
        debug_assert!(self.rows.iter().all(|row| row[G] == 0));
        self.update(&mut LaneUpdate::new(self.last_step()), 3);
        debug_assert!(self.is_carried() && self.top().cast_signed() >= 0);
    }

    /// Whether all digits are in their range. It takes variable time, and is only for debug builds.
    fn is_carried(&self) -> bool {
        let (below, top) = self.rows.as_flattened().split_at(4 * (self.rows.len() - 1));
        below.iter().all(|digit| digit >> LANE_BITS == 0)
            && top.iter().all(|digit| digit.cast_signed().abs() <= 1 << LANE_BITS)
    }

    /// [`divsteps::batch`] and the whole of an update, finely interleaved.
    #[inline(always)]
    fn woven_batch<T: Follower, const MODULAR: bool>(
        &mut self,
        zeta: &mut i64,
        low: [u64; 2],
        update: &mut LaneUpdate,
        follower: &mut T,
    ) -> Matrix {
        let (mut pair, mut all) = (low.map(u64::cast_signed), [1, 0, 0, 1]);
        for thirds in 1..black_box(4) {
            let (end, digits) = (self.rows_in(thirds), (&mut *self.rows, &*self.modulus));
            let (matrix, trace) = if T::TRACED {
                self.lanes.run_woven::<true, MODULAR>((zeta, pair), digits, update, end)
            } else {
                self.lanes.run_woven::<false, MODULAR>((zeta, pair), digits, update, end)
            };
            follower.traced(trace);
            all = divsteps::apply(matrix, &mut pair, all, follower);
        }
        all
    }

    /// The top digit of `f`, which has its sign.
    #[inline(always)]
    fn top(&self) -> u64 {
        self.rows[self.rows.len() - 1][F]
    }

    /// The 64 bits of a number from one of its first three digits up.
    #[inline(always)]
    fn word(&self, lane: usize, start: usize) -> u64 {
        let above = |at: usize| {
            self.rows.get(start + at).map_or(0, |row| row[lane] << (LANE_BITS * at as u32))
        };
        above(0) | above(1) | above(2)
    }

    /// The lowest 60 bits of a number.
    #[inline(always)]
    fn low(&self, lane: usize) -> u64 {
        self.rows[0][lane] | self.rows[1][lane] << LANE_BITS
    }

    /// Writes the low limbs of a number, in two's complement.
    #[inline(always)]
    pub(super) fn read(&self, lane: usize, limbs: &mut [u64]) {
        for (at, limb) in limbs.iter_mut().enumerate() {
            let start = 64 * at as u64;
            let (first, skip) =
                ((start / u64::from(LANE_BITS)) as usize, (start % u64::from(LANE_BITS)) as u32);
            let digit = |at: usize| self.rows.get(first + at).map_or(0, |row| row[lane]);
            // The fourth digit counts only if more than 26 bits are skipped.
            let upper = digit(1) | digit(2) << LANE_BITS | digit(3) << (2 * LANE_BITS);
            *limb = digit(0) >> skip | upper << (LANE_BITS - skip);
        }
    }

    /// The multiple of the modulus, below 2^60, that makes `own·d + other·e` divisible by 2^60.
    #[inline(always)]
    fn multiple(&self, own: i64, other: i64) -> i64 {
        let low = own
            .cast_unsigned()
            .wrapping_mul(self.low(D))
            .wrapping_add(other.cast_unsigned().wrapping_mul(self.low(E)));
        let multiple = low.wrapping_mul(self.inverse).wrapping_neg().cast_signed() & (WHOLE - 1);
        debug_assert!({
            let modulus = self.modulus[0] | self.modulus[1] << LANE_BITS;
            modulus.is_multiple_of(2)
                || modulus.wrapping_mul(multiple.cast_unsigned()).wrapping_add(low).trailing_zeros()
                    >= BATCH_STEPS
        });
        multiple
    }

    /// Goes on with an update until so many thirds of it are done.
    #[inline(always)]
    fn update(&mut self, update: &mut LaneUpdate, thirds: usize) {
        self.lanes.update_lanes(self.rows, self.modulus, update, self.rows_in(thirds));
    }

    #[inline(always)]
    fn rows_in(&self, thirds: usize) -> usize {
        if thirds == 3 { self.rows.len() } else { self.rows.len() / 3 * thirds }
    }

    /// The update that applies the matrix over 2^60: to `(f, g)` exactly, and to `(d, e)` modulo the
    /// modulus.
    #[inline(always)]
    fn step(&self, [u, v, q, r]: Matrix) -> LaneFactors {
        [[u, r, u, r], [v, q, v, q], [0, 0, self.multiple(u, v), self.multiple(q, r)]]
    }

    /// The lowest 64 bits that [`State::step`] will leave in `f` and `g`, on which the next batch can
    /// start while the vector unit is still at work. It takes 128-bit sums.
    #[inline(always)]
    fn foresee(&self, [u, v, q, r]: Matrix) -> [u64; 2] {
        let (low, next) = ([self.low(F), self.low(G)], [self.word(F, 2), self.word(G, 2)]);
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
    fn last_step(&self) -> LaneFactors {
        let sign = black_box(self.top().cast_signed() >> 63) | 1;
        [
            [sign.wrapping_mul(WHOLE), 0, sign, 0],
            [0; 4],
            [0, 0, self.multiple(sign, 0).wrapping_sub(WHOLE), 0],
        ]
    }

    /// The two bits of a number above its lowest `limbs` limbs.
    #[inline(always)]
    pub(super) fn bits_above(&self, lane: usize, limbs: usize) -> u64 {
        let bit = |position: u64| {
            self.rows[(position / u64::from(LANE_BITS)) as usize][lane]
                >> (position % u64::from(LANE_BITS))
                & 1
        };
        bit(64 * limbs as u64) | bit(64 * limbs as u64 + 1) << 1
    }
}
