//! The update of the constant-time gcd's four numbers, one to an AVX2 lane.

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::arch::portable::update::{LANE_MASK, LaneUpdate};

/// AVX2 has no signed shift of 64-bit lanes, so the sums carry this, which keeps them positive.
const BIAS: i64 = 1 << 62;

/// `start` and two products, or three if `THIRD`, of the low 32 bits of each lane as signed numbers. From the intrinsics, the
/// compiler makes full 64-bit products of three multiplications each.
#[inline]
#[target_feature(enable = "avx2")]
fn dot<const THIRD: bool>(start: __m256i, a: [__m256i; 3], b: [__m256i; 3]) -> __m256i {
    let mut sum = start;
    for (a, b) in a.into_iter().zip(b).take(2 + usize::from(THIRD)) {
        let before = sum;
        // SAFETY: only registers are touched, by instructions that this function enables.
        unsafe {
            core::arch::asm!(
                "vpmuldq {sum}, {a}, {b}",
                "vpaddq {sum}, {sum}, {before}",
                a = in(ymm_reg) a,
                b = in(ymm_reg) b,
                before = in(ymm_reg) before,
                sum = out(ymm_reg) sum,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
    }
    sum
}

/// Runs `job`, inlined, with the instructions that `update_lanes` needs.
#[target_feature(enable = "avx2,bmi1,bmi2")]
pub(in crate::arch) fn with_lanes<R>(job: impl FnOnce() -> R) -> R {
    job()
}

/// See `Lanes::update_lanes`. It has no features of its own, since then it might not be inlined.
///
/// It calls `beside` `CALLS` times, at even distances. Unless `MODULAR`, it leaves out the modulus.
///
/// # Safety
/// The CPU must have AVX2.
#[inline(always)]
pub(in crate::arch) unsafe fn update_lanes<const CALLS: usize, const MODULAR: bool>(
    rows: &mut [[u64; 4]],
    modulus: &[u64],
    update: &mut LaneUpdate,
    end: usize,
    mut beside: impl FnMut(),
) {
    let (start, count) = (core::mem::replace(&mut update.done, end), rows.len());
    let (rows, modulus) = (&mut rows[..end], &modulus[..end]);
    // SAFETY: the caller vouches for AVX2; and any four words are a vector, and the reverse. Both pointers
    // move together from `first` to `end`, which is the length of both slices. If they move, `first` ≥ 2.
    unsafe {
        let (digit, bias) = (_mm256_set1_epi64x(LANE_MASK), _mm256_set1_epi64x(BIAS));
        let [own, other, multiple] = transmute::<[[i64; 4]; 3], [__m256i; 3]>(update.factors);
        let low = [
            _mm256_and_si256(own, digit),
            _mm256_and_si256(other, digit),
            _mm256_and_si256(multiple, digit),
        ];
        let high = [
            _mm256_srli_epi64::<30>(own),
            _mm256_srli_epi64::<30>(other),
            _mm256_srli_epi64::<30>(multiple),
        ];
        let rebias = _mm256_set1_epi64x(BIAS - (BIAS >> 30));
        // Only `carry` passes from one column to the next, in two instructions.
        let (mut carry, mut upper) = (transmute::<[i64; 4], __m256i>(update.sums), bias);
        macro_rules! next_digits {
            ($row:expr, $of_modulus:expr) => {{
                let own = transmute::<[u64; 4], __m256i>($row);
                let digits = [
                    own,
                    _mm256_shuffle_epi32::<0x4e>(own),
                    _mm256_set1_epi64x($of_modulus.cast_signed()),
                ];
                let column = _mm256_add_epi64(carry, dot::<MODULAR>(upper, low, digits));
                (carry, upper) =
                    (_mm256_srli_epi64::<30>(column), dot::<MODULAR>(rebias, high, digits));
                transmute::<__m256i, [u64; 4]>(_mm256_and_si256(column, digit))
            }};
        }
        for at in start..end.min(2) {
            next_digits!(rows[at], modulus[at]);
        }
        let first = start.max(2).min(end);
        let (mut row, mut of_modulus) = (rows.as_mut_ptr().add(first), modulus.as_ptr().add(first));
        let last = modulus.as_ptr_range().end;
        macro_rules! advance {
            ($($at:literal)*) => {
                $(*row.add($at).sub(2) = next_digits!(*row.add($at), *of_modulus.add($at));)*
                (row, of_modulus) = (row.add([$($at),*].len()), of_modulus.add([$($at),*].len()));
            };
        }
        if let Some(pairs) = ((end - first) / 2).checked_div(CALLS) {
            // The compiler must not unroll these loops, or they outgrow the cache of decoded instructions.
            for _ in 0..core::hint::black_box(CALLS) {
                beside();
                let stop = of_modulus.add(2 * pairs);
                while of_modulus < stop {
                    advance!(0 1);
                }
            }
        }
        while of_modulus.wrapping_add(1) < last {
            advance!(0 1);
        }
        if of_modulus < last {
            *row.sub(2) = next_digits!(*row, *of_modulus);
        }
        let sums = _mm256_add_epi64(carry, upper);
        update.sums = transmute::<__m256i, [i64; 4]>(_mm256_sub_epi64(sums, bias));
        if end == count
            && let [.., below, top] = rows
        {
            let rest =
                _mm256_sub_epi64(_mm256_srli_epi64::<30>(sums), _mm256_set1_epi64x(BIAS >> 30));
            [*below, *top] =
                transmute::<[__m256i; 2], [[u64; 4]; 2]>([_mm256_and_si256(sums, digit), rest]);
        }
    }
}
