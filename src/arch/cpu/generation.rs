//! The older x86 CPUs, which run the `avx2` back end best with other thresholds and loops.

/// The order is that of the tables that `build.rs` writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
#[cfg_attr(not(x86_kernels), allow(dead_code, reason = "only x86 CPUs are told apart"))]
pub(crate) enum Generation {
    Recent,
    /// Before Ice Lake. These divide slowly, and lower their clock for vectors of doubles.
    OldIntel,
    /// Before Zen 2. These work on half of a vector at a time, and are slow to keep two chains of carries.
    OldAmd,
}

#[cfg(all(test, feature = "testing", feature = "num-bigint"))]
impl Generation {
    pub(in crate::arch) const ALL: [Self; 3] = [Self::Recent, Self::OldIntel, Self::OldAmd];
}

#[cfg(not(x86_kernels))]
pub(in crate::arch) fn detect() -> Generation {
    Generation::Recent
}

/// Of a CPU that runs `avx2`.
#[cfg(x86_kernels)]
pub(in crate::arch) fn detect() -> Generation {
    // Of the CPUs with AVX2 and ADX, just Intel's before Ice Lake lack the SHA extensions.
    cpufeatures::new!(sha, "sha");
    if !sha::get() {
        Generation::OldIntel
    } else if splits_vectors() {
        Generation::OldAmd
    } else {
        Generation::Recent
    }
}

/// Whether the CPU says that its vector unit is 128 bits wide. Only AMD's have the leaf for that.
#[cfg(x86_kernels)]
fn splits_vectors() -> bool {
    const LAST_LEAF: u32 = 0x8000_0000;
    const WIDTH_LEAF: u32 = 0x8000_001a;

    #[allow(unused_unsafe, reason = "it is unsafe in the oldest Rust that we support")]
    // SAFETY: every x86-64 CPU has `cpuid`, and only in an SGX enclave is it forbidden.
    let leaf = |leaf| unsafe { core::arch::x86_64::__cpuid(leaf).eax };
    !cfg!(target_env = "sgx") && leaf(LAST_LEAF) >= WIDTH_LEAF && leaf(WIDTH_LEAF) & 1 == 1
}
