//! Eight residues with 52-bit Montgomery products. Narrow is `[0, 2p)` and wide is `[0, 4p)`.

use super::intrinsics::*;

use crate::arch::field::{Field, FieldTask, Prime};

#[derive(Clone, Copy)]
pub(in crate::arch) struct Ifma {
    p: __m512i,
    twice_p: __m512i,
    inverse: __m512i,
    /// 2^50 mod p.
    excess: __m512i,
}

impl Ifma {
    #[inline]
    #[target_feature(enable = "avx2")]
    #[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512ifma"))]
    fn new(prime: Prime) -> Self {
        Self {
            p: _mm512_set1_epi64(prime.p as i64),
            twice_p: _mm512_set1_epi64(2 * prime.p as i64),
            inverse: _mm512_set1_epi64(prime.inverse as i64),
            excess: _mm512_set1_epi64((1 << 50) - prime.p as i64),
        }
    }

    #[target_feature(enable = "avx2,bmi2")]
    #[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512ifma"))]
    pub(in crate::arch) fn run(task: impl FieldTask) {
        let field = Self::new(task.prime());
        task.run(field);
    }
}

impl Field for Ifma {
    const LANES: usize = 8;
    const RADIX_BITS: u32 = 52;
    const TIGHT: bool = true;
    type Vector = __m512i;

    #[inline(always)]
    fn load_repeated(self, words: &[u64], count: usize) -> __m512i {
        let words = &words[..count];
        // SAFETY: `self` proves the instructions, and each arm reads the length that it matched.
        unsafe {
            match words.len() {
                8 => _mm512_loadu_si512(words.as_ptr().cast()),
                4 => _mm512_broadcast_i64x4(_mm256_loadu_si256(words.as_ptr().cast())),
                2 => _mm512_broadcast_i32x4(_mm_loadu_si128(words.as_ptr().cast())),
                _ => _mm512_set1_epi64(words[0] as i64),
            }
        }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], value: __m512i) {
        // SAFETY: `self` proves the instructions, and the slice is one vector long.
        unsafe { _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), value) }
    }

    #[inline(always)]
    fn export(self, value: __m512i) -> __m512i {
        value
    }

    #[inline(always)]
    fn root(self, narrow: __m512i) -> __m512i {
        self.canonical(narrow)
    }

    register_methods! {
        fn with_prime(self, prime: Prime) -> Self {
            Self::new(prime)
        }
        fn import(self, limbs: __m512i) -> __m512i {
            let low = _mm512_and_si512(limbs, _mm512_set1_epi64((1 << 50) - 1));
            _mm512_madd52lo_epu64(low, _mm512_srli_epi64::<50>(limbs), self.excess)
        }
        fn add(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_add_epi64(a, b)
        }
        fn sub(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_sub_epi64(_mm512_add_epi64(a, self.twice_p), b)
        }
        fn narrow(self, wide: __m512i) -> __m512i {
            _mm512_min_epu64(wide, _mm512_sub_epi64(wide, self.twice_p))
        }
        fn canonical(self, narrow: __m512i) -> __m512i {
            _mm512_min_epu64(narrow, _mm512_sub_epi64(narrow, self.p))
        }
        fn factor(self, w: __m512i) -> [__m512i; 2] {
            [w, _mm512_madd52lo_epu64(_mm512_setzero_si512(), w, self.inverse)]
        }
        fn mul(self, a: __m512i, factor: [__m512i; 2]) -> __m512i {
            let zero = _mm512_setzero_si512();
            let multiple = _mm512_madd52lo_epu64(zero, a, factor[1]);
            let raised = _mm512_madd52hi_epu64(self.p, a, factor[0]);
            _mm512_sub_epi64(raised, _mm512_madd52hi_epu64(zero, multiple, self.p))
        }
        fn zip(self, a: __m512i, b: __m512i, _count: usize) -> (__m512i, __m512i) {
            (
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b),
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b),
            )
        }
        fn unzip(self, a: __m512i, b: __m512i, _count: usize) -> (__m512i, __m512i) {
            (
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), b),
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), b),
            )
        }
    }
}
