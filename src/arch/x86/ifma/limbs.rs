//! A word matrix times two long numbers with AVX-512 IFMA, on the limbs as they are.
//!
//! A limb and an entry are each a 52-bit digit and a short top. Seven multiplier operations give
//! their product for eight limbs at once, which is half the instructions of the scalar loop.

use super::intrinsics::*;

/// The low digit and the top of a value in each lane. The multiplier ignores bits above the digit.
type Split = [__m512i; 2];

#[inline]
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f"))]
fn split(limbs: __m512i) -> Split {
    [limbs, _mm512_srli_epi64::<52>(limbs)]
}

/// The low and high limbs of `m·a + n·b` in each lane, which is below 2^127.
#[inline]
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512ifma"))]
fn products(terms: [(Split, Split); 2]) -> (__m512i, __m512i) {
    let [mut first, mut second, mut third] = [_mm512_setzero_si512(); 3];
    for (m, a) in terms {
        first = _mm512_madd52lo_epu64(first, m[0], a[0]);
        second = _mm512_madd52hi_epu64(second, m[0], a[0]);
        for (left, right) in [(m[1], a[0]), (m[0], a[1])] {
            second = _mm512_madd52lo_epu64(second, left, right);
            third = _mm512_madd52hi_epu64(third, left, right);
        }
        third = _mm512_madd52lo_epu64(third, m[1], a[1]);
    }
    let second = _mm512_add_epi64(second, _mm512_srli_epi64::<52>(first));
    let digit = _mm512_set1_epi64((1 << 52) - 1);
    (
        _mm512_or_si512(_mm512_and_si512(first, digit), _mm512_slli_epi64::<52>(second)),
        _mm512_add_epi64(_mm512_srli_epi64::<12>(second), _mm512_slli_epi64::<40>(third)),
    )
}

/// Adds each high limb to the low limb above it. The top lane of `carry` is the limb that comes in,
/// and lane `i` goes out as what limb `i` owes to the next.
#[inline]
#[target_feature(enable = "avx2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f"))]
fn settle((low, high): (__m512i, __m512i), carry: &mut __m512i) -> __m512i {
    let minus_one = _mm512_set1_epi64(-1);
    let sum = _mm512_add_epi64(low, _mm512_alignr_epi64::<7>(high, *carry));
    let mut overflowed = _mm512_cmplt_epu64_mask(sum, low);
    // A carry passes through a lane that is all ones. Taking each lane's carry from the bare sum of
    // the lane below is right but for that, and lane 0 has its whole carry already.
    let full = _mm512_cmpeq_epi64_mask(sum, minus_one);
    if full != 0 {
        let (made, passed) = (u16::from(overflowed), u16::from(full));
        overflowed = ((((made << 1) + passed) ^ passed) >> 1) as u8;
    }
    *carry = _mm512_mask_sub_epi64(high, overflowed, high, minus_one);
    _mm512_mask_sub_epi64(sum, overflowed << 1, sum, minus_one)
}

/// With `COMPLEMENT`, `m[1]` and `m[2]` multiply the complements of their limbs.
#[target_feature(enable = "avx2,bmi2")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512ifma"))]
pub(in crate::arch) fn mix<const COMPLEMENT: bool>(
    x: &mut [u64],
    y: &mut [u64],
    m: &[u64; 4],
    carry: [u64; 2],
) -> [u64; 2] {
    let entry = |i: usize| split(_mm512_set1_epi64(m[i].cast_signed()));
    let entries = [entry(0), entry(1), entry(2), entry(3)];
    let (mut first, mut second) =
        (_mm512_set1_epi64(carry[0].cast_signed()), _mm512_set1_epi64(carry[1].cast_signed()));
    let other = |limbs| {
        split(if COMPLEMENT { _mm512_xor_si512(limbs, _mm512_set1_epi64(-1)) } else { limbs })
    };
    for (x, y) in x.chunks_exact_mut(8).zip(y.chunks_exact_mut(8)) {
        // SAFETY: each chunk is one vector long.
        unsafe {
            let (a, b) =
                (_mm512_loadu_si512(x.as_ptr().cast()), _mm512_loadu_si512(y.as_ptr().cast()));
            let new_a =
                settle(products([(entries[0], split(a)), (entries[1], other(b))]), &mut first);
            let new_b =
                settle(products([(entries[3], split(b)), (entries[2], other(a))]), &mut second);
            _mm512_storeu_si512(x.as_mut_ptr().cast(), new_a);
            _mm512_storeu_si512(y.as_mut_ptr().cast(), new_b);
        }
    }
    let top = |carry| {
        _mm_cvtsi128_si64(_mm512_castsi512_si128(_mm512_alignr_epi64::<7>(carry, carry)))
            .cast_unsigned()
    };
    let done = x.len().min(y.len()) / 8 * 8;
    // SAFETY: this function is compiled for BMI2.
    unsafe {
        crate::arch::x86::avx2::limbs::mix::<COMPLEMENT>(
            &mut x[done..],
            &mut y[done..],
            m,
            [top(first), top(second)],
        )
    }
}
