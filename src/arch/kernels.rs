//! The contract of each limb kernel, and its dispatch on the back end. `B` is 2^64.

use super::field::{FieldTask, Scalar};
#[cfg(x86_kernels)]
use super::x86::{avx2_field::Avx2, ifma_field::Ifma, product, scalar};
use super::{Backend, Cpu, choose, portable};

/// The longest short factor of [`Cpu::vector_products`]: a column of 493 digits, from two products
/// and their two halves, stays below 2^63.
pub(crate) const VECTOR_PRODUCT_LIMBS: usize = 400;

/// The words of two odd numbers that decide a batch of Stein steps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SteinWords {
    /// The lowest 64 bits of each.
    pub(crate) low: [u64; 2],
    /// The highest bits of each, from one common position.
    pub(crate) high: [u64; 2],
}

impl Cpu {
    /// `x += y` over their common length. Returns the carry.
    #[inline]
    pub(crate) fn add(self, x: &mut [u64], y: &[u64]) -> bool {
        choose!(self, Avx2, scalar::add(x, y), portable::add(x, y))
    }

    /// `x -= y` over their common length. Returns the borrow.
    #[inline]
    pub(crate) fn sub(self, x: &mut [u64], y: &[u64]) -> bool {
        choose!(self, Avx2, scalar::sub(x, y), portable::sub(x, y))
    }

    /// `x += y·m` over their common length. Returns the limb carried out.
    #[inline]
    pub(crate) fn add_mul(self, x: &mut [u64], y: &[u64], m: u64) -> u64 {
        // SAFETY: a `Cpu` at `Avx2` has BMI2 and ADX.
        choose!(self, Avx2, unsafe { scalar::add_mul(x, y, m) }, portable::add_mul(x, y, m))
    }

    /// `x -= y·m` over their common length. Returns the limb borrowed.
    #[inline]
    pub(crate) fn sub_mul(self, x: &mut [u64], y: &[u64], m: u64) -> u64 {
        // SAFETY: a `Cpu` at `Avx2` has BMI2 and ADX.
        choose!(self, Avx2, unsafe { scalar::sub_mul(x, y, m) }, portable::sub_mul(x, y, m))
    }

    /// `(x, y) ← (m₀x + m₁y, m₂x + m₃y)` in one pass over their common length, or
    /// `(m₀x − m₁y, m₃y − m₂x)` if `SUBTRACT`. Returns the next limb of each result, in two's
    /// complement. `m₀ + m₁` and `m₂ + m₃` must be below 2^63.
    #[inline]
    pub(crate) fn mix<const SUBTRACT: bool>(
        self,
        x: &mut [u64],
        y: &mut [u64],
        m: [u64; 4],
    ) -> [u64; 2] {
        debug_assert!((m[0] + m[1]) >> 63 == 0 && (m[2] + m[3]) >> 63 == 0);
        // Over n limbs, −m·y = m·!y + m − m·Bⁿ, so a difference needs only unsigned sums.
        let bias = if SUBTRACT { [m[1], m[2]] } else { [0, 0] };
        let carry = choose!(
            self,
            Avx2,
            // SAFETY: a `Cpu` at `Avx2` has BMI2.
            unsafe { scalar::mix::<SUBTRACT>(x, y, m, bias) },
            portable::mix::<SUBTRACT>(x, y, m, bias)
        );
        [carry[0].wrapping_sub(bias[0]), carry[1].wrapping_sub(bias[1])]
    }

    /// Runs Stein steps on the words of `(a, b)` while the total shift `k` stays within 62.
    /// Returns `k` and `[f₀, f₁]`: the two results, times 2^k, are `±(fᵢ·a − gᵢ·b)` for some `gᵢ`.
    #[inline]
    pub(crate) fn stein_steps(self, words: SteinWords) -> (u32, [u64; 2]) {
        // SAFETY: a `Cpu` at `Avx2` has BMI1 and BMI2.
        choose!(self, Avx2, unsafe { scalar::stein_steps(words) }, portable::stein_steps(words))
    }

    /// Whether the back end has [`Cpu::vector_products`].
    #[inline]
    pub(crate) fn has_vector_products(self) -> bool {
        self.backend() == Backend::Ifma
    }

    /// The limbs of work space for [`Cpu::vector_products`] with `N` outputs.
    pub(crate) fn vector_product_work<const N: usize>(short: usize, long: usize) -> usize {
        // A limb is under 1.25 digits; the rest is rounding to vectors, and zero margins.
        N * N * (short + short / 4 + 8) + N * (long + long / 4 + 32)
    }

    /// `out[i] = m[i][i]·x[i] ± m[i][1−i]·x[1−i]` in two's complement, cut or extended to the
    /// length of `out[i]`. With `N = 1` the second term is absent. The slices of one argument have
    /// one length. The back end must have the kernel.
    #[cfg_attr(not(x86_kernels), allow(unused_variables))]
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

    /// Runs `task` on this back end's modular arithmetic, compiled for its instructions.
    #[inline]
    pub(crate) fn with_field(self, task: impl FieldTask) {
        choose!(
            self,
            Ifma,
            // SAFETY: a `Cpu` at `Ifma` has AVX-512 F and IFMA.
            unsafe { Ifma::run(task) },
            // SAFETY: a `Cpu` at `Avx2` has AVX2 and FMA.
            choose!(self, Avx2, unsafe { Avx2::run(task) }, Scalar::run(task))
        );
    }
}
