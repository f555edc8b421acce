//! Two doubles in a NEON register.

use core::arch::aarch64::*;
use core::mem::transmute;

use crate::arch::field::FieldTask;
use crate::arch::kernels::field::doubles::{Doubles, FloatField};

#[derive(Clone, Copy)]
pub(in crate::arch) struct Neon(());

impl Neon {
    /// It needs only NEON, which every target that compiles this has.
    #[inline(never)]
    pub(in crate::arch) fn run(task: impl FieldTask) {
        FloatField::run(Self(()), task);
    }
}

impl Doubles for Neon {
    const LANES: usize = 2;
    type Vector = float64x2_t;

    #[inline(always)]
    fn load_repeated(self, words: &[u64], count: usize) -> float64x2_t {
        let words = words[..count].first_chunk().copied().unwrap_or([words[0]; 2]);
        // SAFETY: any two words are a vector.
        unsafe { transmute::<[u64; 2], float64x2_t>(words) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], value: float64x2_t) {
        // SAFETY: any vector is two words.
        *words.first_chunk_mut().expect("a vector's room") =
            unsafe { transmute::<float64x2_t, [u64; 2]>(value) };
    }

    register_methods! {
        fn add(self, a: float64x2_t, b: float64x2_t) -> float64x2_t {
            vaddq_f64(a, b)
        }
        fn sub(self, a: float64x2_t, b: float64x2_t) -> float64x2_t {
            vsubq_f64(a, b)
        }
        fn mul(self, a: float64x2_t, b: float64x2_t) -> float64x2_t {
            vmulq_f64(a, b)
        }
        fn add_product(self, c: float64x2_t, a: float64x2_t, b: float64x2_t) -> float64x2_t {
            vfmaq_f64(c, a, b)
        }
        fn sub_product(self, c: float64x2_t, a: float64x2_t, b: float64x2_t) -> float64x2_t {
            vfmsq_f64(c, a, b)
        }
        fn if_negative(self, sign: float64x2_t, a: float64x2_t) -> float64x2_t {
            vreinterpretq_f64_u64(vandq_u64(vcltzq_f64(sign), vreinterpretq_u64_f64(a)))
        }
        fn xor(self, a: float64x2_t, b: float64x2_t) -> float64x2_t {
            vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b)))
        }
        fn fold(self, words: float64x2_t, weight: float64x2_t) -> float64x2_t {
            let (words, weight) = (vreinterpretq_u64_f64(words), vreinterpretq_u64_f64(weight));
            let low = vandq_u64(words, vdupq_n_u64((1 << 50) - 1));
            let top = vmovn_u64(vshrq_n_u64::<50>(words));
            vreinterpretq_f64_u64(vmlal_u32(low, top, vmovn_u64(weight)))
        }
        fn zip(self, a: float64x2_t, b: float64x2_t, _count: usize) -> (float64x2_t, float64x2_t) {
            (vzip1q_f64(a, b), vzip2q_f64(a, b))
        }
    }
}
