//! Numbers in 52-bit digits with AVX-512: to and from limbs, and the update of a Stein batch.

use super::intrinsics::*;

#[inline]
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f"))]
fn digit_mask() -> __m512i {
    _mm512_set1_epi64((1 << 52) - 1)
}

#[inline]
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f"))]
fn load(digits: &[u64; 8]) -> __m512i {
    // SAFETY: the array is one vector long.
    unsafe { _mm512_loadu_si512(digits.as_ptr().cast()) }
}

/// Eight digits fill this many bytes exactly.
pub(super) const BLOCK_BYTES: usize = 52;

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
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f"))]
fn bytes(index: &[u8; 64]) -> __m512i {
    // SAFETY: the array is one vector long.
    unsafe { _mm512_loadu_si512(index.as_ptr().cast()) }
}

/// Odd digits start in the middle of a byte.
#[inline]
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f"))]
fn nibbles() -> __m512i {
    _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4)
}

/// The bytes of the block at byte `start` that lie within `limbs` limbs.
#[inline]
fn block_mask(limbs: usize, start: usize) -> u64 {
    (1 << (8 * limbs).saturating_sub(start).min(BLOCK_BYTES)) - 1
}

/// Fills `digits`, which is whole vectors.
#[inline]
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512bw,avx512vbmi"))]
pub(in crate::arch) fn cut(digits: &mut [u64], limbs: &[u64]) {
    for (block, digits) in digits.chunks_exact_mut(8).enumerate() {
        let start = block * BLOCK_BYTES;
        let source = limbs.as_ptr().cast::<i8>().wrapping_add(start);
        // SAFETY: the mask covers only bytes of `limbs`, and the chunk is one vector long.
        unsafe {
            let packed = _mm512_maskz_loadu_epi8(block_mask(limbs.len(), start), source);
            let spread = _mm512_permutexvar_epi8(bytes(&SPREAD), packed);
            _mm512_storeu_si512(
                digits.as_mut_ptr().cast(),
                _mm512_and_si512(_mm512_srlv_epi64(spread, nibbles()), digit_mask()),
            );
        }
    }
}

/// Carries eight signed column sums and writes them at byte `start` of `out`. The top lane of
/// `carry` comes in from the block before, and goes out to the next.
#[inline]
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512bw,avx512vbmi"))]
pub(super) fn write_block(
    out: &mut [u64],
    start: usize,
    mut columns: __m512i,
    carry: &mut __m512i,
) {
    let (zero, digit) = (_mm512_setzero_si512(), digit_mask());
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

/// Fills `limbs` from `digits`, which is whole vectors.
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512bw,avx512vbmi"))]
pub(in crate::arch) fn join(limbs: &mut [u64], digits: &[u64]) {
    let mut carry = _mm512_setzero_si512();
    let blocks = (8 * limbs.len()).div_ceil(BLOCK_BYTES);
    for (block, digits) in digits.as_chunks().0.iter().take(blocks).enumerate() {
        write_block(
            limbs,
            block * BLOCK_BYTES,
            _mm512_and_si512(load(digits), digit_mask()),
            &mut carry,
        );
    }
}

/// See `Cpu::mix_digits`.
#[inline]
#[target_feature(enable = "avx2,bmi2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512ifma"))]
pub(in crate::arch) fn mix(x: &mut [u64], y: &mut [u64], len: usize, m: &[u64; 4]) -> bool {
    let last = (len - 1) / 8;
    let mut sides =
        [&mut x.as_chunks_mut::<8>().0[..last + 1], &mut y.as_chunks_mut::<8>().0[..last + 1]];
    let entry = |i: usize| _mm512_set1_epi64(m[i].cast_signed());
    let rows = [(entry(0), entry(1)), (entry(3), entry(2))];
    // An entry of 2^52 is too long for the multiplier, but it leaves its number as it is.
    let changes = [m[0] >> 52 == 0, m[3] >> 52 == 0];
    let zero = _mm512_setzero_si512();
    let (mut here, mut carry, mut seen) =
        ([load(&sides[0][0]), load(&sides[1][0])], [zero; 2], zero);

    // Digit i of a result is the high halves of column i and the low halves of column i + 1.
    let mut block = |here: [__m512i; 2], next: [__m512i; 2], side: usize| {
        let term = |entry, side: usize| {
            let high = _mm512_madd52hi_epu64(zero, entry, here[side]);
            _mm512_madd52lo_epu64(high, entry, _mm512_alignr_epi64::<1>(next[side], here[side]))
        };
        let columns = _mm512_sub_epi64(term(rows[side].0, side), term(rows[side].1, 1 - side));
        let excess = _mm512_srai_epi64::<52>(columns);
        let from_below =
            _mm512_alignr_epi64::<7>(excess, core::mem::replace(&mut carry[side], excess));
        if changes[side] {
            _mm512_add_epi64(_mm512_and_si512(columns, digit_mask()), from_below)
        } else {
            here[side]
        }
    };
    // SAFETY: the array is one vector long.
    let store = |digits: &mut [u64; 8], value| unsafe {
        _mm512_storeu_si512(digits.as_mut_ptr().cast(), value)
    };
    for at in 0..last {
        let next = [load(&sides[0][at + 1]), load(&sides[1][at + 1])];
        for (side, rows) in sides.iter_mut().enumerate() {
            let digits = block(here, next, side);
            store(&mut rows[at], digits);
            seen = _mm512_or_si512(seen, digits);
        }
        here = next;
    }
    let top = 1u8 << ((len - 1) % 8);
    let tops = [block(here, [zero; 2], 0), block(here, [zero; 2], 1)];
    for side in 0..2 {
        store(&mut sides[side][last], _mm512_maskz_mov_epi64(top | (top - 1), tops[side]));
    }
    let tops = _mm512_or_si512(tops[0], tops[1]);
    let stray =
        _mm512_cmpgt_epu64_mask(_mm512_mask_or_epi64(seen, top - 1, seen, tops), digit_mask());
    stray | _mm512_mask_test_epi64_mask(top, tops, _mm512_set1_epi64(1 << 51)) == 0
}
