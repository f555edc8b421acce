//! The AVX-512 instructions of the `ifma` back end in plain loops, for `scripts/check ifma`. They hide
//! their namesakes among the real ones. A masked load or store touches no lane outside its mask.

pub use core::arch::x86_64::*;
use core::array::from_fn;
use core::mem::{transmute, transmute_copy};

type Vector = __m512i;

/// An integer type, of which `N` fill a vector.
trait Lane<const N: usize>: Copy {}
impl Lane<8> for u64 {}
impl Lane<16> for u32 {}
impl Lane<32> for i16 {}
impl Lane<64> for u8 {}

#[inline(always)]
fn lanes<T: Lane<N>, const N: usize>(vector: Vector) -> [T; N] {
    // SAFETY: `Lane` says that these are 64 bytes of integers.
    unsafe { transmute_copy(&vector) }
}

#[inline(always)]
fn vector<T: Lane<N>, const N: usize>(lane: impl FnMut(usize) -> T) -> Vector {
    // SAFETY: `Lane` says that these are 64 bytes, and any such are a vector.
    unsafe { transmute_copy::<[T; N], _>(&from_fn(lane)) }
}

#[inline(always)]
fn words(vector: Vector) -> [u64; 8] {
    lanes(vector)
}

#[inline(always)]
fn has(mask: impl Into<u64>, at: usize) -> bool {
    mask.into() >> at & 1 == 1
}

/// Operations on each lane by itself.
macro_rules! lanewise {
    ($($name:ident: $lane:ty = |$($x:ident),*| $value:expr;)*) => {$(
        #[inline]
        pub fn $name($($x: Vector),*) -> Vector {
            vector::<$lane, _>(|at| {
                $(let $x = lanes::<$lane, _>($x)[at];)*
                $value
            })
        }
    )*};
}

const DIGIT: u64 = (1 << 52) - 1;

#[inline(always)]
fn product(a: u64, b: u64) -> u128 {
    u128::from(a & DIGIT) * u128::from(b & DIGIT)
}

#[inline(always)]
fn dot(a: u32, b: u32) -> u32 {
    let product = |at: u32| i32::from((a >> at) as i16) * i32::from((b >> at) as i16);
    product(0).wrapping_add(product(16)).cast_unsigned()
}

/// Shifts of all lanes by the count in the low word of a short vector.
macro_rules! shifts {
    ($($name:ident: $lane:ty = |$x:ident, $count:ident| $value:expr;)*) => {$(
        #[inline]
        pub fn $name(a: Vector, count: __m128i) -> Vector {
            // SAFETY: any short vector is two words.
            let $count = unsafe { transmute::<__m128i, [u64; 2]>(count) }[0].min(64) as u32;
            vector::<$lane, _>(|at| {
                let $x = lanes::<$lane, _>(a)[at];
                $value
            })
        }
    )*};
}

shifts! {
    _mm512_sll_epi16: i16 = |x, count| x.unbounded_shl(count);
    _mm512_sra_epi16: i16 = |x, count| x.unbounded_shr(count);
    _mm512_sll_epi32: u32 = |x, count| x.unbounded_shl(count);
    _mm512_srl_epi32: u32 = |x, count| x.unbounded_shr(count);
    _mm512_sra_epi32: u32 = |x, count| x.cast_signed().unbounded_shr(count).cast_unsigned();
}

#[inline]
pub fn _mm512_mask_blend_epi16(mask: u32, a: Vector, b: Vector) -> Vector {
    vector(|at| lanes::<i16, _>(if has(mask, at) { b } else { a })[at])
}

