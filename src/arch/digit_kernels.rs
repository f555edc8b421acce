//! The contracts of the kernels that work in 52-bit digits. Only the `ifma` back end has them;
//! calling one on another is a bug, and panics.
#![cfg_attr(not(x86_kernels), allow(unused_variables))]

#[cfg(x86_kernels)]
use super::x86::{digits, product};
use super::{Backend, Cpu};

pub(crate) const DIGIT_BITS: u32 = 52;

/// The longest short factor of [`Cpu::vector_products`]: a column of 493 digits, from two products
/// and their two halves, stays below 2^63.
pub(crate) const VECTOR_PRODUCT_LIMBS: usize = 400;

impl Cpu {
    /// Whether the back end has these kernels.
    #[inline]
    pub(crate) fn has_vector_products(self) -> bool {
        self.backend() == Backend::Ifma
    }

    /// Runs an `#[inline(always)]` closure, compiled so that these kernels are inlined into it.
    #[inline(always)]
    pub(crate) fn with_digits<R>(self, job: impl FnOnce(Self) -> R) -> R {
        assert!(self.has_vector_products());
        // SAFETY: `self` is at `Ifma`, as just checked, so it has all that the function enables.
        #[cfg(x86_kernels)]
        return unsafe { super::x86::with_ifma(job) };
        #[cfg(not(x86_kernels))]
        job(self)
    }

    /// The limbs of work space for [`Cpu::vector_products`] with `N` outputs.
    pub(crate) fn vector_product_work<const N: usize>(short: usize, long: usize) -> usize {
        // A limb is under 1.25 digits; the rest is rounding to vectors, and zero margins.
        N * N * (short + short / 4 + 8) + N * (long + long / 4 + 32)
    }

    /// `out[i] = m[i][i]·x[i] ± m[i][1−i]·x[1−i]` in two's complement, cut or extended to the
    /// length of `out[i]`. With `N = 1` the second term is absent. The slices of one argument have
    /// one length.
    pub(crate) fn vector_products<const N: usize>(
        self,
        out: [&mut [u64]; N],
        m: [[&[u64]; N]; N],
        x: [&[u64]; N],
        subtract: bool,
        work: &mut [u64],
    ) {
        assert!(self.has_vector_products() && m[0][0].len() <= VECTOR_PRODUCT_LIMBS);
        #[cfg(x86_kernels)]
        // SAFETY: `self` is at `Ifma`, as just checked, so it has AVX-512 F, BW, VBMI and IFMA.
        unsafe {
            product::products(out, m, x, subtract, work);
        }
    }

    /// Fills each slice of `out`, which is whole vectors, with the digits of one number.
    #[inline]
    pub(crate) fn cut_digits(self, out: [&mut [u64]; 2], limbs: [&[u64]; 2]) {
        assert!(self.has_vector_products());
        #[cfg(x86_kernels)]
        for (out, limbs) in out.into_iter().zip(limbs) {
            // SAFETY: `self` is at `Ifma`, as just checked, so it has AVX-512 F, BW and VBMI.
            unsafe { digits::cut(out, limbs) };
        }
    }

    /// The inverse of [`Cpu::cut_digits`].
    pub(crate) fn join_digits(self, out: [&mut [u64]; 2], numbers: [&[u64]; 2]) {
        assert!(self.has_vector_products());
        #[cfg(x86_kernels)]
        for (out, number) in out.into_iter().zip(numbers) {
            // SAFETY: `self` is at `Ifma`, as just checked, so it has AVX-512 F, BW and VBMI.
            unsafe { digits::join(out, number) };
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
        assert!(self.has_vector_products());
        // SAFETY: `self` is at `Ifma`, as just checked, so it has AVX-512 F and IFMA.
        #[cfg(x86_kernels)]
        return unsafe { digits::mix(x, y, len, &m) };
        #[cfg(not(x86_kernels))]
        false
    }
}
