//! Bernstein and Yang's divsteps in batches of 60. docs/constant-time.md has the
//! bounds.

use core::hint::black_box;

use super::wide;
use crate::arch::divsteps::{self, Matrix, RUN_STEPS, Trace};

pub(super) const BATCH_RUNS: u64 = 3;
pub(super) const BATCH_STEPS: u32 = BATCH_RUNS as u32 * RUN_STEPS;

/// The runs that bring `g` to zero from δ = 1/2 and `0 ≤ g ≤ f ≤ 2^bits`: n divsteps suffice
/// if 4096·n ≥ 9437·bits + 1 (Bernstein and Harrison, 2023).
#[inline(always)]
pub(super) const fn runs(bits: u64) -> u64 {
    // This is ⌈(9437·bits + 1) / (4096·20)⌉, split so that nothing overflows.
    const PERIOD: u64 = 4096 * RUN_STEPS as u64;
    bits / PERIOD * 9437 + bits % PERIOD * 9437 / PERIOD + 1
}

/// What follows the runs of a batch. For `()` this compiles to nothing.
pub(super) trait Follower {
    /// Whether it wants the trace of each run.
    const TRACED: bool = false;
    #[inline(always)]
    fn traced(&mut self, _trace: Trace) {}
    /// The matrix of the batch so far.
    #[inline(always)]
    fn joined(&mut self, _all: Matrix) {}
    /// A batch has ended, or there is no more. Before it, `f` had the sign of this word.
    #[inline(always)]
    fn ended(&mut self, _top: u64) {}
}

impl Follower for () {}

/// Follows the Jacobi symbol, by Hamburg's method: the signs of `f` come from the turns of its row.
#[derive(Default)]
pub(super) struct Symbol {
    flips: u64,
    /// The half-turns of the row within this batch.
    turns: u64,
    /// Those of the batch before, whose effect on `f` is not known yet.
    unsettled: u64,
    /// How often `f` has changed its sign.
    changes: u64,
}

impl Symbol {
    /// For a positive `f` with this low limb.
    #[inline(always)]
    pub(super) fn new(f: u64) -> Self {
        // A run counts the `f` before each step, where the symbol needs the one after.
        Self { flips: (f >> 1 ^ f >> 2) & 1, ..Self::default() }
    }

    /// 1 if the symbol is −1, and else 0, given that `f` has come to ±1.
    #[inline(always)]
    pub(super) fn is_negative(&self) -> u64 {
        (self.flips ^ self.changes.wrapping_add(1) >> 1) & 1
    }
}

/// A linear form changes its sign once in each half-turn, and perhaps once more: its last sign tells.
#[inline(always)]
fn sign_changes(turns: u64, form: u64) -> u64 {
    turns.wrapping_add((turns ^ form >> 63) & 1)
}

impl Follower for Symbol {
    const TRACED: bool = true;

    #[inline(always)]
    fn traced(&mut self, trace: Trace) {
        (self.flips, self.turns) = (self.flips ^ trace.flips, self.turns.wrapping_add(trace.turns));
    }

    #[inline(always)]
    fn joined(&mut self, [u, v, ..]: Matrix) {
        // This is negative if `v` is, or if that is zero and `u` is.
        let form = v.wrapping_add(u >> 63).cast_unsigned();
        // The compiler would take its sign by a comparison, which on a 32-bit CPU is a branch.
        self.turns = sign_changes(self.turns, if wide::NATIVE { form } else { black_box(form) });
    }

    #[inline(always)]
    fn ended(&mut self, top: u64) {
        let turns = core::mem::replace(&mut self.unsettled, core::mem::take(&mut self.turns));
        self.changes = black_box(sign_changes(self.changes.wrapping_add(turns), top));
    }
}

#[inline(always)]
fn dot(u: i64, v: i64, f: i64, g: i64) -> i64 {
    u.wrapping_mul(f).wrapping_add(v.wrapping_mul(g))
}

/// Whether the sizes in each row sum to at most 2^steps, and the matrix clears so many low bits of a pair. It takes
/// variable time, and is only for debug builds.
pub(super) fn divides([u, v, q, r]: Matrix, [f, g]: [i64; 2], steps: u32) -> bool {
    [[u, v], [q, r]]
        .iter()
        .all(|&[x, y]| x.abs() + y.abs() <= 1 << steps && dot(x, y, f, g).trailing_zeros() >= steps)
}

