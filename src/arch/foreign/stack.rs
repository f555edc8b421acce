//! The stack: as scratch, and as a place where secrets could be left behind.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use zeroize::optimization_barrier;

use crate::arch::{Row, apart};

/// Defines a function that runs `job` on integers that start on a cache line, and hold anything. Clearing them would cost more than a gcd that
/// ends after a few steps.
macro_rules! uncleared {
    ($name:ident, $item:ty, $zero:expr) => {
        #[inline(always)]
        pub(crate) fn $name<const LEN: usize>(job: impl FnOnce(&mut [$item])) {
            #[repr(align(64))]
            struct Lines<const LEN: usize>([$item; LEN]);

            let mut lines = MaybeUninit::<Lines<LEN>>::uninit();
            // SAFETY: there is no instruction. The compiler must take it to have written what the stack already holds.
            #[cfg(any(x86_kernels, neon_kernels))]
            unsafe {
                core::arch::asm!("/* {} */", in(reg) lines.as_mut_ptr(), options(nostack, preserves_flags));
            }
            #[cfg(not(any(x86_kernels, neon_kernels)))]
            lines.write(Lines([$zero; LEN]));
            // SAFETY: either way it is written, and any bits are integers.
            job(&mut unsafe { lines.assume_init_mut() }.0);
        }
    };
}

#[cfg(all(feature = "alloc", not(feature = "std")))]
uncleared!(with_limbs, u64, 0);
uncleared!(with_rows, Row, [0; _]);

/// Runs `job` in a frame of its own, and then clears as much stack as a value of type `Depth` takes.
#[inline(always)]
pub(crate) fn wiping<Depth, R>(job: impl FnOnce() -> R) -> R {
    /// As a destructor, the wipe lets a long result go straight to the caller, with no copy in between.
    struct Wipe<Depth>(PhantomData<Depth>);

    impl<Depth> Drop for Wipe<Depth> {
        #[inline(always)]
        fn drop(&mut self) {
            wipe_stack::<Depth>();
        }
    }

    let wipe = Wipe::<Depth>(PhantomData);
    if size_of::<R>() > 2 * size_of::<u64>() {
        return below_a_gap(job);
    }
    // A short result would wait in registers, which the wipe itself saves on the stack.
    let mut place = MaybeUninit::uninit();
    below_a_gap(|| _ = place.write(job()));
    drop(wipe);
    // SAFETY: the job has written it, and it is read once.
    let result = unsafe { place.assume_init_read() };
    place = MaybeUninit::zeroed();
    optimization_barrier(&place);
    result
}

/// The top of the wipe's frame holds saved registers and padding, which it does not clear. So the job starts lower.
#[inline(never)]
fn below_a_gap<R>(job: impl FnOnce() -> R) -> R {
    let gap = [0u64; 4];
    optimization_barrier(&gap);
    apart(job)
}

#[cfg(not(x86_kernels))]
#[inline(never)]
fn wipe_stack<Depth>() {
    let zeros = MaybeUninit::<Depth>::zeroed();
    optimization_barrier(&zeros);
}

/// Here glibc clears more than 2 KiB with a string instruction, whose slow start would double the cost.
#[cfg(x86_kernels)]
#[inline(never)]
fn wipe_stack<Depth>() {
    let mut place = MaybeUninit::<Depth>::uninit();
    // SAFETY: these are the bytes of `place`, which may hold anything.
    let bytes: &mut [MaybeUninit<u8>] =
        unsafe { core::slice::from_raw_parts_mut(place.as_mut_ptr().cast(), size_of::<Depth>()) };
    for piece in bytes.chunks_mut(2048) {
        piece.fill(MaybeUninit::new(0));
        optimization_barrier(piece);
    }
}
