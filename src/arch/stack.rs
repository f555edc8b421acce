//! Scratch on the stack.

use core::mem::MaybeUninit;

/// Runs `job` on limbs that start on a cache line, and hold anything. Clearing them would cost more than a gcd that
/// ends after a few steps.
#[inline(always)]
pub(crate) fn with_limbs<const LIMBS: usize>(job: impl FnOnce(&mut [u64])) {
    #[repr(align(64))]
    struct Lines<const LIMBS: usize>([u64; LIMBS]);

    let mut lines = MaybeUninit::<Lines<LIMBS>>::uninit();
    // SAFETY: there is no instruction. The compiler must take it to have written what the stack already holds.
    #[cfg(any(x86_kernels, neon_kernels))]
    unsafe {
        core::arch::asm!("/* {} */", in(reg) lines.as_mut_ptr(), options(nostack, preserves_flags));
    }
    #[cfg(not(any(x86_kernels, neon_kernels)))]
    lines.write(Lines([0; LIMBS]));
    // SAFETY: either way it is written, and any bits are limbs.
    job(&mut unsafe { lines.assume_init_mut() }.0);
}
