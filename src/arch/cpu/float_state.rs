//! The floating-point state, which belongs to the calling program.
//!
//! The kernels on doubles need the *standard* state: rounding to nearest, no traps, and no flush to
//! zero. Interval libraries and solvers set others. So each door to such a kernel is [`standard`].

use core::arch::asm;

#[cfg(x86_kernels)]
mod register {
    use core::arch::asm;
    use core::mem::MaybeUninit;

    /// MXCSR. Nothing here runs on the x87 unit, which has a state of its own.
    pub(super) type State = u32;

    /// Its lowest six bits are flags, and the rest are settings.
    pub(super) const SETTINGS: State = !0x3f;
    pub(super) const STANDARD: State = 0x1f80;

    #[inline(always)]
    pub(super) fn read() -> State {
        let mut state = MaybeUninit::uninit();
        // SAFETY: `stmxcsr` is a part of SSE, which `x86_kernels` implies, and it fills the word.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) state.as_mut_ptr(), options(nostack, preserves_flags));
            state.assume_init()
        }
    }

    /// # Safety
    /// No reserved bit is set.
    #[inline(always)]
    pub(super) unsafe fn write(state: State) {
        // SAFETY: `ldmxcsr` reads the word, and faults only on a reserved bit.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &state, options(nostack)) };
    }
}

#[cfg(neon_kernels)]
mod register {
    use core::arch::asm;

    /// FPCR. The flags are in another register.
    pub(super) type State = u64;

    pub(super) const SETTINGS: State = !0;
    pub(super) const STANDARD: State = 0;

    #[inline(always)]
    pub(super) fn read() -> State {
        let state;
        // SAFETY: every program may read this register.
        unsafe { asm!("mrs {}, fpcr", out(reg) state, options(nostack, preserves_flags)) };
        state
    }

    /// # Safety
    /// No reserved bit is set.
    #[inline(always)]
    pub(super) unsafe fn write(state: State) {
        // SAFETY: every program may write this register, with no reserved bit set.
        unsafe { asm!("msr fpcr, {}", in(reg) state, options(nostack)) };
    }
}

/// Gives the caller's state back, on a panic too.
struct Restore(register::State);

impl Drop for Restore {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0 & register::SETTINGS != register::STANDARD {
            // SAFETY: this value was read from the register.
            unsafe { register::write(self.0) };
        }
    }
}

/// Runs `job` in the standard state. If the thread is in that already, this costs one read.
#[inline(always)]
pub(in crate::arch) fn standard<R>(mut job: impl FnOnce() -> R) -> R {
    let callers = Restore(register::read());
    if callers.0 & register::SETTINGS != register::STANDARD {
        // SAFETY: this is the state in which a program starts, and the one that Rust assumes.
        unsafe { register::write(register::STANDARD) };
    }
    pin(&mut job);
    let mut result = job();
    pin(&mut result);
    result
}

/// The compiler takes arithmetic on floats to be free of effects, and may move it across a change of
/// the state. But it must take `value` to be read and written here, so no work on that moves past.
#[inline(always)]
fn pin<T>(value: &mut T) {
    // SAFETY: there is no instruction.
    unsafe { asm!("/* {} */", in(reg) &raw mut *value, options(nostack, preserves_flags)) };
}

/// Whether an inexact result would stop the program. That is all that matters to an estimate which
/// is checked afterwards, and whose values stay far from zero and from overflow.
#[cfg(x86_kernels)]
#[inline(always)]
pub(in crate::arch) fn traps_inexact() -> bool {
    const MASKED: register::State = 1 << 12;
    register::read() & MASKED == 0
}
