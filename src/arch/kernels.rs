//! The contract of each limb kernel, and its dispatch on the back end. `B` is 2^64.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(neon_kernels)]
use super::aarch64::{doubles::Neon, euclid::euclid, scalar, steps};
use super::field::FieldTask;
#[cfg(any(x86_kernels, neon_kernels))]
use super::float_state;
use super::halves::{self, IN_HALVES};
use super::scalar_field::Scalar;
use super::stein::SteinWords;
use super::words::{self, inverse_mod_word};
#[cfg(x86_kernels)]
use super::x86::{doubles::Avx2, euclid::euclid, ifma_field::Ifma, mix, scalar, steps};
use super::{Cpu, choose, portable};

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
            unsafe { super::x86::with_bmi(self, job) },
            if cfg!(x86_kernels) { super::apart(|| job(Self::PORTABLE)) } else { job(self) }
        )
    }

    /// `x += y` over their common length. Returns the carry.
    #[inline]
    pub(crate) fn add(self, x: &mut [u64], y: &[u64]) -> bool {
        choose!(self, Avx2, scalar::add(x, y), Neon, scalar::add(x, y), portable::add(x, y))
    }

    /// `x -= y` over their common length. Returns the borrow.
    #[inline(always)]
    pub(crate) fn sub(self, x: &mut [u64], y: &[u64]) -> bool {
        choose!(self, Avx2, scalar::sub(x, y), Neon, scalar::sub(x, y), portable::sub(x, y))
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
            if subtract {
                scalar::append_difference(out, x, y)
            } else {
                scalar::append_sum(out, x, y)
            },
            {
                // By value, so that the other kernel's vector can stay in registers.
                let (mut own, carry) = (core::mem::take(out), &mut false);
                *out = super::apart(|| {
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
            unsafe { scalar::funnel(out, x, count) },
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
            unsafe { scalar::add_mul(self.carry_chains(), x, y, m) },
            Neon,
            scalar::add_mul(x, y, m),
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
            unsafe { scalar::sub_mul(self.carry_chains(), x, y, m) },
            Neon,
            scalar::sub_mul(x, y, m),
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
                unsafe { mix::mix::<SUBTRACT>(x, y, m, bias) }
            } else {
                // SAFETY: a `Cpu` at `Avx2` has BMI2.
                unsafe { scalar::mix::<SUBTRACT>(x, y, m, bias) }
            },
            Neon,
            scalar::mix::<SUBTRACT>(x, y, m, bias),
            portable::mix::<SUBTRACT>(x, y, m, bias)
        );
        [carry[0].wrapping_sub(bias[0]), carry[1].wrapping_sub(bias[1])]
    }

    /// Takes whole Stein steps while there is room for them, following the Jacobi symbol if asked.
    /// Also returns a / b modulo 2^64, which gives `g ≡ f·a / b` modulo 2^k.
    #[inline(always)]
    pub(crate) fn stein_steps(self, words: SteinWords, symbol: bool) -> (SteinWords, u64) {
        let ratio = words.low[0].wrapping_mul(inverse_mod_word(words.low[1].wrapping_neg()));
        choose!(
            self,
            Avx2,
            // SAFETY: a `Cpu` at `Avx2` has BMI1 and BMI2.
            unsafe { steps::stein(words, symbol, ratio) },
            Neon,
            (steps::stein(words, symbol), ratio),
            (portable::stein_steps(words, symbol), ratio)
        )
    }

    /// The gcd of two odd double limbs.
    #[inline]
    pub(crate) fn gcd_odd_double(self, x: u128, y: u128) -> u128 {
        // SAFETY: a `Cpu` at `Avx2` has BMI1 and BMI2.
        let (x, y) = choose!(self, Avx2, unsafe { steps::stein_double(x, y) }, (x, y));
        if (x | y) >> 64 == 0 {
            u128::from(self.gcd_odd(x as u64, y as u64))
        } else {
            words::gcd_odd_double(x, y)
        }
    }

    /// The gcd of two odd limbs.
    #[inline(always)]
    pub(crate) fn gcd_odd(self, x: u64, y: u64) -> u64 {
        // SAFETY: a `Cpu` at `Avx2` has BMI1 and BMI2.
        choose!(self, Avx2, unsafe { steps::stein_word(x, y) }, words::gcd_odd(x, y))
    }

    /// The gcd of two odd limbs, and a word whose bit 1 tells, if they are coprime, whether the
    /// Jacobi symbol `(x | y)` is −1.
    #[inline(always)]
    pub(crate) fn jacobi_odd(self, x: u64, y: u64) -> (u64, u64) {
        let (gcd, flips) = choose!(
            self,
            Avx2,
            // SAFETY: a `Cpu` at `Avx2` has BMI1 and BMI2.
            unsafe { steps::jacobi_word(x, y) },
            Neon,
            steps::jacobi_word(x, y),
            portable::jacobi_word(x, y)
        );
        (gcd, flips ^ flips >> 1)
    }

    /// Runs Euclid's algorithm on `x ≥ y` while both stay at or above `least ≥ 1`. Each of one or
    /// two rows has an entry for the larger number and one for the smaller: when one number loses
    /// `q` times the other, the entry of the other gains `q` times its entry. Returns the rows, with
    /// the last number that stayed and the one that did not. With one row, `least` is at least 2^33.
    ///
    /// A step whose next quotient is 1 is taken with that one or not at all. `step`, if given, sees
    /// each quotient, and whether such a 1 followed it.
    #[inline(always)]
    pub(crate) fn euclid_steps<const ROWS: usize>(
        self,
        words: [u64; 2],
        rows: [[u64; 2]; ROWS],
        least: u64,
        step: Option<impl FnMut(u64, bool)>,
    ) -> ([[u64; 2]; ROWS], [u64; 2]) {
        match step {
            Some(step) => portable::euclid_steps(words, rows, least, step),
            None => choose!(
                self,
                Avx2,
                // SAFETY: a `Cpu` at `Avx2` has AVX.
                unsafe { euclid(self.fast_division(), words, rows, least) },
                Neon,
                euclid(words, rows, least),
                portable::euclid_steps(words, rows, least, |_, _| ())
            ),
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