lanewise! {
    _mm512_add_epi16: i16 = |a, b| a.wrapping_add(b);
    _mm512_sub_epi16: i16 = |a, b| a.wrapping_sub(b);
    _mm512_mullo_epi16: i16 = |a, b| a.wrapping_mul(b);
    _mm512_madd_epi16: u32 = |a, b| dot(a, b);
    _mm512_add_epi32: u32 = |a, b| a.wrapping_add(b);
    _mm512_andnot_si512: u64 = |a, b| !a & b;
    _mm512_add_epi64: u64 = |a, b| a.wrapping_add(b);
    _mm512_sub_epi32: u32 = |a, b| a.wrapping_sub(b);
    _mm512_sub_epi64: u64 = |a, b| a.wrapping_sub(b);
    _mm512_and_si512: u64 = |a, b| a & b;
    _mm512_or_si512: u64 = |a, b| a | b;
    _mm512_xor_si512: u64 = |a, b| a ^ b;
    _mm512_min_epu32: u32 = |a, b| a.min(b);
    _mm512_min_epu64: u64 = |a, b| a.min(b);
    _mm512_max_epu32: u32 = |a, b| a.max(b);
    _mm512_max_epu64: u64 = |a, b| a.max(b);
    _mm512_lzcnt_epi32: u32 = |a| a.leading_zeros();
    _mm512_lzcnt_epi64: u64 = |a| a.leading_zeros().into();
    _mm512_sllv_epi32: u32 = |a, count| a.unbounded_shl(count);
    _mm512_srlv_epi32: u32 = |a, count| a.unbounded_shr(count);
    _mm512_sllv_epi64: u64 = |a, count| a.unbounded_shl(count.min(64) as u32);
    _mm512_srlv_epi64: u64 = |a, count| a.unbounded_shr(count.min(64) as u32);
    _mm512_madd52lo_epu64: u64 = |sum, a, b| sum.wrapping_add(product(a, b) as u64 & DIGIT);
    _mm512_madd52hi_epu64: u64 = |sum, a, b| sum.wrapping_add((product(a, b) >> 52) as u64);
}

#[inline]
pub fn _mm512_slli_epi64<const COUNT: u32>(a: Vector) -> Vector {
    vector(|at| words(a)[at].unbounded_shl(COUNT))
}

#[inline]
pub fn _mm512_srli_epi64<const COUNT: u32>(a: Vector) -> Vector {
    vector(|at| words(a)[at].unbounded_shr(COUNT))
}

#[inline]
pub fn _mm512_srai_epi64<const COUNT: u32>(a: Vector) -> Vector {
    vector(|at| words(a)[at].cast_signed().unbounded_shr(COUNT).cast_unsigned())
}

/// Operations that leave the lanes outside a mask as they are in another vector.
macro_rules! masked {
    ($($name:ident: $lane:ty, $mask:ty = $whole:ident;)*) => {$(
        #[inline]
        pub fn $name(rest: Vector, mask: $mask, a: Vector, b: Vector) -> Vector {
            let whole = $whole(a, b);
            vector(|at| lanes::<$lane, _>(if has(mask, at) { whole } else { rest })[at])
        }
    )*};
}

masked! {
    _mm512_mask_add_epi16: i16, u32 = _mm512_add_epi16;
    _mm512_mask_sub_epi16: i16, u32 = _mm512_sub_epi16;
    _mm512_mask_or_epi64: u64, u8 = _mm512_or_si512;
    _mm512_mask_sub_epi64: u64, u8 = _mm512_sub_epi64;
}

/// Tests that give a bit for each lane.
macro_rules! tests {
    ($($name:ident: $lane:ty, $mask:ty = |$a:ident, $b:ident| $holds:expr;)*) => {$(
        #[inline]
        pub fn $name(a: Vector, b: Vector) -> $mask {
            let pairs = lanes::<$lane, _>(a).into_iter().zip(lanes::<$lane, _>(b));
            pairs.rfold(0, |mask, ($a, $b)| mask << 1 | <$mask>::from($holds))
        }
    )*};
}

tests! {
    _mm512_cmpeq_epi64_mask: u64, u8 = |a, b| a == b;
    _mm512_cmpgt_epu64_mask: u64, u8 = |a, b| a > b;
    _mm512_cmplt_epu64_mask: u64, u8 = |a, b| a < b;
    _mm512_test_epi16_mask: i16, u32 = |a, b| a & b != 0;
    _mm512_test_epi64_mask: u64, u8 = |a, b| a & b != 0;
}

#[inline]
pub fn _mm512_mask_test_epi64_mask(mask: u8, a: Vector, b: Vector) -> u8 {
    mask & _mm512_test_epi64_mask(a, b)
}

