//! Basecase products with AVX2 and FMA.
//!
//! Factors are cut into 48-bit digits, as doubles. Added to a large enough sum, a product is rounded
//! to its high half, and a second FMA gives what the rounding lost. Both sums are kept where the
//! bits of a double count units, so that they move to integer lanes as they are.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

const PRODUCT_DIGIT_BITS: u32 = 48;

/// The columns that are summed in registers together: four vectors, or twelve limbs.
const BLOCK: usize = 16;

/// The most terms in one sum of doubles: their high halves stay below 2^52, and their low halves
/// within ±2^51.
const GROUP: usize = 16;

/// Doubles from here to twice this are the integers.
const WHOLE: f64 = (1u64 << 52) as f64;

/// The same for multiples of 2^−48. Digits of entries are scaled by that.
const FRACTION: f64 = (1u64 << (52 - PRODUCT_DIGIT_BITS)) as f64;

/// The digits of `limbs` limbs, in whole vectors.
const fn stride(limbs: usize) -> usize {
    4 * limbs.div_ceil(3)
}

/// The limbs of work space for `N` outputs.
pub(in crate::arch) const fn work<const N: usize>(short: usize, long: usize) -> usize {
    N * N * stride(short) + N * (stride(long) + BLOCK) + BLOCK
}

/// Fills `digits` with those of `limbs`, in units of `base / 2^52`, or their negatives.
#[inline]
#[target_feature(enable = "avx2")]
fn cut(digits: &mut [u64], limbs: &[u64], base: f64, negative: bool) {
    let (base, sign) = (_mm256_set1_pd(base), _mm256_set1_pd(if negative { -0.0 } else { 0.0 }));
    let spread = _mm_setr_epi8(0, 1, 2, 3, 4, 5, -1, -1, 6, 7, 8, 9, 10, 11, -1, -1);
    let digits_of = |three: [u64; 4]| {
        // SAFETY: any four words are a vector.
        let bytes = unsafe { transmute::<[u64; 4], __m256i>(three) };
        let halves = _mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(0, 1, 2, 0, 3, 4, 5, 0));
        let whole = _mm256_shuffle_epi8(halves, _mm256_broadcastsi128_si256(spread));
        let value = _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(whole), base), base);
        // SAFETY: any vector is four words.
        unsafe { transmute::<__m256d, [u64; 4]>(_mm256_xor_pd(value, sign)) }
    };
    let Some((last, others)) = digits.as_chunks_mut::<4>().0.split_last_mut() else { return };
    for (digits, limbs) in others.iter_mut().zip(limbs.windows(4).step_by(3)) {
        *digits = digits_of([limbs[0], limbs[1], limbs[2], limbs[3]]);
    }
    let limb = |at: usize| limbs.get(3 * others.len() + at).copied().unwrap_or(0);
    *last = digits_of([limb(0), limb(1), limb(2), 0]);
}

/// One term for each vector of columns. With p the product of a digit and the window:
///
/// 1. `high′ = p + high`, which the size of `high` rounds to a whole multiple of the radix;
/// 2. `low′ = low + (p − (high′ − high))`, which adds exactly what that rounding dropped.
///
/// `$from` holds `high`, and `$to` gets `high′`.
macro_rules! term {
    ($at:literal, $($from:literal $to:literal $low:literal $offset:literal,)*) => {
        concat!(
            "vbroadcastsd {digit}, [{digits} + ", $at, "]\n",
            $("vmovupd ", $to, ", [{window} - ", $at, " + ", $offset, "]\n",)*
            $("vfmadd213pd ", $to, ", {digit}, ", $from, "\n",)*
            $("vsubpd ", $from, ", ", $from, ", ", $to, "\n",)*
            $("vfmadd231pd ", $from, ", {digit}, [{window} - ", $at, " + ", $offset, "]\n",)*
            $("vaddpd ", $low, ", ", $low, ", ", $from, "\n",)*
        )
    };
}

