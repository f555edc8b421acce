//! Sums of products modulo a word, with AVX-512 IFMA. A word is a digit of 52 bits and one of 12.

use super::intrinsics::*;

/// See `Cpu::combine`.
#[inline]
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512ifma"))]
pub(in crate::arch) fn combine(
    [p, inverse]: [u64; 2],
    factors: [u64; 3],
    a: &mut [u64],
    b: &[u64],
) {
    assert!(b.len() > a.len());
    let (zero, spread) = (_mm512_setzero_si512(), |word: u64| _mm512_set1_epi64(word as i64));
    // A product reads only the low 52 bits of each lane.
    let digits = |words| [words, _mm512_srli_epi64::<52>(words)];
    let (low, high) = (
        |sum, x, y| _mm512_madd52lo_epu64(sum, x, y),
        |sum, x, y| _mm512_madd52hi_epu64(sum, x, y),
    );
    let (p, negated_inverse) = (digits(spread(p)), spread(inverse.wrapping_neg()));
    let factors =
        [digits(spread(factors[0])), digits(spread(factors[1])), digits(spread(factors[2]))];
    for (a, start) in a.chunks_mut(8).zip((0..).step_by(8)) {
        let mask = u8::MAX >> (8 - a.len());
        // SAFETY: the mask selects as many words as this chunk has, and `b` has one more from `start`.
        let terms = unsafe {
            let load = |from: *const u64| digits(_mm512_maskz_loadu_epi64(mask, from.cast()));
            [load(a.as_ptr()), load(b.as_ptr().add(start + 1)), load(b.as_ptr().add(start))]
        };
        // The columns of 1, 2^52 and 2^104; the upper two in two parts, to shorten their chains.
        let (mut z0, mut z1, mut z2) = (zero, [zero; 2], [zero; 2]);
        for (x, c) in terms.into_iter().zip(factors) {
            z0 = low(z0, x[0], c[0]);
            z1 = [high(z1[0], x[0], c[0]), low(low(z1[1], x[0], c[1]), x[1], c[0])];
            z2 = [low(z2[0], x[1], c[1]), high(high(z2[1], x[0], c[1]), x[1], c[0])];
        }
        // Multiples of p clear 52 bits, and then 12.
        let m = low(zero, z0, negated_inverse);
        let carry = _mm512_srli_epi64::<52>(low(z0, m, p[0]));
        let z1 =
            _mm512_add_epi64(_mm512_add_epi64(high(z1[0], m, p[0]), low(z1[1], m, p[1])), carry);
        let last = _mm512_and_si512(low(zero, z1, negated_inverse), spread(0xfff));
        let z2 = _mm512_add_epi64(low(high(z2[0], m, p[1]), last, p[1]), high(z2[1], last, p[0]));
        let below_2p = _mm512_add_epi64(
            _mm512_srli_epi64::<12>(low(z1, last, p[0])),
            _mm512_slli_epi64::<40>(z2),
        );
        let residues = _mm512_min_epu64(below_2p, _mm512_sub_epi64(below_2p, p[0]));
        // SAFETY: the mask selects as many words as this chunk has.
        unsafe { _mm512_mask_storeu_epi64(a.as_mut_ptr().cast(), mask, residues) };
    }
}
