//! The update of the constant-time gcd's four numbers, one to an AVX2 lane.

use core::arch::x86_64::*;

use crate::arch::lanes::{DIGIT, LaneFactors};

/// AVX2 has no signed shift of 64-bit lanes, so the sums carry this, which keeps them positive.
const BIAS: i64 = 1 << 62;

/// `sum` and three products, of the low 32 bits of each lane as signed numbers. From the intrinsics, the
/// compiler makes full 64-bit products of three multiplications each.
#[inline]
#[target_feature(enable = "avx2")]
fn dot(mut sum: __m256i, a: [__m256i; 3], b: [__m256i; 3]) -> __m256i {
    // SAFETY: only registers are touched, by instructions that this function enables.
    unsafe {
        core::arch::asm!(
            "vpmuldq {term}, {0}, {3}",
            "vpaddq {sum}, {sum}, {term}",
            "vpmuldq {term}, {1}, {4}",
            "vpaddq {sum}, {sum}, {term}",
            "vpmuldq {term}, {2}, {5}",
            "vpaddq {sum}, {sum}, {term}",
            in(ymm_reg) a[0], in(ymm_reg) a[1], in(ymm_reg) a[2],
            in(ymm_reg) b[0], in(ymm_reg) b[1], in(ymm_reg) b[2],
            sum = inout(ymm_reg) sum,
            term = out(ymm_reg) _,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    sum
}

/// Runs `job`, inlined, with the instructions that `update_lanes` needs.
#[target_feature(enable = "avx2,bmi1,bmi2")]
pub(in crate::arch) fn with_lanes<R>(job: impl FnOnce() -> R) -> R {
    job()
}

/// See `Lanes::update_lanes`.
#[inline]
#[target_feature(enable = "avx2")]
pub(in crate::arch) fn update_lanes(rows: &mut [[u64; 4]], modulus: &[u64], factors: &LaneFactors) {
    // SAFETY: the array is one vector long.
    let store =
        |row: &mut [u64; 4], value| unsafe { _mm256_storeu_si256(row.as_mut_ptr().cast(), value) };
    let (digit, count) = (_mm256_set1_epi64x(DIGIT), rows.len().min(modulus.len()));
    let whole = |&[a, b, c, d]: &[i64; 4]| _mm256_setr_epi64x(a, b, c, d);
    let all = [whole(&factors[0]), whole(&factors[1]), whole(&factors[2])];
    let low = [
        _mm256_and_si256(all[0], digit),
        _mm256_and_si256(all[1], digit),
        _mm256_and_si256(all[2], digit),
    ];
    let high = [
        _mm256_srli_epi64::<30>(all[0]),
        _mm256_srli_epi64::<30>(all[1]),
        _mm256_srli_epi64::<30>(all[2]),
    ];
    // Only `carry` passes from one column to the next, in two instructions.
    let rebias = _mm256_set1_epi64x(BIAS - (BIAS >> 30));
    let (mut carry, mut upper) = (_mm256_setzero_si256(), _mm256_set1_epi64x(BIAS));
    let mut next_digits = |rows: &[[u64; 4]], at: usize| {
        // SAFETY: the array is one vector long.
        let own = unsafe { _mm256_loadu_si256(rows[at].as_ptr().cast()) };
        let (neighbour, modulus) =
            (_mm256_shuffle_epi32::<0x4e>(own), _mm256_set1_epi64x(modulus[at].cast_signed()));
        let digits = [own, neighbour, modulus];
        let column = _mm256_add_epi64(carry, dot(upper, low, digits));
        (carry, upper) = (_mm256_srli_epi64::<30>(column), dot(rebias, high, digits));
        _mm256_and_si256(column, digit)
    };
    (0..count.min(2)).for_each(|at| _ = next_digits(rows, at));
    for at in 2..count {
        let digits = next_digits(rows, at);
        store(&mut rows[at - 2], digits);
    }
    if let [.., below, top] = &mut rows[..count] {
        let sums = _mm256_add_epi64(carry, upper);
        store(below, _mm256_and_si256(sums, digit));
        store(top, _mm256_sub_epi64(_mm256_srli_epi64::<30>(sums), _mm256_set1_epi64x(BIAS >> 30)));
    }
}