/// The matrix of a batch, from the lowest 61 bits. With fewer than three `runs`, it is scaled up.
///
/// A run is one long chain, which leaves the CPU room for a third of some `other` work before each.
#[inline(always)]
pub(super) fn batch(
    zeta: &mut i64,
    [f, g]: [u64; 2],
    runs: u64,
    follower: &mut impl Follower,
    mut other: impl FnMut(usize),
) -> Matrix {
    let mut pair = [f.cast_signed(), g.cast_signed()];
    other(1);
    let first = join(zeta, &mut pair, [1, 0, 0, 1], true, follower);
    other(2);
    let second = join(zeta, &mut pair, first, runs > 1, follower);
    other(3);
    join(zeta, &mut pair, second, runs > 2, follower)
}

/// The matrix `all` after one more run, if that is `wanted`.
#[inline(always)]
fn join<T: Follower>(
    zeta: &mut i64,
    pair: &mut [i64; 2],
    all: Matrix,
    wanted: bool,
    follower: &mut T,
) -> Matrix {
    if !wanted {
        return [
            all[0] << RUN_STEPS,
            all[1] << RUN_STEPS,
            all[2] << RUN_STEPS,
            all[3] << RUN_STEPS,
        ];
    }
    let matrix = if T::TRACED {
        let (matrix, trace) = divsteps::traced_run(zeta, pair[0], pair[1]);
        follower.traced(trace);
        matrix
    } else {
        divsteps::run(zeta, pair[0], pair[1])
    };
    apply(matrix, pair, all, follower)
}

/// Applies the matrix of a run to the low words, and returns it times `all`.
#[inline(always)]
pub(super) fn apply(
    [u, v, q, r]: Matrix,
    [f, g]: &mut [i64; 2],
    all: Matrix,
    follower: &mut impl Follower,
) -> Matrix {
    debug_assert!(divides([u, v, q, r], [*f, *g], RUN_STEPS));
    debug_assert_eq!(u * r - v * q, 1 << RUN_STEPS);
    (*f, *g) = (dot(u, v, *f, *g) >> RUN_STEPS, dot(q, r, *f, *g) >> RUN_STEPS);
    let all = [
        dot(u, v, all[0], all[2]),
        dot(u, v, all[1], all[3]),
        dot(q, r, all[0], all[2]),
        dot(q, r, all[1], all[3]),
    ];
    follower.joined(all);
    all
}

#[cfg(all(test, feature = "testing"))]
mod tests {
    use super::*;

    #[test]
    fn the_count_of_runs_is_the_least_that_the_theorem_allows_at_any_width() {
        for bits in (0..200_000).chain([u32::MAX.into(), u64::MAX]) {
            let needed = (9437 * u128::from(bits) + 1).div_ceil(4096 * u128::from(RUN_STEPS));
            assert_eq!(u128::from(runs(bits)), needed);
        }
    }

    #[test]
    fn a_batch_is_sixty_plain_divsteps() {
        let mut generator = crate::testing::Generator::new(1);
        for round in 0..200_000 {
            let mut word =
                || [generator.word() << generator.below(64), 0, u64::MAX, 1][round % 7 % 4];
            let (f, g) = (word() | 1, word() ^ generator.word() << 1 << generator.below(64));
            let start = generator.below(141).cast_signed() - 70;
            // δ is kept doubled.
            let (mut delta, mut pair, mut rows) =
                (-2 * start - 1, [i128::from(f), i128::from(g)], [[1i64, 0], [0, 1]]);
            for _ in 0..BATCH_STEPS {
                if delta > 0 && pair[1] % 2 != 0 {
                    (delta, pair, rows) =
                        (-delta, [pair[1], -pair[0]], [rows[1], rows[0].map(|entry| -entry)]);
                }
                if pair[1] % 2 != 0 {
                    (pair[1], rows[1]) =
                        (pair[1] + pair[0], [rows[1][0] + rows[0][0], rows[1][1] + rows[0][1]]);
                }
                (delta, pair[1], rows[0]) =
                    (delta + 2, pair[1] / 2, rows[0].map(|entry| 2 * entry));
            }
            let mut zeta = start;
            assert_eq!(
                (&batch(&mut zeta, [f, g], BATCH_RUNS, &mut (), drop)[..], -2 * zeta - 1),
                (rows.as_flattened(), delta)
            );
        }
    }
}
