//! Stein's algorithm on one word in each AVX-512 lane.

use super::intrinsics::*;

/// Vectors in flight: one step has a latency of about three times its cost.
const GROUP: usize = 4;

macro_rules! lanes {
    ($name:ident, $word:ty, $set1:ident, $sub:ident, $min:ident, $max:ident, $lzcnt:ident,
     $shr:ident, $shl:ident, $nonzero:ident, $mask_min:ident) => {
        /// Fills the longest prefix of `out` that is made of whole groups; returns its length.
        #[target_feature(enable = "avx2")]
        #[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512cd"))]
        pub(in crate::arch) fn $name(a: &[$word], b: &[$word], out: &mut [$word]) -> usize {
            const LANES: usize = 64 / size_of::<$word>();
            let zero = _mm512_setzero_si512();
            let top = $set1((<$word>::BITS - 1) as _);
            // For a zero lane this is −1, and a shift by that gives zero.
            let zeros = |x| $sub(top, $lzcnt(_mm512_and_si512(x, $sub(zero, x))));
            let inputs = a.chunks_exact(GROUP * LANES).zip(b.chunks_exact(GROUP * LANES));
            let mut done = 0;
            for ((a, b), out) in inputs.zip(out.chunks_exact_mut(GROUP * LANES)) {
                let (mut x, mut y, mut twos) = ([zero; GROUP], [zero; GROUP], [zero; GROUP]);
                for i in 0..GROUP {
                    // SAFETY: each chunk holds GROUP vectors.
                    let (a, b) = unsafe {
                        let (a, b) = (a.as_ptr().add(i * LANES), b.as_ptr().add(i * LANES));
                        (_mm512_loadu_si512(a.cast()), _mm512_loadu_si512(b.cast()))
                    };
                    twos[i] = zeros(_mm512_or_si512(a, b));
                    // Only `x` may be zero, unless both are.
                    let larger = $max(a, b);
                    (x[i], y[i]) = ($min(a, b), $shr(larger, zeros(larger)));
                }
                loop {
                    let mut any = 0;
                    for i in 0..GROUP {
                        let live = $nonzero(x[i], x[i]);
                        let odd = $shr(x[i], zeros(x[i]));
                        let larger = $max(odd, y[i]);
                        y[i] = $mask_min(y[i], live, odd, y[i]);
                        x[i] = $sub(larger, y[i]);
                        any |= live;
                    }
                    if any == 0 {
                        break;
                    }
                }
                for i in 0..GROUP {
                    let gcd = $shl(y[i], twos[i]);
                    // SAFETY: each chunk holds GROUP vectors.
                    unsafe { _mm512_storeu_si512(out.as_mut_ptr().add(i * LANES).cast(), gcd) };
                }
                done += GROUP * LANES;
            }
            done
        }
    };
}

lanes!(
    gcd_u64,
    u64,
    _mm512_set1_epi64,
    _mm512_sub_epi64,
    _mm512_min_epu64,
    _mm512_max_epu64,
    _mm512_lzcnt_epi64,
    _mm512_srlv_epi64,
    _mm512_sllv_epi64,
    _mm512_test_epi64_mask,
    _mm512_mask_min_epu64
);
lanes!(
    gcd_u32,
    u32,
    _mm512_set1_epi32,
    _mm512_sub_epi32,
    _mm512_min_epu32,
    _mm512_max_epu32,
    _mm512_lzcnt_epi32,
    _mm512_srlv_epi32,
    _mm512_sllv_epi32,
    _mm512_test_epi32_mask,
    _mm512_mask_min_epu32
);
