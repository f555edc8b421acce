//! Many gcds at once, in AVX-512 vectors.

use core::mem::transmute;

use super::intrinsics::*;
use crate::arch::kernels::lanes::contract::{Block, Shorts, Words};
use crate::arch::kernels::lanes::divsteps::{self, Set};
use crate::arch::kernels::lanes::words;

#[derive(Clone, Copy)]
struct Ifma(());

#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512bw,avx512cd"))]
pub(in crate::arch) fn narrow_gcds(pairs: &mut Block<u32>, count: usize) {
    words::narrow_gcds(Ifma(()), pairs, count);
}

#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512bw,avx512cd"))]
pub(in crate::arch) fn gcds(pairs: &mut Block<u64>, count: usize) {
    words::gcds(Ifma(()), pairs, count);
}

#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512bw,avx512cd"))]
pub(in crate::arch) fn divsteps(sets: &mut [Set<'_>], limbs: usize, symbol: bool) {
    // One vector holds a whole set, and so would leave most units idle.
    for sets in sets.chunks_mut(2) {
        match (sets, symbol) {
            ([a, b], true) => divsteps::run::<_, 2, 1, true>(Ifma(()), [a, b], limbs),
            ([a, b], false) => divsteps::run::<_, 2, 1, false>(Ifma(()), [a, b], limbs),
            (last, true) => divsteps::run::<_, 1, 1, true>(Ifma(()), [&mut last[0]], limbs),
            (last, false) => divsteps::run::<_, 1, 1, false>(Ifma(()), [&mut last[0]], limbs),
        }
    }
}

impl Words<u32> for Ifma {
    const WIDTH: usize = 16;
    type Vector = __m512i;

    #[inline(always)]
    fn load(self, words: &[u32]) -> __m512i {
        // SAFETY: any words are a vector of their size.
        unsafe { transmute::<[u32; 16], __m512i>(*words.first_chunk().expect("a whole vector")) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u32], value: __m512i) {
        // SAFETY: any vector is words of its size.
        *words.first_chunk_mut().expect("a vector's room") =
            unsafe { transmute::<__m512i, [u32; 16]>(value) };
    }

    register_methods! {
        fn order(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
            [_mm512_min_epu32(a, b), _mm512_max_epu32(a, b)]
        }
        fn sub(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_sub_epi32(a, b)
        }
        fn twos(self, a: __m512i) -> __m512i {
            let lowest = _mm512_and_si512(a, _mm512_sub_epi32(_mm512_setzero_si512(), a));
            _mm512_sub_epi32(_mm512_set1_epi32(31), _mm512_lzcnt_epi32(lowest))
        }
        fn without_twos(self, a: __m512i, twos: __m512i) -> __m512i {
            _mm512_srlv_epi32(a, twos)
        }
        fn with_twos(self, a: __m512i, twos: __m512i) -> __m512i {
            _mm512_sllv_epi32(a, twos)
        }
        fn or(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_or_si512(a, b)
        }
        fn is_zero(self, a: __m512i) -> bool {
            _mm512_test_epi64_mask(a, a) == 0
        }
    }
}

impl Words<u64> for Ifma {
    const WIDTH: usize = 8;
    type Vector = __m512i;

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m512i {
        // SAFETY: any words are a vector of their size.
        unsafe { transmute::<[u64; 8], __m512i>(*words.first_chunk().expect("a whole vector")) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], value: __m512i) {
        // SAFETY: any vector is words of its size.
        *words.first_chunk_mut().expect("a vector's room") =
            unsafe { transmute::<__m512i, [u64; 8]>(value) };
    }

    register_methods! {
        fn order(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
            [_mm512_min_epu64(a, b), _mm512_max_epu64(a, b)]
        }
        fn sub(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_sub_epi64(a, b)
        }
        fn twos(self, a: __m512i) -> __m512i {
            let lowest = _mm512_and_si512(a, _mm512_sub_epi64(_mm512_setzero_si512(), a));
            _mm512_sub_epi64(_mm512_set1_epi64(63), _mm512_lzcnt_epi64(lowest))
        }
        fn without_twos(self, a: __m512i, twos: __m512i) -> __m512i {
            _mm512_srlv_epi64(a, twos)
        }
        fn with_twos(self, a: __m512i, twos: __m512i) -> __m512i {
            _mm512_sllv_epi64(a, twos)
        }
        fn is_narrowed(self, a: __m512i) -> bool {
            _mm512_test_epi64_mask(a, _mm512_set1_epi64(-1 << 32)) == 0
        }
        fn or(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_or_si512(a, b)
        }
        fn is_zero(self, a: __m512i) -> bool {
            _mm512_test_epi64_mask(a, a) == 0
        }
    }
}

impl Shorts for Ifma {
    /// The masks of the odd `g`, and of the exchanges.
    type Step = [u32; 2];

    register_methods! {
        fn splat(self, word: u32) -> __m512i {
            _mm512_set1_epi32(word as i32)
        }
        fn and(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_and_si512(a, b)
        }
        fn xor(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_xor_si512(a, b)
        }
        fn without(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_andnot_si512(b, a)
        }
        fn add_shorts(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_add_epi16(a, b)
        }
        fn sub_shorts(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_sub_epi16(a, b)
        }
        fn mul_shorts(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_mullo_epi16(a, b)
        }
        fn shorts_up(self, a: __m512i, count: u32) -> __m512i {
            _mm512_sll_epi16(a, _mm_cvtsi32_si128(count as i32))
        }
        fn halve_shorts(self, a: __m512i) -> __m512i {
            _mm512_sra_epi16(a, _mm_cvtsi32_si128(1))
        }
        fn add(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_add_epi32(a, b)
        }
        fn up(self, a: __m512i, count: u32) -> __m512i {
            _mm512_sll_epi32(a, _mm_cvtsi32_si128(count as i32))
        }
        fn down(self, a: __m512i, count: u32) -> __m512i {
            _mm512_srl_epi32(a, _mm_cvtsi32_si128(count as i32))
        }
        fn down_signed(self, a: __m512i, count: u32) -> __m512i {
            _mm512_sra_epi32(a, _mm_cvtsi32_si128(count as i32))
        }
        fn dot(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_madd_epi16(a, b)
        }
        fn join(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_mask_blend_epi16(0xaaaa_aaaa, a, self.up(b, 16))
        }
        fn decide(self, zeta: __m512i, g: __m512i) -> (Self::Step, __m512i) {
            let (one, negative) = (self.splat(0x1_0001), _mm512_sra_epi16(zeta, _mm_cvtsi32_si128(15)));
            let odd = _mm512_test_epi16_mask(g, one);
            let exchange = _mm512_test_epi16_mask(g, _mm512_and_si512(negative, one));
            let less = _mm512_sub_epi16(zeta, self.splat(0x4_0004));
            ([odd, exchange], _mm512_mask_sub_epi16(less, exchange, self.splat(0xfffb_fffb), zeta))
        }
        fn take(self, step: Self::Step, f: __m512i, g: __m512i) -> [__m512i; 2] {
            let sum = _mm512_mask_add_epi16(g, step[0], g, f);
            [_mm512_mask_blend_epi16(step[1], f, g), _mm512_mask_sub_epi16(sum, step[1], g, f)]
        }
    }
}
