//! Arithmetic modulo the primes of the transform.

pub(crate) mod contract;
#[cfg(any(x86_kernels, neon_kernels))]
pub(in crate::arch) mod doubles;

use self::contract::FieldTask;
use super::choose;
use crate::arch::Cpu;
#[cfg(neon_kernels)]
use crate::arch::aarch64::field::Neon;
#[cfg(any(x86_kernels, neon_kernels))]
use crate::arch::cpu::float_state;
use crate::arch::portable::field::Scalar;
#[cfg(x86_kernels)]
use crate::arch::x86::{avx2::field::Avx2, ifma::field::Ifma};

impl Cpu {
    /// Runs `task` on this back end's modular arithmetic, compiled for its instructions.
    #[inline]
    pub(crate) fn with_field(self, task: impl FieldTask) {
        choose!(
            self,
            Ifma,
            // SAFETY: a `Cpu` at `Ifma` has AVX-512 F and IFMA.
            unsafe { Ifma::run(task) },
            choose!(
                self,
                Avx2,
                // SAFETY: a `Cpu` at `Avx2` has AVX2 and FMA.
                float_state::standard(|| unsafe { Avx2::run(task) }),
                Neon,
                float_state::standard(|| Neon::run(task)),
                Scalar::run(task)
            )
        );
    }
}
