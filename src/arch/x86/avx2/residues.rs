//! Sums of products that fold a long number.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

/// Adds the product in `rdx:rax` to a sum.
macro_rules! accumulate {
    () => {
        "add {low}, rax\n adc {middle}, rdx\n .if {wide}\n adc {high}, 0\n .endif"
    };
}

/// Each step adds `limbs[i]·weights[i]` to the sum, whose third limb is kept only if `WIDE`.
#[inline(always)]
pub(in crate::arch) fn dot<const N: usize, const WIDE: bool>(
    limbs: &[u64; N],
    weights: &[u64; N],
) -> [u64; 3] {
    let first = u128::from(limbs[0]) * u128::from(weights[0]);
    let mut sum = [first as u64, (first >> 64) as u64, 0];
    // SAFETY: this reads words 1 to `N − 1` of each array, with baseline instructions.
    unsafe {
        asm!(
            ".irp at, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15",
            r".if \at < {count}",
            r"mov rax, [{weights} + 8*\at]",
            r"mul qword ptr [{limbs} + 8*\at]",
            accumulate!(),
            ".endif",
            ".endr",
            count = const if N <= 16 { N } else { panic!("at most 16 terms") },
            wide = const WIDE as u8,
            limbs = in(reg) limbs.as_ptr(),
            weights = in(reg) weights.as_ptr(),
            low = inout(reg) sum[0],
            middle = inout(reg) sum[1],
            high = inout(reg) sum[2],
            out("rax") _,
            out("rdx") _,
            options(pure, readonly, nostack),
        );
    }
    sum
}

#[inline(always)]
pub(in crate::arch) fn add_term<const WIDE: bool>(mut sum: [u64; 3], a: u64, b: u64) -> [u64; 3] {
    // SAFETY: only registers are touched, with baseline instructions.
    unsafe {
        asm!(
            "mul {b}",
            accumulate!(),
            wide = const WIDE as u8,
            b = in(reg) b,
            low = inout(reg) sum[0],
            middle = inout(reg) sum[1],
            high = inout(reg) sum[2],
            inout("rax") a => _,
            out("rdx") _,
            options(pure, nomem, nostack),
        );
    }
    sum
}

/// The pieces of the weights of both halves, each in every lane.
type Spread<const PIECES: usize> = [[__m256i; PIECES]; 2];

#[inline]
#[target_feature(enable = "avx2")]
fn spread<const N: usize, const PIECES: usize>(
    weights: &[[u128; 2]; N],
    bits: u32,
) -> [Spread<PIECES>; N] {
    let mut out = [[[_mm256_setzero_si256(); PIECES]; 2]; N];
    for (out, weight) in out.as_flattened_mut().iter_mut().zip(weights.as_flattened()) {
        for (piece, out) in (0..).zip(out) {
            *out = _mm256_set1_epi32((weight >> (bits * piece)) as i32 & ((1 << bits) - 1));
        }
    }
    out
}

#[inline]
#[target_feature(enable = "avx2")]
fn absorb<const PIECES: usize>(sums: &mut [__m256i; PIECES], words: __m256i, by: &Spread<PIECES>) {
    let high = _mm256_srli_epi64::<32>(words);
    for (piece, sum) in sums.iter_mut().enumerate() {
        let products =
            [_mm256_mul_epu32(words, by[0][piece]), _mm256_mul_epu32(high, by[1][piece])];
        *sum = _mm256_add_epi64(*sum, _mm256_add_epi64(products[0], products[1]));
    }
}

/// Each piece has `bits` bits.
#[inline]
#[target_feature(enable = "avx2")]
pub(in crate::arch) fn fold_lanes<const VECTORS: usize, const PIECES: usize>(
    limbs: &[u64],
    vectors: &[[u128; 2]; VECTORS],
    pieces: &[[u128; 2]; PIECES],
    bits: u32,
) -> [[u64; 4]; PIECES] {
    let (vectors, pieces) = (spread(vectors, bits), spread(pieces, bits));
    // SAFETY: any four words are a vector.
    let load = |limbs: [u64; 4]| unsafe { transmute::<[u64; 4], __m256i>(limbs) };
    let (odd, whole) = limbs.as_rchunks::<4>();
    let (short, blocks) = whole.as_rchunks::<VECTORS>();

    let mut sums = [_mm256_setzero_si256(); PIECES];
    let below = |count: usize| odd.len().checked_sub(count).map_or(0, |at| odd[at]);
    let first = load([0, below(3), below(2), below(1)]);
    absorb(&mut sums, first, &vectors[VECTORS - 1 - short.len()]);
    for (limbs, by) in short.iter().zip(&vectors[VECTORS - short.len()..]) {
        absorb(&mut sums, load(*limbs), by);
    }
    for block in blocks {
        let mut next = [_mm256_setzero_si256(); PIECES];
        for (limbs, by) in block.iter().zip(&vectors) {
            absorb(&mut next, load(*limbs), by);
        }
        for (sum, by) in sums.iter().zip(&pieces) {
            absorb(&mut next, *sum, by);
        }
        sums = next;
    }
    let mut out = [[0; 4]; PIECES];
    for (out, sum) in out.iter_mut().zip(sums) {
        // SAFETY: any vector is four words.
        *out = unsafe { transmute::<__m256i, [u64; 4]>(sum) };
    }
    out
}
