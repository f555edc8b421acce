//! Many gcds at once, in AVX2 vectors.

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::arch::kernels::lanes::contract::{Block, Shorts, Words};
use crate::arch::kernels::lanes::divsteps::{self, Set};
use crate::arch::kernels::lanes::words;

#[derive(Clone, Copy)]
struct Avx2(());

#[target_feature(enable = "avx2")]
pub(in crate::arch) fn narrow_gcds(pairs: &mut Block<u32>, count: usize) {
    words::narrow_gcds(Avx2(()), pairs, count);
}

#[target_feature(enable = "avx2")]
pub(in crate::arch) fn gcds(pairs: &mut Block<u64>, count: usize) {
    words::gcds(Avx2(()), pairs, count);
}

#[target_feature(enable = "avx2")]
pub(in crate::arch) fn divsteps(sets: &mut [Set<'_>], limbs: usize, symbol: bool) {
    for set in sets {
        match symbol {
            true => divsteps::run::<_, 1, 2, true>(Avx2(()), [set], limbs),
            false => divsteps::run::<_, 1, 2, false>(Avx2(()), [set], limbs),
        }
    }
}

/// For each word that is a power of two, its exponent plus the offset for an even or an odd lane. Zero gives zero. Each
/// conversion to a float is exact, so the floating-point state does not matter.
#[inline]
#[target_feature(enable = "avx2")]
fn exponents(powers: __m256i, offsets: [i32; 2]) -> __m256i {
    let biased = _mm256_srli_epi32::<23>(_mm256_castps_si256(_mm256_cvtepi32_ps(powers)));
    // The byte above the exponent has the sign.
    let [low, high] = [0xff7f - i64::from(offsets[0]), 0xff7f - i64::from(offsets[1])];
    _mm256_subs_epu8(biased, _mm256_set1_epi64x(high << 32 | low))
}

impl Words<u32> for Avx2 {
    const WIDTH: usize = 8;
    type Vector = __m256i;

    #[inline(always)]
    fn load(self, words: &[u32]) -> __m256i {
        // SAFETY: any words are a vector of their size.
        unsafe { transmute::<[u32; 8], __m256i>(*words.first_chunk().expect("a whole vector")) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u32], value: __m256i) {
        // SAFETY: any vector is words of its size.
        *words.first_chunk_mut().expect("a vector's room") =
            unsafe { transmute::<__m256i, [u32; 8]>(value) };
    }

    register_methods! {
        fn order(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
            [_mm256_min_epu32(a, b), _mm256_max_epu32(a, b)]
        }
        fn sub(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_sub_epi32(a, b)
        }
        fn twos(self, a: __m256i) -> __m256i {
            exponents(_mm256_and_si256(a, _mm256_sub_epi32(_mm256_setzero_si256(), a)), [0, 0])
        }
        fn without_twos(self, a: __m256i, twos: __m256i) -> __m256i {
            _mm256_srlv_epi32(a, twos)
        }
        fn with_twos(self, a: __m256i, twos: __m256i) -> __m256i {
            _mm256_sllv_epi32(a, twos)
        }
        fn or(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_or_si256(a, b)
        }
        fn is_zero(self, a: __m256i) -> bool {
            _mm256_testz_si256(a, a) == 1
        }
    }
}

impl Words<u64> for Avx2 {
    const WIDTH: usize = 4;
    type Vector = __m256i;

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m256i {
        // SAFETY: any words are a vector of their size.
        unsafe { transmute::<[u64; 4], __m256i>(*words.first_chunk().expect("a whole vector")) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], value: __m256i) {
        // SAFETY: any vector is words of its size.
        *words.first_chunk_mut().expect("a vector's room") =
            unsafe { transmute::<__m256i, [u64; 4]>(value) };
    }

    register_methods! {
        fn order(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
            let sign = _mm256_set1_epi64x(i64::MIN);
            let turned = _mm256_cmpgt_epi64(_mm256_xor_si256(a, sign), _mm256_xor_si256(b, sign));
            [_mm256_blendv_epi8(a, b, turned), _mm256_blendv_epi8(b, a, turned)]
        }
        fn sub(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_sub_epi64(a, b)
        }
        fn twos(self, a: __m256i) -> __m256i {
            let zero = _mm256_setzero_si256();
            // Only one half has the lowest bit, so the sum of all bytes is its place.
            _mm256_sad_epu8(exponents(_mm256_and_si256(a, _mm256_sub_epi64(zero, a)), [0, 32]), zero)
        }
        fn without_twos(self, a: __m256i, twos: __m256i) -> __m256i {
            _mm256_srlv_epi64(a, twos)
        }
        fn with_twos(self, a: __m256i, twos: __m256i) -> __m256i {
            _mm256_sllv_epi64(a, twos)
        }
        fn is_narrowed(self, a: __m256i) -> bool {
            _mm256_testz_si256(a, _mm256_set1_epi64x(-1 << 32)) == 1
        }
        fn or(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_or_si256(a, b)
        }
        fn is_zero(self, a: __m256i) -> bool {
            _mm256_testz_si256(a, a) == 1
        }
    }
}

impl Shorts for Avx2 {
    /// A number with the sign that `f` gets in the sum, and a mask of the exchanges.
    type Step = [__m256i; 2];

    register_methods! {
        fn splat(self, word: u32) -> __m256i {
            _mm256_set1_epi32(word as i32)
        }
        fn and(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_and_si256(a, b)
        }
        fn xor(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_xor_si256(a, b)
        }
        fn without(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_andnot_si256(b, a)
        }
        fn add_shorts(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_add_epi16(a, b)
        }
        fn sub_shorts(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_sub_epi16(a, b)
        }
        fn mul_shorts(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_mullo_epi16(a, b)
        }
        fn shorts_up(self, a: __m256i, count: u32) -> __m256i {
            _mm256_sll_epi16(a, _mm_cvtsi32_si128(count as i32))
        }
        fn halve_shorts(self, a: __m256i) -> __m256i {
            _mm256_srai_epi16::<1>(a)
        }
        fn add(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_add_epi32(a, b)
        }
        fn up(self, a: __m256i, count: u32) -> __m256i {
            _mm256_sll_epi32(a, _mm_cvtsi32_si128(count as i32))
        }
        fn down(self, a: __m256i, count: u32) -> __m256i {
            _mm256_srl_epi32(a, _mm_cvtsi32_si128(count as i32))
        }
        fn down_signed(self, a: __m256i, count: u32) -> __m256i {
            _mm256_sra_epi32(a, _mm_cvtsi32_si128(count as i32))
        }
        fn dot(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_madd_epi16(a, b)
        }
        fn join(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_blend_epi16::<0xaa>(a, _mm256_slli_epi32::<16>(b))
        }
        fn decide(self, zeta: __m256i, g: __m256i) -> (Self::Step, __m256i) {
            let sign = _mm256_sign_epi16(zeta, _mm256_and_si256(g, _mm256_set1_epi16(1)));
            let exchange = _mm256_srai_epi16::<15>(sign);
            ([sign, exchange], _mm256_sub_epi16(_mm256_xor_si256(zeta, exchange), _mm256_set1_epi16(4)))
        }
        fn take(self, step: Self::Step, f: __m256i, g: __m256i) -> [__m256i; 2] {
            [_mm256_blendv_epi8(f, g, step[1]), _mm256_add_epi16(g, _mm256_sign_epi16(f, step[0]))]
        }
    }
}
