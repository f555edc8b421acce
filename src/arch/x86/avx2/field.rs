//! Four doubles in an AVX register.

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::arch::field::FieldTask;
use crate::arch::kernels::field::doubles::{Doubles, FloatField};

#[derive(Clone, Copy)]
pub(in crate::arch) struct Avx2(());

impl Avx2 {
    #[target_feature(enable = "avx2,fma,bmi2")]
    pub(in crate::arch) fn run(task: impl FieldTask) {
        FloatField::run(Self(()), task);
    }
}

impl Doubles for Avx2 {
    const LANES: usize = 4;
    type Vector = __m256d;

    #[inline(always)]
    fn load_repeated(self, words: &[u64], count: usize) -> __m256d {
        // These are plain moves in every build; the load and store intrinsics are slow in tests.
        // SAFETY: `self` proves the instructions, and any words are a vector of their size.
        unsafe {
            match (words[..count].first_chunk(), words[..count].first_chunk()) {
                (Some(&four), _) => transmute::<[u64; 4], __m256d>(four),
                (_, Some(&two)) => {
                    let two = _mm256_castpd128_pd256(transmute::<[u64; 2], __m128d>(two));
                    _mm256_permute4x64_pd::<0x50>(two)
                }
                _ => _mm256_castsi256_pd(_mm256_set1_epi64x(words[0] as i64)),
            }
        }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], value: __m256d) {
        // SAFETY: any vector is four words.
        *words.first_chunk_mut().expect("a vector's room") =
            unsafe { transmute::<__m256d, [u64; 4]>(value) };
    }

    register_methods! {
        fn add(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_add_pd(a, b)
        }
        fn sub(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_sub_pd(a, b)
        }
        fn mul(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_mul_pd(a, b)
        }
        fn add_product(self, c: __m256d, a: __m256d, b: __m256d) -> __m256d {
            _mm256_fmadd_pd(a, b, c)
        }
        fn sub_product(self, c: __m256d, a: __m256d, b: __m256d) -> __m256d {
            _mm256_fnmadd_pd(a, b, c)
        }
        fn if_negative(self, sign: __m256d, a: __m256d) -> __m256d {
            _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(sign, _mm256_setzero_pd()), a)
        }
        fn xor(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_xor_pd(a, b)
        }
        fn fold(self, words: __m256d, weight: __m256d) -> __m256d {
            let (words, weight) = (_mm256_castpd_si256(words), _mm256_castpd_si256(weight));
            let low = _mm256_and_si256(words, _mm256_set1_epi64x((1 << 50) - 1));
            let folded = _mm256_mul_epu32(_mm256_srli_epi64::<50>(words), weight);
            _mm256_castsi256_pd(_mm256_add_epi64(low, folded))
        }
        fn zip(self, a: __m256d, b: __m256d, count: usize) -> (__m256d, __m256d) {
            if count == 2 {
                (_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b))
            } else {
                (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b))
            }
        }
    }
}
