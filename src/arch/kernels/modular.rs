//! The contracts of the kernels on residues modulo a prime of one word.

use super::choose;
#[cfg(x86_kernels)]
use crate::arch::x86::ifma::modular as ifma;
use crate::arch::{Cpu, Montgomery};

impl Cpu {
    /// Sets each `a[i]` to [`Montgomery::combine`] of `a[i]`, `b[i + 1]` and `b[i]`, for an odd modulus.
    /// `b` is one longer than `a`.
    #[inline(always)]
    pub(crate) fn combine(self, modulus: Montgomery, factors: [u64; 3], a: &mut [u64], b: &[u64]) {
        choose!(
            self,
            Ifma,
            // SAFETY: a `Cpu` at `Ifma` has AVX-512 F and IFMA.
            unsafe { ifma::combine([modulus.p, modulus.inverse], factors, a, b) },
            for (a, b) in a.iter_mut().zip(b.windows(2)) {
                *a = modulus.combine(factors, [*a, b[1], b[0]]);
            }
        );
    }
}
