//! The kernels of the `avx2` and `ifma` back ends.

/// Defines methods of a field whose bodies are intrinsics that touch no memory.
#[cfg(feature = "alloc")]
macro_rules! register_methods {
    ($(fn $name:ident($self:ident $(, $arg:ident: $type:ty)*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($self $(, $arg: $type)*) -> $result {
            // SAFETY: a field is first made inside its `run`, which needs these instructions, so
            // `self` proves that the CPU has them.
            unsafe { $body }
        }
    )*};
}

#[cfg(feature = "alloc")]
pub(super) mod avx2_field;
#[cfg(feature = "alloc")]
pub(super) mod digits;
pub(super) mod divsteps;
#[cfg(feature = "alloc")]
pub(super) mod ifma_field;
pub(super) mod lanes;
#[cfg(feature = "alloc")]
pub(super) mod mix;
#[cfg(feature = "alloc")]
pub(super) mod product;
#[cfg(feature = "alloc")]
pub(super) mod scalar;
#[cfg(feature = "alloc")]
pub(super) mod steps;

/// Runs `job`, inlined, with the instructions of the `ifma` back end.
#[cfg(feature = "alloc")]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma,bmi1,bmi2,lzcnt")]
pub(super) fn with_ifma<R>(job: impl FnOnce(super::Cpu) -> R) -> R {
    job(super::Cpu::IFMA)
}

/// Runs `job`, inlined, with the scalar instructions of the `avx2` back end.
#[cfg(feature = "alloc")]
#[target_feature(enable = "bmi1,bmi2,lzcnt")]
pub(super) fn with_bmi<R>(job: impl FnOnce() -> R) -> R {
    job()
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn divide(x: u64, y: core::num::NonZeroU64) -> (u64, u64) {
    let (quotient, rest);
    // SAFETY: the high half of the dividend is zero and the divisor is not, so `div` cannot fault.
    unsafe {
        core::arch::asm!(
            "div {y}",
            y = in(reg) y.get(),
            inout("rax") x => quotient,
            inout("rdx") 0u64 => rest,
            options(pure, nomem, nostack),
        );
    }
    (quotient, rest)
}
