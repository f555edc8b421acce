//! Many gcds at once, in NEON vectors.

use core::arch::aarch64::*;
use core::mem::transmute;

use crate::arch::kernels::lanes::contract::{Block, Shorts, Words};
use crate::arch::kernels::lanes::divsteps::{self, Set};
use crate::arch::kernels::lanes::words;

#[derive(Clone, Copy)]
struct Neon(());

pub(in crate::arch) fn narrow_gcds(pairs: &mut Block<u32>, count: usize) {
    words::narrow_gcds(Neon(()), pairs, count);
}

pub(in crate::arch) fn gcds(pairs: &mut Block<u64>, count: usize) {
    words::gcds(Neon(()), pairs, count);
}

pub(in crate::arch) fn divsteps(sets: &mut [Set<'_>], limbs: usize, symbol: bool) {
    for set in sets {
        match symbol {
            true => divsteps::run::<_, 1, 4, true>(Neon(()), [set], limbs),
            false => divsteps::run::<_, 1, 4, false>(Neon(()), [set], limbs),
        }
    }
}

#[inline(always)]
fn shorts(words: uint32x4_t) -> int16x8_t {
    // SAFETY: any 128 bits are either vector.
    unsafe { transmute(words) }
}

#[inline(always)]
fn whole(shorts: int16x8_t) -> uint32x4_t {
    // SAFETY: any 128 bits are either vector.
    unsafe { transmute(shorts) }
}

impl Words<u32> for Neon {
    const WIDTH: usize = 4;
    type Vector = uint32x4_t;

    #[inline(always)]
    fn load(self, words: &[u32]) -> uint32x4_t {
        // SAFETY: any words are a vector of their size.
        unsafe { transmute::<[u32; 4], uint32x4_t>(*words.first_chunk().expect("a whole vector")) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u32], value: uint32x4_t) {
        // SAFETY: any vector is words of its size.
        *words.first_chunk_mut().expect("a vector's room") =
            unsafe { transmute::<uint32x4_t, [u32; 4]>(value) };
    }

    register_methods! {
        fn order(self, a: uint32x4_t, b: uint32x4_t) -> [uint32x4_t; 2] {
            [vminq_u32(a, b), vmaxq_u32(a, b)]
        }
        fn sub(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            vsubq_u32(a, b)
        }
        fn twos(self, a: uint32x4_t) -> uint32x4_t {
            vsubq_u32(vdupq_n_u32(31), vclzq_u32(vandq_u32(a, vsubq_u32(vdupq_n_u32(0), a))))
        }
        fn without_twos(self, a: uint32x4_t, twos: uint32x4_t) -> uint32x4_t {
            vshlq_u32(a, vnegq_s32(vreinterpretq_s32_u32(twos)))
        }
        fn with_twos(self, a: uint32x4_t, twos: uint32x4_t) -> uint32x4_t {
            vshlq_u32(a, vreinterpretq_s32_u32(twos))
        }
        fn or(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            vorrq_u32(a, b)
        }
        fn is_zero(self, a: uint32x4_t) -> bool {
            vmaxvq_u32(a) == 0
        }
    }
}

impl Words<u64> for Neon {
    const WIDTH: usize = 2;
    type Vector = uint64x2_t;

    #[inline(always)]
    fn load(self, words: &[u64]) -> uint64x2_t {
        // SAFETY: any words are a vector of their size.
        unsafe { transmute::<[u64; 2], uint64x2_t>(*words.first_chunk().expect("a whole vector")) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], value: uint64x2_t) {
        // SAFETY: any vector is words of its size.
        *words.first_chunk_mut().expect("a vector's room") =
            unsafe { transmute::<uint64x2_t, [u64; 2]>(value) };
    }

    register_methods! {
        fn order(self, a: uint64x2_t, b: uint64x2_t) -> [uint64x2_t; 2] {
            let turned = vcgtq_u64(a, b);
            [vbslq_u64(turned, b, a), vbslq_u64(turned, a, b)]
        }
        fn sub(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            vsubq_u64(a, b)
        }
        fn twos(self, a: uint64x2_t) -> uint64x2_t {
            let below = vreinterpretq_u8_u64(vbicq_u64(vsubq_u64(a, vdupq_n_u64(1)), a));
            vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vcntq_u8(below))))
        }
        fn without_twos(self, a: uint64x2_t, twos: uint64x2_t) -> uint64x2_t {
            vshlq_u64(a, vnegq_s64(vreinterpretq_s64_u64(twos)))
        }
        fn with_twos(self, a: uint64x2_t, twos: uint64x2_t) -> uint64x2_t {
            vshlq_u64(a, vreinterpretq_s64_u64(twos))
        }
        fn is_narrowed(self, a: uint64x2_t) -> bool {
            Words::<u64>::is_zero(self, vandq_u64(a, vdupq_n_u64(u64::MAX << 32)))
        }
        fn or(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            vorrq_u64(a, b)
        }
        fn is_zero(self, a: uint64x2_t) -> bool {
            vmaxvq_u32(vreinterpretq_u32_u64(a)) == 0
        }
    }
}

