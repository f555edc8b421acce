//! The back end and the thresholds that a computation runs with.

use core::fmt;

use crate::arch::{Backend, Cpu};

/// `build.rs` calls this with the public keys of `tuning/thresholds.txt`, which says what each means.
macro_rules! thresholds {
    ($($key:ident >= $least:literal,)* [$($tuned:expr),*]) => {
        /// The sizes, in limbs, at which one algorithm hands over to the next.
        ///
        /// They are fixed at build time by the tuning file. `Display` prints one `key = limbs` a line, with
        /// the keys of that file.
        ///
        /// ```
        /// assert!(limbgcd::Thresholds::current().to_string().contains("half_gcd = "));
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Thresholds {
            $(pub(crate) $key: usize,)*
        }

        /// For each generation of CPU, and each back end.
        const TUNED: &[[Thresholds; Backend::ALL.len()]; 3] = &[$($tuned),*];

        impl Thresholds {
            pub(crate) const COUNT: usize = [$($least),*].len();

            /// The least values for which the algorithms are defined.
            #[cfg(feature = "internals")]
            pub(crate) const LEAST: Self = Self { $($key: $least,)* };

            /// Each threshold under its key in the tuning file.
            pub(crate) fn fields(&mut self) -> [(&'static str, &mut usize); Self::COUNT] {
                [$((stringify!($key), &mut self.$key)),*]
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/thresholds.rs"));

impl Thresholds {
    /// The thresholds of the back end in use.
    ///
    /// ```
    /// println!("{}", limbgcd::Thresholds::current());
    /// ```
    #[must_use]
    pub fn current() -> Self {
        Config::current().thresholds
    }
}

impl fmt::Display for Thresholds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        { *self }.fields().iter().try_for_each(|(key, limbs)| writeln!(f, "{key} = {limbs}"))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Config {
    pub(crate) cpu: Cpu,
    pub(crate) thresholds: Thresholds,
    /// Tests lower this cap on the terms of a transform coefficient, so that narrow digits run.
    pub(crate) term_cap: usize,
    /// From this length on, handing a transform to another thread pays.
    pub(crate) shared_len: usize,
    /// Whether Euclid's algorithm leads Stein's. Only tests turn that off.
    pub(crate) leads: bool,
}

#[cfg(feature = "internals")]
std::thread_local! {
    pub(crate) static OVERRIDE: core::cell::Cell<Option<Config>> = const { core::cell::Cell::new(None) };
}

impl Config {
    #[inline]
    pub(crate) fn tuned(cpu: Cpu) -> Self {
        Self {
            cpu,
            thresholds: TUNED[cpu.generation() as usize][cpu.backend() as usize],
            term_cap: usize::MAX,
            shared_len: cpu.shared_transform(),
            leads: true,
        }
    }

    /// What a test has set for this thread.
    #[inline(always)]
    fn overridden() -> Option<Self> {
        #[cfg(feature = "internals")]
        return OVERRIDE.get();
        #[cfg(not(feature = "internals"))]
        None
    }

    /// The back end alone, for code that has no scratch.
    #[inline]
    pub(crate) fn cpu() -> Cpu {
        Self::overridden().map_or_else(Cpu::current, |config| config.cpu)
    }

    #[inline(always)]
    pub(crate) fn current() -> Self {
        match Self::overridden() {
            Some(config) => config,
            None => Self::tuned(Cpu::current()),
        }
    }
}
