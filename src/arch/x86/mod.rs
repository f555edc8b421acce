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
pub(super) mod euclid;
#[cfg(feature = "alloc")]
pub(super) mod float_product;
#[cfg(feature = "alloc")]
pub(super) mod floats;
#[cfg(feature = "alloc")]
pub(super) mod ifma_field;
pub(super) mod lanes;
#[cfg(feature = "alloc")]
pub(super) mod mix;
#[cfg(feature = "alloc")]
pub(super) mod modular;
#[cfg(feature = "alloc")]
pub(super) mod product;
#[cfg(feature = "alloc")]
pub(super) mod residues;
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

/// Runs `job`, inlined, with the instructions of the `avx2` back end.
#[cfg(feature = "alloc")]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt")]
pub(super) fn with_avx2<R>(job: impl FnOnce(super::Cpu) -> R) -> R {
    job(super::Cpu::AVX2)
}

/// Runs `job`, inlined, with the scalar instructions of the `avx2` back end.
#[cfg(feature = "alloc")]
#[target_feature(enable = "bmi1,bmi2,lzcnt")]
pub(super) fn with_bmi<R>(job: impl FnOnce() -> R) -> R {
    job()
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn divide(low: u64, high: u64, y: u64) -> (u64, u64) {
    assert!(high < y);
    let (quotient, rest);
    // SAFETY: the high half of the dividend is below the divisor, so `div` cannot fault.
    unsafe {
        core::arch::asm!(
            "div {y}",
            y = in(reg) y,
            inout("rax") low => quotient,
            inout("rdx") high => rest,
            options(pure, nomem, nostack),
        );
    }
    (quotient, rest)
}
