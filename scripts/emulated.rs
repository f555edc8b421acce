//! The IFMA and VBMI instructions of the `ifma` back end in plain loops, for `scripts/test-ifma`.

use core::arch::x86_64::__m512i;
use core::array::from_fn;
use core::mem::transmute;

#[inline(always)]
fn multiply_add(vectors: [__m512i; 3], shift: u32) -> __m512i {
    const DIGIT: u64 = (1 << 52) - 1;
    // SAFETY: any vector is eight words, and any eight words are a vector.
    unsafe {
        let [sum, a, b] = transmute::<[__m512i; 3], [[u64; 8]; 3]>(vectors);
        let product = |at: usize| u128::from(a[at] & DIGIT) * u128::from(b[at] & DIGIT);
        let lanes = from_fn(|at| sum[at].wrapping_add((product(at) >> shift) as u64 & DIGIT));
        transmute::<[u64; 8], __m512i>(lanes)
    }
}

pub fn _mm512_madd52lo_epu64(sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
    multiply_add([sum, a, b], 0)
}

pub fn _mm512_madd52hi_epu64(sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
    multiply_add([sum, a, b], 52)
}

pub fn _mm512_permutexvar_epi8(indices: __m512i, bytes: __m512i) -> __m512i {
    // SAFETY: any vector is 64 bytes, and any 64 bytes are a vector.
    unsafe {
        let [indices, bytes] = transmute::<[__m512i; 2], [[u8; 64]; 2]>([indices, bytes]);
        transmute::<[u8; 64], __m512i>(indices.map(|index| bytes[usize::from(index % 64)]))
    }
}
