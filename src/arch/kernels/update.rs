//! The update of the constant-time gcd's four numbers. No branch and no address depends on its data.

use core::convert::identity;

use super::divsteps::{self, Matrix, Trace};
#[cfg(neon_kernels)]
use crate::arch::aarch64::update as neon;
use crate::arch::portable::update as portable;
#[cfg(x86_kernels)]
use crate::arch::x86::avx2::update as avx2;
use crate::arch::{LaneUpdate, Lanes};

/// Lets every earlier store get its data before any later load runs.
///
/// On Zen 3, a load from a store that still waits for its data briefly gets the data of an older store. A function
/// loads its pointers just after the secrets were copied, so without this a secret can act as an address.
#[inline(always)]
pub(crate) fn wait_for_stores() {
    // SAFETY: `lfence` belongs to SSE2, which `x86_kernels` implies, and it changes no state.
    #[cfg(x86_kernels)]
    unsafe {
        core::arch::asm!("lfence", options(nostack, preserves_flags));
    }
}

impl Lanes {
    /// Runs an `#[inline(always)]` closure, compiled so that [`Lanes::update_lanes`] is inlined into it.
    #[inline(always)]
    pub(crate) fn with_lanes<R>(self, job: impl FnOnce(Self) -> R) -> R {
        let job = identity(
            #[inline(always)]
            |lanes| {
                wait_for_stores();
                job(lanes)
            },
        );
        if self.are_vectors() {
            // SAFETY: such `Lanes` prove AVX2, BMI1 and BMI2.
            #[cfg(x86_kernels)]
            return unsafe {
                avx2::with_lanes(
                    #[inline(always)]
                    || job(Self::VECTORS),
                )
            };
            #[cfg(neon_kernels)]
            return crate::arch::apart(
                #[inline(always)]
                || job(Self::VECTORS),
            );
        }
        // Inlined into one caller, the copies of a job for each width would add up their stack.
        #[cfg(neon_kernels)]
        return crate::arch::apart(
            #[inline(always)]
            || job(Self::SCALARS),
        );
        #[cfg(not(neon_kernels))]
        job(Self::SCALARS)
    }

    /// Replaces each of four numbers by its combination under the factors, over 2^60, rounded down.
    /// Lanes 0 and 1 are neighbours, and so are 2 and 3. A row is one digit of each number: in
    /// `[0, 2^30)`, but for the top one, which has the sign and is at most 2^30 in size.
    ///
    /// It reads on up to the digit `end`, and writes two digits behind. Only the last call reaches the top.
    #[inline(always)]
    pub(crate) fn update_lanes(
        self,
        rows: &mut [[u64; 4]],
        modulus: &[u64],
        update: &mut LaneUpdate,
        end: usize,
    ) {
        if self.are_vectors() {
            // SAFETY: such `Lanes` prove AVX2.
            #[cfg(x86_kernels)]
            return unsafe { avx2::update_lanes::<0, true>(rows, modulus, update, end, || ()) };
            #[cfg(neon_kernels)]
            return neon::update_lanes(rows, modulus, update, end);
        }
        portable::update_lanes(rows, modulus, update, end);
    }

    /// Whether [`Lanes::run_woven`] pays, for numbers of so many limbs.
    #[inline(always)]
    pub(crate) fn weaves(self, limbs: usize) -> bool {
        cfg!(x86_kernels) && self.are_vectors() && limbs >= 16
    }

    /// A run of divsteps, and [`Lanes::update_lanes`]. A long update would keep the steps out of the CPU's
    /// sight, so this takes a few steps and a few rows in turn. The trace is right only if `TRACED`.
    /// Unless `MODULAR`, the factors of the modulus must be zero.
    #[inline(always)]
    pub(crate) fn run_woven<const TRACED: bool, const MODULAR: bool>(
        self,
        (zeta, [f, g]): (&mut i64, [i64; 2]),
        (rows, modulus): (&mut [[u64; 4]], &[u64]),
        update: &mut LaneUpdate,
        end: usize,
    ) -> (Matrix, Trace) {
        debug_assert!(MODULAR || update.factors[2] == [0; 4]);
        #[cfg(x86_kernels)]
        if self.are_vectors() {
            use crate::arch::portable::divsteps::packed;
            use crate::arch::x86::avx2::{divsteps::with_moves, update::update_lanes};
            const STEPS: u32 = 4;
            const CALLS: usize = (divsteps::RUN_STEPS / STEPS) as usize;
            return packed(
                zeta,
                f,
                g,
                #[inline(always)]
                |[zeta, f, g]| {
                    let mut words = [zeta, f, g, 0, 0];
                    // SAFETY: such `Lanes` prove AVX2.
                    unsafe {
                        update_lanes::<CALLS, MODULAR>(
                            rows,
                            modulus,
                            update,
                            end,
                            #[inline(always)]
                            || words = with_moves::<STEPS, TRACED>(words),
                        )
                    };
                    words
                },
            );
        }
        self.update_lanes(rows, modulus, update, end);
        divsteps::traced_run(zeta, f, g)
    }
}