impl Shorts for Neon {
    /// The masks of the odd `g`, and of the exchanges.
    type Step = [uint16x8_t; 2];

    register_methods! {
        fn splat(self, word: u32) -> uint32x4_t {
            vdupq_n_u32(word)
        }
        fn and(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            vandq_u32(a, b)
        }
        fn xor(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            veorq_u32(a, b)
        }
        fn without(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            vbicq_u32(a, b)
        }
        fn add_shorts(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            whole(vaddq_s16(shorts(a), shorts(b)))
        }
        fn sub_shorts(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            whole(vsubq_s16(shorts(a), shorts(b)))
        }
        fn mul_shorts(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            whole(vmulq_s16(shorts(a), shorts(b)))
        }
        fn shorts_up(self, a: uint32x4_t, count: u32) -> uint32x4_t {
            whole(vshlq_s16(shorts(a), vdupq_n_s16(count as i16)))
        }
        fn halve_shorts(self, a: uint32x4_t) -> uint32x4_t {
            whole(vshrq_n_s16::<1>(shorts(a)))
        }
        fn add(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            vaddq_u32(a, b)
        }
        fn up(self, a: uint32x4_t, count: u32) -> uint32x4_t {
            vshlq_u32(a, vdupq_n_s32(count as i32))
        }
        fn down(self, a: uint32x4_t, count: u32) -> uint32x4_t {
            vshlq_u32(a, vdupq_n_s32(-(count as i32)))
        }
        fn down_signed(self, a: uint32x4_t, count: u32) -> uint32x4_t {
            vreinterpretq_u32_s32(vshlq_s32(vreinterpretq_s32_u32(a), vdupq_n_s32(-(count as i32))))
        }
        fn dot(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            let (a, b) = (shorts(a), shorts(b));
            let low = vmull_s16(vget_low_s16(a), vget_low_s16(b));
            vreinterpretq_u32_s32(vpaddq_s32(low, vmull_high_s16(a, b)))
        }
        fn join(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
            whole(vtrn1q_s16(shorts(a), shorts(b)))
        }
        fn decide(self, zeta: uint32x4_t, g: uint32x4_t) -> (Self::Step, uint32x4_t) {
            let (zeta, one) = (shorts(zeta), vdupq_n_s16(1));
            let odd = vtstq_s16(shorts(g), one);
            let exchange = vandq_u16(odd, vcltzq_s16(zeta));
            ([odd, exchange], whole(vsubq_s16(veorq_s16(zeta, vreinterpretq_s16_u16(exchange)), vdupq_n_s16(4))))
        }
        fn take(self, step: Self::Step, f: uint32x4_t, g: uint32x4_t) -> [uint32x4_t; 2] {
            let (f, g) = (shorts(f), shorts(g));
            let sum = vaddq_s16(g, vandq_s16(f, vreinterpretq_s16_u16(step[0])));
            [whole(vbslq_s16(step[1], g, f)), whole(vbslq_s16(step[1], vsubq_s16(g, f), sum))]
        }
    }
}
