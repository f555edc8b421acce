//! Loops over limbs, and the division of two limbs by one.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::choose;
#[cfg(neon_kernels)]
use crate::arch::aarch64::limbs as neon;
use crate::arch::portable::halves::{self, IN_HALVES};
use crate::arch::portable::limbs as portable;
#[cfg(x86_kernels)]
use crate::arch::x86::avx2::limbs as avx2;
#[cfg(x86_kernels)]
use crate::arch::x86::ifma::limbs as ifma;
use crate::arch::{Cpu, apart};

impl Cpu {
    /// `x += y` over their common length. Returns the carry.
    #[inline]
    pub(crate) fn add(self, x: &mut [u64], y: &[u64]) -> bool {
        choose!(self, Avx2, avx2::add(x, y), Neon, neon::add(x, y), portable::add(x, y))
    }

    /// `x -= y` over their common length. Returns the borrow.
    #[inline(always)]
    pub(crate) fn sub(self, x: &mut [u64], y: &[u64]) -> bool {
        choose!(self, Avx2, avx2::sub(x, y), Neon, neon::sub(x, y), portable::sub(x, y))
    }

    /// Appends `x + y` over their common length to `out`, which has room for it; or `x − y` if
    /// `subtract`. Returns the carry.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn append_sum(
        self,
        out: &mut Vec<u64>,
        x: &[u64],
        y: &[u64],
        subtract: bool,
    ) -> bool {
        choose!(
            self,
            Avx2,
            if subtract { avx2::append_difference(out, x, y) } else { avx2::append_sum(out, x, y) },
            {
                // By value, so that the other kernel's vector can stay in registers.
                let (mut own, carry) = (core::mem::take(out), &mut false);
                *out = apart(|| {
                    let start = own.len();
                    own.extend_from_slice(&x[..x.len().min(y.len())]);
                    *carry = if subtract {
                        self.sub(&mut own[start..], y)
                    } else {
                        self.add(&mut own[start..], y)
                    };
                    own
                });
                *carry
            }
        )
    }

    /// Sets `out[i]` to the limb that starts at bit `count < 64` of `x[i]`, for all but the last of `x`.
    #[inline(always)]
    pub(crate) fn funnel(self, out: &mut [u64], x: &[u64], count: u32) {
        if x.len() <= 8 {
            return portable::funnel(out, x, count);
        }
        choose!(
            self,
            Avx2,
            // SAFETY: a `Cpu` at `Avx2` has AVX2.
            unsafe { avx2::funnel(out, x, count) },
            portable::funnel(out, x, count)
        );
    }

    /// `x += y·m` over their common length. Returns the limb carried out.
    #[inline(always)]
    pub(crate) fn add_mul(self, x: &mut [u64], y: &[u64], m: u64) -> u64 {
        choose!(
            self,
            Avx2,
            // SAFETY: a `Cpu` at `Avx2` has BMI2 and ADX.
            unsafe { avx2::add_mul(self.carry_chains(), x, y, m) },
            Neon,
            neon::add_mul(x, y, m),
            portable::add_mul(x, y, m)
        )
    }

    /// `x -= y·m` over their common length. Returns the limb borrowed.
    #[inline(always)]
    pub(crate) fn sub_mul(self, x: &mut [u64], y: &[u64], m: u64) -> u64 {
        choose!(
            self,
            Avx2,
            // SAFETY: a `Cpu` at `Avx2` has BMI2 and ADX.
            unsafe { avx2::sub_mul(self.carry_chains(), x, y, m) },
            Neon,
            neon::sub_mul(x, y, m),
            portable::sub_mul(x, y, m)
        )
    }

    /// `(x, y) ← (m₀x + m₁y, m₂x + m₃y)` in one pass over their common length, or
    /// `(m₀x − m₁y, m₃y − m₂x)` if `SUBTRACT`. Returns the next limb of each result, in two's
    /// complement. `m₀ + m₁` and `m₂ + m₃` must be below 2^63.
    #[inline(always)]
    pub(crate) fn mix<const SUBTRACT: bool>(
        self,
        x: &mut [u64],
        y: &mut [u64],
        m: [u64; 4],
    ) -> [u64; 2] {
        debug_assert!((m[0] + m[1]) >> 63 == 0 && (m[2] + m[3]) >> 63 == 0);
        if IN_HALVES && let Some(next) = halves::mix::<SUBTRACT>(x, y, &m) {
            return next;
        }
        // Over n limbs, −m·y = m·!y + m − m·Bⁿ, so a difference needs only unsigned sums.
        let (m, bias) = (&m, if SUBTRACT { [m[1], m[2]] } else { [0, 0] });
        let carry = choose!(
            self,
            Avx2,
            if self.has_ifma() && x.len() >= self.vector_mix() {
                // SAFETY: a `Cpu` at `Ifma` has BMI2, and AVX-512 F and IFMA.
                unsafe { ifma::mix::<SUBTRACT>(x, y, m, bias) }
            } else {
                // SAFETY: a `Cpu` at `Avx2` has BMI2.
                unsafe { avx2::mix::<SUBTRACT>(x, y, m, bias) }
            },
            Neon,
            neon::mix::<SUBTRACT>(x, y, m, bias),
            portable::mix::<SUBTRACT>(x, y, m, bias)
        );
        [carry[0].wrapping_sub(bias[0]), carry[1].wrapping_sub(bias[1])]
    }
}

/// The quotient and the remainder of `high·B + low` by `y > high`, from one instruction where there
/// is one. The compiler would make two in a loop, or call a general routine.
#[inline(always)]
pub(crate) fn divide(low: u64, high: u64, y: u64) -> (u64, u64) {
    #[cfg(x86_kernels)]
    return avx2::divide(low, high, y);
    #[cfg(not(x86_kernels))]
    {
        let quotient = ((u128::from(high) << 64 | u128::from(low)) / u128::from(y)) as u64;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(y)))
    }
}
