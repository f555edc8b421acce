//! Kernels for each instruction set, and the choice between them.
//!
//! A kernel has one file name. In `kernels/`, that file states its contract and chooses its form. The forms are in
//! `portable/`, `x86/avx2/`, `x86/ifma/` and `aarch64/`.
//!
//! This is the only module with `unsafe`. All that it exports is safe: a [`Cpu`] can only be made
//! by detection, so holding one proves that the instructions of its back end exist.
#![allow(unsafe_code)]

/// Defines methods on vectors, whose bodies are intrinsics that touch no memory.
#[cfg(any(x86_kernels, neon_kernels))]
macro_rules! register_methods {
    ($(fn $name:ident($self:ident $(, $arg:ident: $type:ty)*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($self $(, $arg: $type)*) -> $result {
            // SAFETY: such a value is first made inside a function that needs these instructions, so
            // `self` proves that the CPU has them.
            unsafe { $body }
        }
    )*};
}

#[cfg(neon_kernels)]
mod aarch64;
mod cpu;
mod foreign;
mod kernels;
mod portable;
#[cfg(all(test, feature = "testing", feature = "num-bigint"))]
mod tests;
#[cfg(x86_kernels)]
mod x86;

pub use cpu::detect::Backend;
#[cfg(feature = "alloc")]
pub(crate) use foreign::inline_one;
#[cfg(feature = "parallel")]
pub(crate) use foreign::loan;
#[cfg(feature = "rug")]
pub(crate) use foreign::mpz;
#[cfg(feature = "rings")]
pub(crate) use portable::modular::Montgomery;
pub(crate) use {
    cpu::data_timing::with_independent_timing,
    cpu::detect::{Cpu, Lanes},
    foreign::stack,
    kernels::digits::DIGIT_BITS,
    kernels::divsteps,
    kernels::field::contract as field,
    kernels::floats::{FLOAT_ENTRY_BITS, truncate},
    kernels::lanes::contract::{Block, LANES, Row, WORD_LANES},
    kernels::lanes::divsteps::{Set, rows_for},
    kernels::limbs::divide,
    kernels::products::VECTOR_PRODUCT_LIMBS,
    kernels::update::wait_for_stores,
    portable::halves,
    portable::residues::{Weights, piece_bits},
    portable::stein::{
        SteinWords, gcd_odd, gcd_odd_double, odd_parts_u64, odd_parts_u128, twos_mask,
    },
    portable::update::{LANE_BITS, LaneFactors, LaneUpdate},
    portable::words::{inverse_mod_word, signed_mul, wide_mul},
};

/// Keeps code, and its stack frame, out of the caller.
#[inline(never)]
fn apart<R>(job: impl FnOnce() -> R) -> R {
    job()
}
