//! The kernels of the `ifma` back end.
//!
//! Under `--cfg emulated_ifma`, plain loops stand in for the AVX-512 instructions, so that any CPU with `avx2` can
//! test them.

pub(in crate::arch) mod digits;
pub(in crate::arch) mod field;
pub(in crate::arch) mod lanes;
pub(in crate::arch) mod limbs;
#[cfg(feature = "rings")]
pub(in crate::arch) mod modular;
pub(in crate::arch) mod products;
pub(in crate::arch) mod residues;

#[cfg(emulated_ifma)]
#[path = "emulated.rs"]
mod intrinsics;
#[cfg(not(emulated_ifma))]
use core::arch::x86_64 as intrinsics;

use crate::arch::Cpu;

/// Runs `job`, inlined, with the instructions of the `ifma` back end.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma"))]
pub(in crate::arch) fn with_ifma<R>(job: impl FnOnce(Cpu) -> R) -> R {
    job(Cpu::IFMA)
}
