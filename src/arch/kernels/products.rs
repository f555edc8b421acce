//! The contract of the basecase product in vectors. Only `avx2` and `ifma` have it; calling it on
//! another back end is a bug, and panics.
#![cfg_attr(not(x86_kernels), allow(unused_variables))]

use super::choose;
use crate::arch::Cpu;
#[cfg(x86_kernels)]
use crate::arch::cpu::float_state::standard;
#[cfg(x86_kernels)]
use crate::arch::x86::avx2::products as avx2;
#[cfg(x86_kernels)]
use crate::arch::x86::ifma::products as ifma;

/// The longest short factor of [`Cpu::vector_products`]: a column of 493 digits of 52 bits, from two
/// products and their two halves, stays below 2^63.
pub(crate) const VECTOR_PRODUCT_LIMBS: usize = 400;

impl Cpu {
    /// The limbs of work space for [`Cpu::vector_products`] with `N` outputs.
    pub(crate) fn vector_product_work<const N: usize>(self, short: usize, long: usize) -> usize {
        choose!(
            self,
            Ifma,
            // A limb is under 1.25 digits; the rest is rounding to vectors, and zero margins.
            N * N * (short + short / 4 + 8) + N * (long + long / 4 + 32),
            choose!(self, Avx2, avx2::work::<N>(short, long), 0)
        )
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
        assert!(self.has_floats() && m[0][0].len() <= VECTOR_PRODUCT_LIMBS);
        #[cfg(x86_kernels)]
        if self.has_ifma() {
            // SAFETY: `self` is at `Ifma`, as just checked, so it has AVX-512 F, BW, VBMI and IFMA.
            unsafe { ifma::products(out, m, x, subtract, work) };
        } else {
            // SAFETY: `self` is at `Avx2`, as asserted, so it has AVX2, FMA, BMI1 and BMI2.
            standard(|| unsafe { avx2::products(out, m, x, subtract, work) });
        }
    }
}
