//! The fold of a long number on digits of 40 bits.

use core::mem::transmute;

use super::intrinsics::*;

/// See `Cpu::fold_digits`.
#[inline]
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma"))]
pub(in crate::arch) fn fold_digits(
    limbs: &[u64],
    groups: &[u64; 8],
    pieces: &[u64; 3],
) -> [[u64; 8]; 2] {
    /// Lane i starts at byte 5i.
    const BYTES: [u8; 64] = {
        let (mut bytes, mut at) = ([0; 64], 0);
        while at < 64 {
            bytes[at] = (at / 8 * 5 + at % 8) as u8;
            at += 1;
        }
        bytes
    };
    let (zero, mask) = (_mm512_setzero_si512(), _mm512_set1_epi64((1 << 40) - 1));
    // SAFETY: any 64 bytes are a vector.
    let order = unsafe { transmute::<[u8; 64], __m512i>(BYTES) };
    let load = |limbs: &[u64]| {
        // SAFETY: the mask selects no word beyond `limbs`.
        unsafe { _mm512_maskz_loadu_epi64(!(0xff << limbs.len().min(5)), limbs.as_ptr().cast()) }
    };
    let digits = |limbs: &[u64; 5]| _mm512_permutexvar_epi8(order, load(limbs));
    // The upper sum is kept in two parts, so that no product waits for two others.
    let absorb = |[low, high, top]: [__m512i; 3], digits, weight: u64| {
        let (digits, weight) = (_mm512_and_si512(digits, mask), _mm512_set1_epi64(weight as i64));
        [
            _mm512_madd52lo_epu64(low, digits, weight),
            _mm512_madd52hi_epu64(high, digits, weight),
            _mm512_madd52lo_epu64(top, digits, _mm512_srli_epi64::<52>(weight)),
        ]
    };
    let (odd, whole) = limbs.as_rchunks::<5>();
    let (short, blocks) = whole.as_rchunks::<8>();
    let first = _mm512_maskz_expand_epi64(0x1f << (5 - odd.len()), load(odd));
    let first = _mm512_permutexvar_epi8(order, first);

    let mut sums = absorb([zero; 3], first, groups[7 - short.len()]);
    for (limbs, &weight) in short.iter().zip(&groups[8 - short.len()..]) {
        sums = absorb(sums, digits(limbs), weight);
    }
    for block in blocks {
        let mut next = [zero; 3];
        for (limbs, &weight) in block.iter().zip(groups) {
            next = absorb(next, digits(limbs), weight);
        }
        let upper = _mm512_add_epi64(sums[1], sums[2]);
        let upper = _mm512_add_epi64(upper, _mm512_srli_epi64::<52>(sums[0]));
        let twelve = _mm512_srli_epi64::<52>(_mm512_slli_epi64::<12>(sums[0]));
        let middle = _mm512_or_si512(twelve, _mm512_slli_epi64::<12>(upper));
        for (digit, &weight) in [sums[0], middle, _mm512_srli_epi64::<28>(upper)].iter().zip(pieces)
        {
            next = absorb(next, *digit, weight);
        }
        sums = next;
    }
    // SAFETY: any vector is eight words.
    unsafe {
        transmute::<[__m512i; 2], [[u64; 8]; 2]>([sums[0], _mm512_add_epi64(sums[1], sums[2])])
    }
}