#[inline]
pub fn _mm512_setzero_si512() -> Vector {
    vector(|_| 0u64)
}

#[inline]
pub fn _mm512_set1_epi32(lane: i32) -> Vector {
    vector(|_| lane.cast_unsigned())
}

#[inline]
pub fn _mm512_set1_epi64(lane: i64) -> Vector {
    vector(|_| lane.cast_unsigned())
}

#[inline]
pub fn _mm512_setr_epi64(a: i64, b: i64, c: i64, d: i64, e: i64, f: i64, g: i64, h: i64) -> Vector {
    vector(|at| [a, b, c, d, e, f, g, h][at].cast_unsigned())
}

#[inline]
pub fn _mm512_broadcast_i32x4(part: __m128i) -> Vector {
    // SAFETY: any 64 bytes are a vector.
    unsafe { transmute([part; 4]) }
}

#[inline]
pub fn _mm512_broadcast_i64x4(part: __m256i) -> Vector {
    // SAFETY: any 64 bytes are a vector.
    unsafe { transmute([part; 2]) }
}

#[inline]
pub fn _mm512_castsi512_si128(a: Vector) -> __m128i {
    // SAFETY: the first 16 of its 64 bytes are a short vector.
    unsafe { transmute_copy(&a) }
}

#[inline]
pub fn _mm512_maskz_mov_epi64(mask: u8, a: Vector) -> Vector {
    vector(|at| if has(mask, at) { words(a)[at] } else { 0 })
}

#[inline]
pub fn _mm512_maskz_expand_epi64(mask: u8, a: Vector) -> Vector {
    let below = |at: usize| (mask % (1 << at)).count_ones() as usize;
    _mm512_maskz_mov_epi64(mask, vector(|at| words(a)[below(at)]))
}

#[inline]
pub fn _mm512_alignr_epi64<const COUNT: i32>(high: Vector, low: Vector) -> Vector {
    vector(|at| [words(low), words(high)].as_flattened()[at + COUNT as usize % 8])
}

#[inline]
pub fn _mm512_permutex2var_epi64(low: Vector, indices: Vector, high: Vector) -> Vector {
    vector(|at| [words(low), words(high)].as_flattened()[words(indices)[at] as usize % 16])
}

#[inline]
pub fn _mm512_permutexvar_epi8(indices: Vector, bytes: Vector) -> Vector {
    let [indices, bytes] = [indices, bytes].map(lanes::<u8, 64>);
    vector(|at| bytes[usize::from(indices[at] % 64)])
}

#[inline]
pub unsafe fn _mm512_loadu_si512(from: *const Vector) -> Vector {
    // SAFETY: the caller says that these bytes can be read.
    unsafe { from.read_unaligned() }
}

#[inline]
pub unsafe fn _mm512_storeu_si512(to: *mut Vector, a: Vector) {
    // SAFETY: the caller says that these bytes can be written.
    unsafe { to.write_unaligned(a) }
}

macro_rules! masked_memory {
    ($($load:ident, $store:ident: $lane:ty, $signed:ty, $mask:ty;)*) => {$(
        #[inline]
        pub unsafe fn $load(mask: $mask, from: *const $signed) -> Vector {
            // SAFETY: the caller says that the lanes in the mask can be read.
            let read = |at| unsafe { from.wrapping_add(at).cast::<$lane>().read_unaligned() };
            vector(|at| if has(mask, at) { read(at) } else { 0 })
        }

        #[inline]
        pub unsafe fn $store(to: *mut $signed, mask: $mask, a: Vector) {
            for (at, lane) in lanes::<$lane, _>(a).into_iter().enumerate() {
                if has(mask, at) {
                    // SAFETY: the caller says that the lanes in the mask can be written.
                    unsafe { to.wrapping_add(at).cast::<$lane>().write_unaligned(lane) }
                }
            }
        }
    )*};
}

masked_memory! {
    _mm512_maskz_loadu_epi8, _mm512_mask_storeu_epi8: u8, i8, u64;
    _mm512_maskz_loadu_epi64, _mm512_mask_storeu_epi64: u64, i64, u8;
}
