//! Basecase products with AVX-512 IFMA.
//!
//! Factors are cut into 52-bit digits. Each block of eight result columns is summed in registers,
//! carried, and packed back into limbs, so a result is written once.

use core::arch::x86_64::*;

/// Eight digits fill this many bytes exactly.
const BLOCK_BYTES: usize = 52;

/// Lane `i` takes the eight bytes from that in which digit `i` starts.
const SPREAD: [u8; 64] = {
    let mut index = [0; 64];
    let mut i = 0;
    while i < 64 {
        index[i] = (i / 8 * 13 / 2 + i % 8) as u8;
        i += 1;
    }
    index
};

/// The inverse of `SPREAD` for the even or the odd digits. Bytes that they do not touch come from
/// the top byte of a lane, which is zero.
const fn gather(parity: usize) -> [u8; 64] {
    let mut index = [7; 64];
    let mut digit = parity;
    while digit < 8 {
        let mut byte = 0;
        while byte < 7 {
            index[digit * 13 / 2 + byte] = (digit * 8 + byte) as u8;
            byte += 1;
        }
        digit += 2;
    }
    index
}

#[inline]
#[target_feature(enable = "avx512f")]
fn bytes(index: &[u8; 64]) -> __m512i {
    // SAFETY: the array is one vector long.
    unsafe { _mm512_loadu_si512(index.as_ptr().cast()) }
}

/// Odd digits start in the middle of a byte.
#[inline]
#[target_feature(enable = "avx512f")]
fn nibbles() -> __m512i {
    _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4)
}

/// The bytes of the block at byte `start` that lie within `limbs` limbs.
#[inline]
fn block_mask(limbs: usize, start: usize) -> u64 {
    (1 << (8 * limbs).saturating_sub(start).min(BLOCK_BYTES)) - 1
}

/// Fills `digits`, which is whole vectors. The top 12 bits of a digit are left dirty, since the
/// multiplier ignores them.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn cut(digits: &mut [u64], limbs: &[u64]) {
    for (block, digits) in digits.chunks_exact_mut(8).enumerate() {
        let start = block * BLOCK_BYTES;
        let source = limbs.as_ptr().cast::<i8>().wrapping_add(start);
        // SAFETY: the mask covers only bytes of `limbs`, and the chunk is one vector long.
        unsafe {
            let packed = _mm512_maskz_loadu_epi8(block_mask(limbs.len(), start), source);
            let spread = _mm512_permutexvar_epi8(bytes(&SPREAD), packed);
            _mm512_storeu_si512(digits.as_mut_ptr().cast(), _mm512_srlv_epi64(spread, nibbles()));
        }
    }
}

/// Carries eight signed column sums and writes them at byte `start` of `out`. The top lane of
/// `carry` comes in from the block before, and goes out to the next.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn write_block(out: &mut [u64], start: usize, mut columns: __m512i, carry: &mut __m512i) {
    let (zero, digit) = (_mm512_setzero_si512(), _mm512_set1_epi64((1 << 52) - 1));
    let mut incoming = core::mem::replace(carry, zero);
    // One round nearly always does; a run of all-zero or all-one digits takes up to nine.
    loop {
        let excess = _mm512_srai_epi64::<52>(columns);
        *carry = _mm512_add_epi64(*carry, excess);
        let from_below = _mm512_alignr_epi64::<7>(excess, incoming);
        columns = _mm512_add_epi64(_mm512_and_si512(columns, digit), from_below);
        if _mm512_cmpgt_epu64_mask(columns, digit) == 0 {
            break;
        }
        incoming = zero;
    }
    let placed = _mm512_sllv_epi64(columns, nibbles());
    let even = _mm512_permutexvar_epi8(bytes(&const { gather(0) }), placed);
    let odd = _mm512_permutexvar_epi8(bytes(&const { gather(1) }), placed);
    let mask = block_mask(out.len(), start);
    let target = out.as_mut_ptr().cast::<i8>().wrapping_add(start);
    // SAFETY: the mask covers only bytes of `out`.
    unsafe { _mm512_mask_storeu_epi8(target, mask, _mm512_or_si512(even, odd)) };
}

/// See `Cpu::vector_products`.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma")]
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