/// For each column `c` of a block, the sums of the low and the high halves of `digits[i]` times
/// `window[digits.len() − 1 − i + c]`, added to `start`. The count of digits is even, and not zero.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn sum_group(digits: &[u64], window: &[u64], start: [f64; 2]) -> [[__m256d; 4]; 2] {
    assert!(
        digits.len() >= 2
            && digits.len().is_multiple_of(2)
            && window.len() >= digits.len() + BLOCK - 1
    );
    let [mut low, mut high] = [[_mm256_set1_pd(start[0]); 4], [_mm256_set1_pd(start[1]); 4]];
    // SAFETY: the loop takes two digits at a time until their end, and for each reads a block of the
    // window, from index `digits.len() − 1` down to 0. The assertion puts all that in the slices.
    unsafe {
        asm!(
            ".p2align 4\n2:",
            term!("0", "{h0}" "{t0}" "{l0}" "0", "{h1}" "{t1}" "{l1}" "32", "{h2}" "{t2}" "{l2}" "64", "{h3}" "{t3}" "{l3}" "96",),
            term!("8", "{t0}" "{h0}" "{l0}" "0", "{t1}" "{h1}" "{l1}" "32", "{t2}" "{h2}" "{l2}" "64", "{t3}" "{h3}" "{l3}" "96",),
            "add {digits}, 16\n sub {window}, 16\n cmp {digits}, {end}\n jne 2b",
            digits = inout(reg) digits.as_ptr() => _,
            end = in(reg) digits.as_ptr_range().end,
            window = inout(reg) window.as_ptr().add(digits.len() - 1) => _,
            digit = out(ymm_reg) _,
            h0 = inout(ymm_reg) high[0], h1 = inout(ymm_reg) high[1],
            h2 = inout(ymm_reg) high[2], h3 = inout(ymm_reg) high[3],
            l0 = inout(ymm_reg) low[0], l1 = inout(ymm_reg) low[1],
            l2 = inout(ymm_reg) low[2], l3 = inout(ymm_reg) low[3],
            t0 = out(ymm_reg) _, t1 = out(ymm_reg) _, t2 = out(ymm_reg) _, t3 = out(ymm_reg) _,
            options(pure, readonly, nostack),
        );
    }
    [low, high]
}

/// Carries a block of column sums, as low and high halves, into limbs.
#[inline(never)]
fn pack(limbs: &mut [u64; BLOCK / 4 * 3], [low, high]: &[[i64; BLOCK]; 2], mut carry: i64) -> i64 {
    let mut below = 0;
    for column in 0..BLOCK {
        let sum = low[column] + carry;
        carry = (sum >> PRODUCT_DIGIT_BITS) + high[column];
        // `below` has the last digit at its top, and `filled` of its bits are not yet written.
        let (digit, filled) = (sum.cast_unsigned(), 64 - 16 * (column % 4));
        if filled < 64 {
            limbs[column / 4 * 3 + column % 4 - 1] = below >> (64 - filled) | digit << filled;
        }
        below = digit << (64 - PRODUCT_DIGIT_BITS);
    }
    carry
}

/// See `Cpu::vector_products`.
#[target_feature(enable = "avx2,fma,bmi1,bmi2")]
pub(in crate::arch) fn products<const N: usize>(
    out: [&mut [u64]; N],
    m: [[&[u64]; N]; N],
    x: [&[u64]; N],
    subtract: bool,
    work: &mut [u64],
) {
    let (short_stride, long_stride) = (stride(m[0][0].len()), stride(x[0].len()));
    let (short_digits, long_digits) = work.split_at_mut(N * N * short_stride);
    // Each long number has a block of zeros on either side.
    let row = |j: usize| BLOCK + j * (long_stride + BLOCK);
    long_digits[..BLOCK].fill(0);
    for j in 0..N {
        cut(&mut long_digits[row(j)..][..long_stride], x[j], WHOLE, false);
        long_digits[row(j) + long_stride..][..BLOCK].fill(0);
        for i in 0..N {
            let digits = &mut short_digits[(i * N + j) * short_stride..][..short_stride];
            cut(digits, m[i][j], FRACTION, subtract && i != j);
        }
    }

    let digits = |limbs: &[u64]| (4 * limbs.len()).div_ceil(3).next_multiple_of(2);
    let (short, long) = (digits(m[0][0]), digits(x[0]));
    for (i, out) in out.into_iter().enumerate() {
        let mut carry = 0;
        for (column, limbs) in (0..).step_by(BLOCK).zip(out.chunks_mut(BLOCK / 4 * 3)) {
            let mut totals = [[_mm256_setzero_si256(); 4]; 2];
            let end = short.min(column + BLOCK);
            for j in 0..N {
                // A sum of negative terms starts from the top of its range.
                let start = [1.5 * FRACTION, if subtract && i != j { 2.0 * WHOLE } else { WHOLE }];
                let mut first = column.saturating_sub(long);
                while first < end {
                    let last = end.min(first + GROUP);
                    let entry = &short_digits[(i * N + j) * short_stride..][first..last];
                    let sums = sum_group(entry, &long_digits[row(j) + column + 1 - last..], start);
                    for half in 0..2 {
                        let bias = _mm256_castpd_si256(_mm256_set1_pd(start[half]));
                        for (total, sum) in totals[half].iter_mut().zip(sums[half]) {
                            let units = _mm256_sub_epi64(_mm256_castpd_si256(sum), bias);
                            *total = _mm256_add_epi64(*total, units);
                        }
                    }
                    first = last;
                }
            }
            // SAFETY: any four vectors are a block of words.
            let columns = unsafe { transmute::<[[__m256i; 4]; 2], [[i64; BLOCK]; 2]>(totals) };
            if let Some(whole) = limbs.first_chunk_mut() {
                carry = pack(whole, &columns, carry);
            } else {
                let mut whole = [0; _];
                pack(&mut whole, &columns, carry);
                limbs.copy_from_slice(&whole[..limbs.len()]);
            }
        }
    }
}
