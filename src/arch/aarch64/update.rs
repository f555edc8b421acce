//! The update of the constant-time gcd's four numbers, one to a NEON lane.

use core::arch::aarch64::*;
use core::mem::transmute;

use crate::arch::portable::update::{LANE_MASK, LaneUpdate};

/// Four words.
type Wide = [int64x2_t; 2];

/// The low 32 bits of each.
#[inline]
#[target_feature(enable = "neon")]
fn narrow([first, second]: Wide) -> int32x4_t {
    vuzp1q_s32(vreinterpretq_s32_s64(first), vreinterpretq_s32_s64(second))
}

/// `start` and three products. From the intrinsics, the compiler makes scalar products of the low digits.
#[inline(always)]
fn dot([mut first, mut second]: Wide, a: [int32x4_t; 3], b: [int32x4_t; 3]) -> Wide {
    // SAFETY: only registers are touched, and every target that compiles this has NEON.
    unsafe {
        core::arch::asm!(
            "smlal {first:v}.2d, {0:v}.2s, {3:v}.2s\n smlal2 {second:v}.2d, {0:v}.4s, {3:v}.4s",
            "smlal {first:v}.2d, {1:v}.2s, {4:v}.2s\n smlal2 {second:v}.2d, {1:v}.4s, {4:v}.4s",
            "smlal {first:v}.2d, {2:v}.2s, {5:v}.2s\n smlal2 {second:v}.2d, {2:v}.4s, {5:v}.4s",
            in(vreg) a[0], in(vreg) a[1], in(vreg) a[2],
            in(vreg) b[0], in(vreg) b[1], in(vreg) b[2],
            first = inout(vreg) first,
            second = inout(vreg) second,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    [first, second]
}

/// See `Lanes::update_lanes`.
#[inline(always)]
pub(in crate::arch) fn update_lanes(
    rows: &mut [[u64; 4]],
    modulus: &[u64],
    update: &mut LaneUpdate,
    end: usize,
) {
    let (start, modulus) = (core::mem::replace(&mut update.done, end), &modulus[..end]);
    // SAFETY: every target that compiles this has NEON; and any four words are two vectors, and the
    // reverse.
    unsafe {
        let (rows, digit, zero) = (&mut rows[..end], vdupq_n_s64(LANE_MASK), vdupq_n_s64(0));
        let low_digit = |[first, second]: Wide| [vandq_s64(first, digit), vandq_s64(second, digit)];
        let carried = |sum: Wide, below: Wide| {
            [vsraq_n_s64::<30>(sum[0], below[0]), vsraq_n_s64::<30>(sum[1], below[1])]
        };
        let (mut low, mut high) = ([vdupq_n_s32(0); 3], [vdupq_n_s32(0); 3]);
        for at in 0..3 {
            let factor = transmute::<[i64; 4], Wide>(update.factors[at]);
            (low[at], high[at]) = (narrow(low_digit(factor)), narrow(carried([zero; 2], factor)));
        }
        // Only `column` passes from one row to the next, in one instruction.
        let (mut column, mut upper) = ([zero; 2], transmute::<[i64; 4], Wide>(update.sums));
        for at in start..end {
            let own = narrow(transmute::<[u64; 4], Wide>(rows[at]));
            let digits = [own, vrev64q_s32(own), vdupq_n_s32(modulus[at] as i32)];
            (column, upper) =
                (carried(dot(upper, low, digits), column), dot([zero; 2], high, digits));
            if at >= 2 {
                rows[at - 2] = transmute::<Wide, [u64; 4]>(low_digit(column));
            }
        }
        update.sums = transmute::<Wide, [i64; 4]>(carried(upper, column));
    }
    update.write_top(rows);
}
