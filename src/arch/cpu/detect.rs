//! Which back end runs: what the CPU has, capped by `LIMBGCD_BACKEND`.

use core::fmt;
use core::mem::transmute;
use core::sync::atomic::{AtomicU8, AtomicU16, Ordering::Relaxed};

use super::generation::{self, Generation};

/// A set of kernels. They compare by how much they need of the CPU, and so by speed: `Portable`,
/// `Neon`, `Avx2`, `Ifma`.
///
/// ```
/// use limbgcd::Backend;
///
/// let has_vectors = Backend::current() > Backend::Portable;
/// println!("vector kernels: {has_vectors}");
/// assert!(Backend::Portable < Backend::Neon && Backend::Neon < Backend::Avx2);
/// assert_eq!(Backend::Avx2.to_string(), "avx2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum Backend {
    /// Plain Rust, for any target.
    Portable,
    /// Little-endian aarch64 with NEON.
    Neon,
    /// x86-64 with AVX2, FMA, BMI1, BMI2, LZCNT and ADX.
    Avx2,
    /// x86-64 with the above and AVX-512 F, BW, CD, VBMI and IFMA.
    Ifma,
}

impl Backend {
    /// Each stands at its discriminant.
    pub(crate) const ALL: [Self; 4] = [Self::Portable, Self::Neon, Self::Avx2, Self::Ifma];

    /// The back end in use: the best that the CPU has.
    ///
    /// With the `std` feature, `LIMBGCD_BACKEND=portable|neon|avx2|ifma` caps the choice. The variable
    /// is read once, and any other value is ignored.
    ///
    /// ```
    /// println!("running on {}", limbgcd::Backend::current());
    /// ```
    #[must_use]
    pub fn current() -> Self {
        Cpu::current().backend()
    }

    /// Whether a CPU that runs this back end has all the instructions of `other`.
    #[inline(always)]
    pub(in crate::arch) fn includes(self, other: Self) -> bool {
        self == other || matches!((self, other), (_, Self::Portable) | (Self::Ifma, Self::Avx2))
    }

    const fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Ifma => "ifma",
            Self::Neon => "neon",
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
pub(crate) struct Cpu(Backend, Generation);

impl Cpu {
    pub(crate) const PORTABLE: Self = Self(Backend::Portable, Generation::Recent);

    /// Only for code that runs under the instructions of that back end.
    #[cfg(x86_kernels)]
    pub(in crate::arch) const IFMA: Self = Self(Backend::Ifma, Generation::Recent);

    /// Only for code that runs under the instructions of that back end.
    #[cfg(x86_kernels)]
    pub(in crate::arch) const AVX2: Self = Self(Backend::Avx2, Generation::Recent);

    /// The best back end that the CPU has, up to `cap`.
    pub(crate) fn capped(cap: Backend) -> Self {
        Self::all().filter(|cpu| cpu.0 <= cap).last().unwrap_or(Self::PORTABLE)
    }

    #[inline]
    pub(crate) fn backend(self) -> Backend {
        self.0
    }

    /// Whether this is `least`, a back end of x86-64, or one above it.
    #[inline(always)]
    pub(in crate::arch) fn has_x86(self, least: Backend) -> bool {
        cfg!(x86_kernels) && self.0.includes(least)
    }

    /// Only `avx2` tells the older CPUs apart.
    #[inline(always)]
    pub(crate) fn generation(self) -> Generation {
        self.1
    }

    /// The same back end with the kernels of each generation. They all run on any CPU that has it.
    #[cfg(all(test, feature = "testing", feature = "num-bigint"))]
    pub(in crate::arch) fn generations(self) -> impl Iterator<Item = Self> {
        let count = if self.0 == Backend::Avx2 { Generation::ALL.len() } else { 1 };
        Generation::ALL.into_iter().take(count).map(move |generation| Self(self.0, generation))
    }

    /// Every back end that this CPU runs, from the slowest.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Backend::ALL.into_iter().filter(|&backend| runs(backend)).map(|backend| match backend {
            Backend::Avx2 => Self(backend, generation::detect()),
            _ => Self(backend, Generation::Recent),
        })
    }

    /// The back end of this process.
    #[inline]
    pub(crate) fn current() -> Self {
        static CHOICE: AtomicU16 = AtomicU16::new(u16::MAX);

        #[cold]
        fn first_use() -> u16 {
            let cpu = Cpu::capped(cap());
            let choice = u16::from_le_bytes([cpu.0 as u8, cpu.1 as u8]);
            CHOICE.store(choice, Relaxed);
            choice
        }

        let [backend, generation] = match CHOICE.load(Relaxed) {
            u16::MAX => first_use(),
            choice => choice,
        }
        .to_le_bytes();
        // SAFETY: each byte is the discriminant of a value of its enum, which is `repr(u8)`.
        unsafe { Self(transmute::<u8, Backend>(backend), transmute::<u8, Generation>(generation)) }
    }
}

/// Whether the constant-time update may use AVX2 or NEON lanes, with proof that this CPU has them.
///
/// That needs less than the `avx2` back end. Valgrind hides ADX, and must still see this code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lanes(bool);

impl Lanes {
    pub(in crate::arch) const SCALARS: Self = Self(false);

    /// Only for code that runs under those instructions.
    #[cfg(any(x86_kernels, neon_kernels))]
    pub(in crate::arch) const VECTORS: Self = Self(true);

    /// The choice of this process.
    #[inline]
    pub(crate) fn current() -> Self {
        static CHOICE: AtomicU8 = AtomicU8::new(u8::MAX);
        if CHOICE.load(Relaxed) == u8::MAX {
            CHOICE.store(lanes().is_some_and(|least| cap() >= least).into(), Relaxed);
        }
        Self(CHOICE.load(Relaxed) == 1)
    }

    /// The lanes of a back end.
    #[cfg_attr(not(test), allow(dead_code, reason = "tests and estimates choose theirs"))]
    pub(crate) fn of(cpu: Cpu) -> Self {
        Self(cpu.0 != Backend::Portable)
    }

    /// If so, the CPU has AVX2, BMI1 and BMI2; or NEON.
    #[inline(always)]
    pub(crate) fn are_vectors(self) -> bool {
        cfg!(any(x86_kernels, neon_kernels)) && self.0
    }
}

fn cap() -> Backend {
    #[cfg(any(feature = "std", feature = "__bindings"))]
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
        cpufeatures::new!(vectors, "avx2", "bmi1", "bmi2");

        /// The least cap under which the CPU's lanes are used, if it has any.
        fn lanes() -> Option<Backend> {
            vectors::get().then_some(Backend::Avx2)
        }

        fn runs(backend: Backend) -> bool {
            match backend {
                Backend::Portable => true,
                Backend::Avx2 => avx2::get(),
                Backend::Ifma => avx2::get() && (cfg!(emulated_ifma) || ifma::get()),
                Backend::Neon => false,
            }
        }
    } else {
        fn lanes() -> Option<Backend> {
            runs(Backend::Neon).then_some(Backend::Neon)
        }

        /// NEON is a part of the targets that have its kernels, so there is nothing to detect.
        fn runs(backend: Backend) -> bool {
            backend == Backend::Portable || cfg!(neon_kernels) && backend == Backend::Neon
        }
    }
}
