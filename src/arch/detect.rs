//! Which back end runs: what the CPU has, capped by `LIMBGCD_BACKEND`.

use core::fmt;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// A set of kernels. Later variants need more of the CPU and are faster.
///
/// ```
/// use limbgcd::Backend;
///
/// assert!(Backend::current() >= Backend::Portable);
/// assert_eq!(Backend::Avx2.to_string(), "avx2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust, for any target.
    Portable,
    /// x86-64 with AVX2, FMA, BMI1, BMI2, LZCNT and ADX.
    Avx2,
    /// x86-64 with the above and AVX-512 F, BW, CD, VBMI and IFMA.
    Ifma,
}

impl Backend {
    pub(crate) const ALL: [Self; 3] = [Self::Portable, Self::Avx2, Self::Ifma];

    /// The back end in use: the best that the CPU has.
    ///
    /// With the `std` feature, `LIMBGCD_BACKEND=portable|avx2|ifma` caps the choice. The variable
    /// is read once, and any other value is ignored.
    ///
    /// ```
    /// println!("running on {}", limbgcd::Backend::current());
    /// ```
    #[must_use]
    pub fn current() -> Self {
        Cpu::current().backend()
    }

    const fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Ifma => "ifma",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Proof that this CPU runs a back end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cpu(Backend);

impl Cpu {
    pub(crate) const PORTABLE: Self = Self(Backend::Portable);

    /// Only for code that runs under the instructions of that back end.
    #[cfg(x86_kernels)]
    pub(super) const IFMA: Self = Self(Backend::Ifma);

    /// Only for code that runs under the instructions of that back end.
    #[cfg(x86_kernels)]
    pub(super) const AVX2: Self = Self(Backend::Avx2);

    /// The best back end that the CPU has, up to `cap`.
    pub(crate) fn capped(cap: Backend) -> Self {
        Self(best().min(cap))
    }

    #[inline]
    pub(crate) fn backend(self) -> Backend {
        self.0
    }

    /// Every back end that this CPU runs.
    #[cfg(any(test, feature = "internals"))]
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Backend::ALL.into_iter().filter(|&backend| backend <= best()).map(Self)
    }

    /// The back end of this process.
    #[inline]
    pub(crate) fn current() -> Self {
        static CHOICE: AtomicU8 = AtomicU8::new(u8::MAX);

        #[cold]
        fn first_use() -> Cpu {
            let cpu = Cpu::capped(cap());
            CHOICE.store(cpu.0 as u8, Relaxed);
            cpu
        }

        match Backend::ALL.get(usize::from(CHOICE.load(Relaxed))) {
            Some(&backend) => Self(backend),
            None => first_use(),
        }
    }
}

/// Whether the constant-time update may use AVX2 lanes, with proof that this CPU has them.
///
/// That needs less than the `avx2` back end. Valgrind hides ADX, and must still see this code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lanes(bool);

impl Lanes {
    pub(super) const SCALARS: Self = Self(false);

    /// Only for code that runs under those instructions.
    #[cfg(x86_kernels)]
    pub(super) const VECTORS: Self = Self(true);

    /// The choice of this process.
    #[inline]
    pub(crate) fn current() -> Self {
        static CHOICE: AtomicU8 = AtomicU8::new(u8::MAX);
        if CHOICE.load(Relaxed) == u8::MAX {
            CHOICE.store((has_lanes() && cap() >= Backend::Avx2).into(), Relaxed);
        }
        Self(CHOICE.load(Relaxed) == 1)
    }

    /// The lanes of a back end.
    #[cfg(test)]
    pub(super) fn of(cpu: Cpu) -> Self {
        Self(cpu.0 >= Backend::Avx2)
    }

    /// If so, the CPU has AVX2, BMI1 and BMI2.
    #[inline(always)]
    pub(crate) fn are_vectors(self) -> bool {
        cfg!(x86_kernels) && self.0
    }
}

fn cap() -> Backend {
    #[cfg(feature = "std")]
    if let Ok(name) = std::env::var("LIMBGCD_BACKEND") {
        let named = |backend: &Backend| backend.name().eq_ignore_ascii_case(name.trim());
        return Backend::ALL.into_iter().find(named).unwrap_or(Backend::Ifma);
    }
    Backend::Ifma
}

cfg_if::cfg_if! {
    if #[cfg(x86_kernels)] {
        cpufeatures::new!(avx2, "avx2", "fma", "bmi1", "bmi2", "lzcnt", "adx");
        cpufeatures::new!(ifma, "avx512f", "avx512bw", "avx512cd", "avx512vbmi", "avx512ifma");
        cpufeatures::new!(lanes, "avx2", "bmi1", "bmi2");

        fn has_lanes() -> bool {
            lanes::get()
        }

        /// Whether a CPU of the `avx2` back end takes longer over `div` than over a detour through
        /// floats. Those are Intel's before Ice Lake, and just those lack the SHA extensions.
        #[inline(always)]
        pub(super) fn divides_slowly() -> bool {
            cpufeatures::new!(sha, "sha");
            !sha::get()
        }

        fn best() -> Backend {
            match (avx2::get(), ifma::get()) {
                (true, true) => Backend::Ifma,
                (true, false) => Backend::Avx2,
                (false, _) => Backend::Portable,
            }
        }
    } else {
        fn has_lanes() -> bool {
            false
        }

        fn best() -> Backend {
            Backend::Portable
        }
    }
}
