//! Bernstein and Yang's divsteps in batches of 60. docs/constant-time.md has the
//! bounds.

use crate::arch::divsteps::{PACKED_STEPS, divsteps};

pub(super) const BATCH_STEPS: u32 = 3 * PACKED_STEPS;

/// The batches that bring `g` to zero from δ = 1/2 and `0 ≤ g ≤ f < B^limbs`: n divsteps suffice
/// for b bits if 4096·n ≥ 9437·b + 1 (Bernstein and Harrison, 2023).
pub(super) fn batches(limbs: usize) -> u64 {
    // This is ⌈(9437·64·limbs + 1) / (4096·60)⌉, reduced by 64 and split so that nothing overflows.
    const PERIOD: u64 = 64 * BATCH_STEPS as u64;
    let limbs = limbs as u64;
    limbs / PERIOD * 9437 + limbs % PERIOD * 9437 / PERIOD + 1
}

/// `[u, v, q, r]`, which maps `(f, g)` to `(u·f + v·g, q·f + r·g)` over 2 to the number of steps.
/// The sizes in a row sum to at most that power.
pub(super) type Matrix = [i64; 4];

#[inline(always)]
fn dot(u: i64, v: i64, f: i64, g: i64) -> i64 {
    u.wrapping_mul(f).wrapping_add(v.wrapping_mul(g))
}

/// Twenty steps, with each number's low bits and its row of the matrix in one word. An entry lies
/// in (−2^20, 2^20], so its negative fits 21 bits.
#[inline(always)]
fn packed_steps(zeta: &mut i64, f: i64, g: i64) -> Matrix {
    const LOW: i64 = (1 << PACKED_STEPS) - 1;
    let [next, words @ ..] =
        divsteps([*zeta, (f & LOW).wrapping_sub(1 << 41), (g & LOW).wrapping_sub(1 << 62)]);
    *zeta = next;
    let row = |word: i64| {
        let entries = word.wrapping_add(1 << 20) >> 21;
        let second = entries.wrapping_add(1 << 20) >> 21;
        ((second << 21).wrapping_sub(entries), second.wrapping_neg())
    };
    let ((u, v), (q, r)) = (row(words[0]), row(words[1]));
    [u, v, q, r]
}

/// The matrix of a batch, from the lowest 60 bits.
#[inline(always)]
pub(super) fn batch(zeta: &mut i64, f: u64, g: u64) -> Matrix {
    let (mut f, mut g, mut all) = (f.cast_signed(), g.cast_signed(), [1, 0, 0, 1]);
    for _ in 0..BATCH_STEPS / PACKED_STEPS {
        let [u, v, q, r] = packed_steps(zeta, f, g);
        (f, g) = (dot(u, v, f, g) >> PACKED_STEPS, dot(q, r, f, g) >> PACKED_STEPS);
        all = [
            dot(u, v, all[0], all[2]),
            dot(u, v, all[1], all[3]),
            dot(q, r, all[0], all[2]),
            dot(q, r, all[1], all[3]),
        ];
    }
    all
}

#[cfg(all(test, feature = "testing"))]
mod tests {
    use super::*;

    #[test]
    fn the_batch_count_is_the_least_that_the_theorem_allows_at_any_width() {
        for limbs in (0..8000).chain([u32::MAX as usize, usize::MAX / 8]) {
            let needed = (9437 * 64 * limbs as u128 + 1).div_ceil(4096 * u128::from(BATCH_STEPS));
            assert_eq!(u128::from(batches(limbs)), needed);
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
            assert_eq!((&batch(&mut zeta, f, g)[..], -2 * zeta - 1), (rows.as_flattened(), delta));
        }
    }
}
