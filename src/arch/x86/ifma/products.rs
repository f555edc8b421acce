//! Basecase products with AVX-512 IFMA.
//!
//! Factors are cut into 52-bit digits. Each block of eight result columns is summed in registers,
//! carried, and packed back into limbs, so a result is written once.

use super::intrinsics::*;

use super::digits::{BLOCK_BYTES, cut, write_block};

/// See `Cpu::vector_products`.
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma"))]
pub(in crate::arch) fn products<const N: usize>(
    out: [&mut [u64]; N],
    m: [[&[u64]; N]; N],
    x: [&[u64]; N],
    subtract: bool,
    work: &mut [u64],
) {
    let digits = |limbs: &[u64]| (limbs.len() * 16).div_ceil(13);
    let (short, long) = (digits(m[0][0]), digits(x[0]));
    let (short_stride, long_stride) = (short.next_multiple_of(8), long.next_multiple_of(8) + 24);
    let (short_digits, rest) = work.split_at_mut(N * N * short_stride);
    let long_digits = &mut rest[..N * long_stride];
    for j in 0..N {
        let row = &mut long_digits[j * long_stride..][..long_stride];
        row[..8].fill(0);
        cut(&mut row[8..], x[j]);
        for i in 0..N {
            cut(&mut short_digits[(i * N + j) * short_stride..][..short_stride], m[i][j]);
        }
    }

    // A lone product has too few sums to hide the multiplier's latency, so it keeps four sets.
    let sets = if N == 1 { 4 } else { 1 };
    let zero = _mm512_setzero_si512();
    let (mut carry, mut high_before) = ([zero; N], [zero; N]);
    for block in 0..(8 * out[0].len()).div_ceil(BLOCK_BYTES) {
        let column = 8 * block;
        let mut sums = [[[[zero; 2]; N]; N]; 4];
        let first = (column + 1).saturating_sub(long) / sets * sets;
        for group in (first..short.min(column + 8)).step_by(sets) {
            for (set, sums) in sums.iter_mut().enumerate().take(sets) {
                let at = group + set;
                for j in 0..N {
                    // SAFETY: column − long − 3 < at < column + 8, as `sets` divides 8, and the
                    // row has 8 digits of margin before its `long` digits and 16 after.
                    let window = unsafe {
                        let start = j * long_stride + 8 + column - at;
                        _mm512_loadu_si512(long_digits.as_ptr().add(start).cast())
                    };
                    for (i, sums) in sums.iter_mut().enumerate() {
                        // SAFETY: at < short_stride, which is `short` rounded up to a multiple
                        // of `sets`.
                        let digit =
                            unsafe { *short_digits.get_unchecked((i * N + j) * short_stride + at) };
                        let digit = _mm512_set1_epi64(digit as i64);
                        sums[j][0] = _mm512_madd52lo_epu64(sums[j][0], window, digit);
                        sums[j][1] = _mm512_madd52hi_epu64(sums[j][1], window, digit);
                    }
                }
            }
        }
        for i in 0..N {
            let mut halves = [zero; 2];
            for (half, total) in halves.iter_mut().enumerate() {
                for sums in &sums[..sets] {
                    for (j, term) in sums[i].iter().enumerate() {
                        *total = if subtract && i != j {
                            _mm512_sub_epi64(*total, term[half])
                        } else {
                            _mm512_add_epi64(*total, term[half])
                        };
                    }
                }
            }
            let high = _mm512_alignr_epi64::<7>(halves[1], high_before[i]);
            high_before[i] = halves[1];
            write_block(
                out[i],
                block * BLOCK_BYTES,
                _mm512_add_epi64(halves[0], high),
                &mut carry[i],
            );
        }
    }
}
