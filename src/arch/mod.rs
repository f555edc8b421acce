//! Kernels for each instruction set, and the choice between them.
//!
//! This is the only module with `unsafe`. All that it exports is safe: a [`Cpu`] can only be made
//! by detection, so holding one proves that the instructions of its back end exist.
#![allow(unsafe_code)]

/// Defines methods of a field or its vectors whose bodies are intrinsics that touch no memory.
#[cfg(any(x86_kernels, neon_kernels))]
macro_rules! register_methods {
    ($(fn $name:ident($self:ident $(, $arg:ident: $type:ty)*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($self $(, $arg: $type)*) -> $result {
            // SAFETY: such a value is first made inside its `run`, which needs these instructions, so
            // `self` proves that the CPU has them.
            unsafe { $body }
        }
    )*};
}

#[cfg(neon_kernels)]
mod aarch64;
mod choices;
mod data_timing;
mod detect;
mod digit_kernels;
pub(crate) mod divsteps;
pub(crate) mod field;
#[cfg(any(x86_kernels, neon_kernels))]
mod float_field;
mod float_kernels;
#[cfg(any(x86_kernels, neon_kernels))]
mod float_state;
mod generation;
pub(crate) mod halves;
#[cfg(feature = "alloc")]
pub(crate) mod inline_one;
mod kernels;
mod lane_kernels;
pub(crate) mod lanes;
#[cfg(feature = "parallel")]
pub(crate) mod loan;
mod modular_kernels;
#[cfg(feature = "rug")]
pub(crate) mod mpz;
mod portable;
mod product_kernels;
mod residue_kernels;
mod row_kernels;
mod scalar_field;
pub(crate) mod stack;
mod stein;
#[cfg(all(test, feature = "testing", feature = "num-bigint"))]
mod tests;
pub(crate) mod words;
#[cfg(x86_kernels)]
mod x86;

pub use detect::Backend;
pub(crate) use detect::{Cpu, Lanes};
pub(crate) use {
    data_timing::with_independent_timing,
    digit_kernels::DIGIT_BITS,
    float_kernels::{FLOAT_ENTRY_BITS, truncate},
    lane_kernels::wait_for_stores,
    modular_kernels::Montgomery,
    portable::{divide, signed_mul, wide_mul},
    product_kernels::VECTOR_PRODUCT_LIMBS,
    residue_kernels::{Weights, piece_bits},
    stein::{SteinWords, twos_mask},
};

/// Runs the first kernel that the back end of `$cpu` has, or else `$plain`. Those of other
/// architectures are not compiled.
macro_rules! choose {
    ($cpu:expr, Neon, $fast:expr, $plain:expr) => {{
        #[cfg(neon_kernels)]
        let result = if $cpu.backend() == $crate::arch::Backend::Neon { $fast } else { $plain };
        #[cfg(not(neon_kernels))]
        let result = $plain;
        result
    }};
    ($cpu:expr, $least:ident, $fast:expr, Neon, $neon:expr, $plain:expr) => {
        choose!($cpu, $least, $fast, choose!($cpu, Neon, $neon, $plain))
    };
    ($cpu:expr, $least:ident, $fast:expr, $plain:expr) => {{
        #[cfg(x86_kernels)]
        let result = if $cpu.has_x86($crate::arch::Backend::$least) { $fast } else { $plain };
        #[cfg(not(x86_kernels))]
        let result = $plain;
        result
    }};
}
use choose;

/// Keeps code, and its stack frame, out of the caller.
#[inline(never)]
fn apart<R>(job: impl FnOnce() -> R) -> R {
    job()
}

#[cfg_attr(not(x86_kernels), allow(unused_variables))]
impl Cpu {
    /// Fills a prefix of `out` with gcds computed across vector lanes, and returns its length.
    pub(crate) fn gcd_lanes_u64(self, a: &[u64], b: &[u64], out: &mut [u64]) -> usize {
        // SAFETY: a `Cpu` at `Ifma` has AVX-512 F and CD.
        choose!(self, Ifma, unsafe { x86::lanes::gcd_u64(a, b, out) }, 0)
    }

    /// [`Cpu::gcd_lanes_u64`] for 32-bit lanes.
    pub(crate) fn gcd_lanes_u32(self, a: &[u32], b: &[u32], out: &mut [u32]) -> usize {
        // SAFETY: a `Cpu` at `Ifma` has AVX-512 F and CD.
        choose!(self, Ifma, unsafe { x86::lanes::gcd_u32(a, b, out) }, 0)
    }
}
