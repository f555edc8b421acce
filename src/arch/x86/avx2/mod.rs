//! The kernels of the `avx2` back end. `ifma` runs them too, where it has none of its own.

pub(in crate::arch) mod divsteps;
pub(in crate::arch) mod euclid;
pub(in crate::arch) mod field;
pub(in crate::arch) mod floats;
pub(in crate::arch) mod lanes;
pub(in crate::arch) mod limbs;
pub(in crate::arch) mod products;
pub(in crate::arch) mod residues;
pub(in crate::arch) mod rows;
pub(in crate::arch) mod stein;
pub(in crate::arch) mod update;

use crate::arch::{Backend, Cpu};

/// Runs `job`, inlined, with the instructions of the `avx2` back end.
#[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt")]
pub(in crate::arch) fn with_avx2<R>(job: impl FnOnce(Cpu) -> R) -> R {
    job(Cpu::AVX2)
}

/// Runs `job`, inlined, with the scalar instructions of the `avx2` back end.
///
/// # Safety
/// `cpu` must be at that back end or above.
#[target_feature(enable = "bmi1,bmi2,lzcnt")]
pub(in crate::arch) unsafe fn with_bmi<R>(cpu: Cpu, job: impl FnOnce(Cpu) -> R) -> R {
    // SAFETY: the caller vouches for this.
    unsafe { core::hint::assert_unchecked(cpu.has_x86(Backend::Avx2)) };
    job(cpu)
}
