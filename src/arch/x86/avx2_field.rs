//! Four residues as signed integers in doubles. FMA recovers the low half of a product exactly.

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::arch::field::{Field, FieldTask, Prime};

/// Adding this to a value below 2^51 in size rounds it to an integer, which the low bits then hold.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy)]
pub(in crate::arch) struct Avx2 {
    p: __m256d,
    reciprocal: __m256d,
    /// 2^50 mod p.
    excess: __m256i,
}

impl Avx2 {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn new(prime: Prime) -> Self {
        let p = prime.p as i64;
        Self {
            p: _mm256_set1_pd(p as f64),
            reciprocal: _mm256_set1_pd(1.0 / p as f64),
            excess: _mm256_set1_epi64x((1 << 50) - p),
        }
    }

    #[target_feature(enable = "avx2,fma,bmi2")]
    pub(in crate::arch) fn run(task: impl FieldTask) {
        let field = Self::new(task.prime());
        task.run(field);
    }
}

/// The integer nearest to `a·b`.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn rounded_product(a: __m256d, b: __m256d) -> __m256d {
    let rounder = _mm256_set1_pd(ROUNDER);
    _mm256_sub_pd(_mm256_fmadd_pd(a, b, rounder), rounder)
}

impl Field for Avx2 {
    const LANES: usize = 4;
    const RADIX_BITS: u32 = 0;
    const TIGHT: bool = false;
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

    #[inline(always)]
    fn root(self, narrow: __m256d) -> __m256d {
        self.narrow(narrow)
    }

    register_methods! {
        fn with_prime(self, prime: Prime) -> Self {
            Self::new(prime)
        }
        fn import(self, limbs: __m256d) -> __m256d {
            let (limbs, rounder) = (_mm256_castpd_si256(limbs), _mm256_set1_pd(ROUNDER));
            let low = _mm256_and_si256(limbs, _mm256_set1_epi64x((1 << 50) - 1));
            let folded = _mm256_mul_epu32(_mm256_srli_epi64::<50>(limbs), self.excess);
            let biased = _mm256_or_si256(_mm256_add_epi64(low, folded), _mm256_castpd_si256(rounder));
            self.narrow(_mm256_sub_pd(_mm256_castsi256_pd(biased), rounder))
        }
        fn export(self, value: __m256d) -> __m256d {
            let rounder = _mm256_set1_pd(ROUNDER);
            _mm256_xor_pd(_mm256_add_pd(value, rounder), rounder)
        }
        fn add(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_add_pd(a, b)
        }
        fn sub(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_sub_pd(a, b)
        }
        fn narrow(self, wide: __m256d) -> __m256d {
            _mm256_fnmadd_pd(rounded_product(wide, self.reciprocal), self.p, wide)
        }
        fn canonical(self, narrow: __m256d) -> __m256d {
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(narrow, _mm256_setzero_pd());
            _mm256_add_pd(narrow, _mm256_and_pd(negative, self.p))
        }
        fn factor(self, w: __m256d) -> [__m256d; 2] {
            [w, _mm256_mul_pd(w, self.reciprocal)]
        }
        fn mul(self, a: __m256d, factor: [__m256d; 2]) -> __m256d {
            let high = _mm256_mul_pd(a, factor[0]);
            let low = _mm256_fmsub_pd(a, factor[0], high);
            _mm256_add_pd(_mm256_fnmadd_pd(rounded_product(a, factor[1]), self.p, high), low)
        }
        fn zip(self, a: __m256d, b: __m256d, count: usize) -> (__m256d, __m256d) {
            if count == 2 {
                (_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b))
            } else {
                (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b))
            }
        }
    }

    #[inline(always)]
    fn unzip(self, a: __m256d, b: __m256d, count: usize) -> (__m256d, __m256d) {
        self.zip(a, b, count)
    }
}
