//! Compiling a loop for the scalar instructions of a back end.

use super::choose;
use crate::arch::{Cpu, apart};

impl Cpu {
    /// Runs an `#[inline(always)]` closure, compiled once more for the faster shifts, counts and
    /// products of the x86 back ends. It is given this `Cpu`, of which the compiler then knows enough to
    /// drop the other kernels.
    #[inline(always)]
    pub(crate) fn specialised<R>(self, job: impl FnOnce(Self) -> R) -> R {
        choose!(
            self,
            Avx2,
            // SAFETY: `self` is at `Avx2`, and so has BMI1, BMI2 and LZCNT.
            unsafe { crate::arch::x86::avx2::with_bmi(self, job) },
            if cfg!(x86_kernels) {
                apart(
                    #[inline(always)]
                    || job(Self::PORTABLE),
                )
            } else {
                job(self)
            }
        )
    }
}
