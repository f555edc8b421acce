//! Stein's steps on words.

use super::choose;
#[cfg(neon_kernels)]
use crate::arch::aarch64::stein as neon;
use crate::arch::portable::stein as portable;
#[cfg(x86_kernels)]
use crate::arch::x86::avx2::stein as avx2;
use crate::arch::{Cpu, SteinWords, inverse_mod_word};

impl Cpu {
    /// Takes whole Stein steps while there is room for them, following the Jacobi symbol if asked.
    /// Also returns a / b modulo 2^64, which gives `g ≡ f·a / b` modulo 2^k.
    #[inline(always)]
    pub(crate) fn stein_steps(self, words: SteinWords, symbol: bool) -> (SteinWords, u64) {
        let ratio = words.low[0].wrapping_mul(inverse_mod_word(words.low[1].wrapping_neg()));
        choose!(
            self,
            Avx2,
            // SAFETY: a `Cpu` at `Avx2` has BMI1 and BMI2.
            unsafe { avx2::stein(words, symbol, ratio) },
            Neon,
            (neon::stein(words, symbol), ratio),
            (portable::stein_steps(words, symbol), ratio)
        )
    }

    /// The gcd of two odd double limbs.
    #[inline]
    pub(crate) fn gcd_odd_double(self, x: u128, y: u128) -> u128 {
        // SAFETY: a `Cpu` at `Avx2` has BMI1 and BMI2.
        let (x, y) = choose!(self, Avx2, unsafe { avx2::stein_double(x, y) }, (x, y));
        if (x | y) >> 64 == 0 {
            u128::from(self.gcd_odd(x as u64, y as u64))
        } else {
            portable::gcd_odd_double(x, y)
        }
    }

    /// The gcd of two odd limbs.
    #[inline(always)]
    pub(crate) fn gcd_odd(self, x: u64, y: u64) -> u64 {
        // SAFETY: a `Cpu` at `Avx2` has BMI1 and BMI2.
        choose!(self, Avx2, unsafe { avx2::stein_word(x, y) }, portable::gcd_odd(x, y))
    }

    /// The gcd of two odd limbs, and a word whose bit 1 tells, if they are coprime, whether the
    /// Jacobi symbol `(x | y)` is −1.
    #[inline(always)]
    pub(crate) fn jacobi_odd(self, x: u64, y: u64) -> (u64, u64) {
        let (gcd, flips) = choose!(
            self,
            Avx2,
            // SAFETY: a `Cpu` at `Avx2` has BMI1 and BMI2.
            unsafe { avx2::jacobi_word(x, y) },
            Neon,
            neon::jacobi_word(x, y),
            portable::jacobi_word(x, y)
        );
        (gcd, flips ^ flips >> 1)
    }
}
