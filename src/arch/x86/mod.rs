//! The kernels of the `avx2` and `ifma` back ends.
//!
//! Under `--cfg emulated_ifma`, plain loops stand in for the AVX-512 instructions, so that any CPU with `avx2` can
//! test both.
#![cfg_attr(emulated_ifma, allow(unused_unsafe))]

pub(super) mod digits;
pub(super) mod divsteps;
pub(super) mod doubles;
pub(super) mod euclid;
pub(super) mod float_product;
pub(super) mod floats;
pub(super) mod ifma_field;
pub(super) mod lane_update;
pub(super) mod lanes;
pub(super) mod mix;
pub(super) mod modular;
pub(super) mod product;
pub(super) mod residues;
pub(super) mod rows;
pub(super) mod scalar;
pub(super) mod steps;

#[cfg(emulated_ifma)]
#[path = "emulated.rs"]
mod intrinsics;
#[cfg(not(emulated_ifma))]
use core::arch::x86_64 as intrinsics;

/// Runs `job`, inlined, with the instructions of the `ifma` back end.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[cfg_attr(not(emulated_ifma), target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma"))]
pub(super) fn with_ifma<R>(job: impl FnOnce(super::Cpu) -> R) -> R {
    job(super::Cpu::IFMA)
}

/// Runs `job`, inlined, with the instructions of the `avx2` back end.
#[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt")]
pub(super) fn with_avx2<R>(job: impl FnOnce(super::Cpu) -> R) -> R {
    job(super::Cpu::AVX2)
}

/// Runs `job`, inlined, with the scalar instructions of the `avx2` back end.
///
/// # Safety
/// `cpu` must be at that back end or above.
#[target_feature(enable = "bmi1,bmi2,lzcnt")]
pub(super) unsafe fn with_bmi<R>(cpu: super::Cpu, job: impl FnOnce(super::Cpu) -> R) -> R {
    // SAFETY: the caller vouches for this.
    unsafe { core::hint::assert_unchecked(cpu.has_x86(super::Backend::Avx2)) };
    job(cpu)
}

#[inline(always)]
pub(super) fn divide(low: u64, high: u64, y: u64) -> (u64, u64) {
    assert!(high < y);
    let (quotient, rest);
    // SAFETY: the high half of the dividend is below the divisor, so `div` cannot fault.
    unsafe {
        core::arch::asm!(
            "div {y}",
            y = in(reg) y,
            inout("rax") low => quotient,
            inout("rdx") high => rest,
            options(pure, nomem, nostack),
        );
    }
    (quotient, rest)
}
