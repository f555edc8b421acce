//! The contracts of the kernels that work in 52-bit digits. Only the `ifma` back end has them;
//! calling one on another is a bug, and panics.
#![cfg_attr(not(x86_kernels), allow(unused_variables))]

#[cfg(x86_kernels)]
use crate::arch::x86::ifma::digits as ifma;
use crate::arch::{Backend, Cpu};

pub(crate) const DIGIT_BITS: u32 = 52;

impl Cpu {
    /// Whether the back end has these kernels.
    #[inline]
    pub(crate) fn has_ifma(self) -> bool {
        self.has_x86(Backend::Ifma)
    }

    /// Runs an `#[inline(always)]` closure, compiled so that these kernels are inlined into it.
    #[inline(always)]
    pub(crate) fn with_digits<R>(self, job: impl FnOnce(Self) -> R) -> R {
        assert!(self.has_ifma());
        // SAFETY: `self` is at `Ifma`, as just checked, so it has all that the function enables.
        #[cfg(x86_kernels)]
        return unsafe { crate::arch::x86::ifma::with_ifma(job) };
        #[cfg(not(x86_kernels))]
        job(self)
    }

    /// Fills each slice of `out`, which is whole vectors, with the digits of one number.
    #[inline]
    pub(crate) fn cut_digits(self, out: [&mut [u64]; 2], limbs: [&[u64]; 2]) {
        assert!(self.has_ifma());
        #[cfg(x86_kernels)]
        for (out, limbs) in out.into_iter().zip(limbs) {
            // SAFETY: `self` is at `Ifma`, as just checked, so it has AVX-512 F, BW and VBMI.
            unsafe { ifma::cut(out, limbs) };
        }
    }

    /// The inverse of [`Cpu::cut_digits`].
    pub(crate) fn join_digits(self, out: [&mut [u64]; 2], numbers: [&[u64]; 2]) {
        assert!(self.has_ifma());
        #[cfg(x86_kernels)]
        for (out, number) in out.into_iter().zip(numbers) {
            // SAFETY: `self` is at `Ifma`, as just checked, so it has AVX-512 F, BW and VBMI.
            unsafe { ifma::join(out, number) };
        }
    }

    /// `(x, y) ← (m₀x − m₁y, m₃y − m₂x) / 2^52` on `len ≥ 1` digits, where the division is exact.
    /// Each row sums to at most 2^52, and `m₁` and `m₂` are less. The digits above `len` are zero,
    /// up to the end of its vector, and stay so.
    ///
    /// The top digit, before and after, counts only modulo 2^52. Returns false if another digit of
    /// the results is out of its range, which is by at most 2, or if bit 51 of the top one is set.
    #[inline(always)]
    pub(crate) fn mix_digits(self, x: &mut [u64], y: &mut [u64], len: usize, m: [u64; 4]) -> bool {
        assert!(self.has_ifma());
        // SAFETY: `self` is at `Ifma`, as just checked, so it has AVX-512 F and IFMA.
        #[cfg(x86_kernels)]
        return unsafe { ifma::mix(x, y, len, &m) };
        #[cfg(not(x86_kernels))]
        false
    }
}
