//! Arm's bit for *data-independent timing*, `PSTATE.DIT`. While it is clear, a core may take short cuts on some values.

#[cfg(all(target_arch = "aarch64", not(miri)))]
cpufeatures::new!(dit, "dit");

/// Runs `job` with that bit set, where the CPU has it, and then gives the caller's setting back.
#[inline(always)]
pub(crate) fn with_independent_timing<R>(job: impl FnOnce() -> R) -> R {
    #[cfg(all(target_arch = "aarch64", not(miri)))]
    let _restore = dit::get().then(|| {
        use core::arch::asm;

        /// The register as it was. The assembler knows its name only for newer CPUs, so this gives its number.
        struct Restore(u64);

        impl Drop for Restore {
            #[inline(always)]
            fn drop(&mut self) {
                // SAFETY: the value was read from that register, so the CPU has it.
                unsafe {
                    asm!("msr s3_3_c4_c2_5, {}", in(reg) self.0, options(nostack, preserves_flags))
                };
            }
        }

        let before;
        // SAFETY: the CPU has the register, whose one bit changes no result.
        unsafe {
            asm!(
                "mrs {}, s3_3_c4_c2_5", "msr s3_3_c4_c2_5, {}",
                out(reg) before, in(reg) 1u64 << 24, options(nostack, preserves_flags),
            );
        }
        Restore(before)
    });
    job()
}
