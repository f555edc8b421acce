//! The back end and the thresholds that a computation runs with.

use core::fmt;

use crate::arch::{Backend, Cpu};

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
    /// Up to here a plain gcd or a Jacobi symbol runs Stein's algorithm.
    pub(crate) stein: usize,
    /// From here the Euclidean driver takes half-gcd steps.
    pub(crate) half_gcd: usize,
    /// A half-gcd that is to remove at most this much runs Lehmer's algorithm.
    pub(crate) half_gcd_leaf: usize,
    /// From here, in the shorter factor, a product runs Karatsuba's algorithm.
    pub(crate) karatsuba: usize,
    /// From here, in the shorter factor, a product runs the transform.
    pub(crate) transform: usize,
    /// From here, in its entries, a matrix is applied through the transform.
    pub(crate) matrix_transform: usize,
    /// From here, in both divisor and quotient, a division uses a Newton reciprocal.
    pub(crate) newton: usize,
    /// From here decimal conversion divides and conquers.
    pub(crate) radix: usize,
    /// Up to here cofactors come from Stein's algorithm.
    pub(crate) stein_cofactors: usize,
    /// From here Stein's batches run on digits in vectors, if the back end has those.
    pub(crate) stein_digits: usize,
    /// From here, in the shorter factor, a product modulo a prime runs the transform.
    pub(crate) polynomial_transform: usize,
    /// A half-gcd modulo a prime that is to remove at most this degree runs single steps.
    pub(crate) polynomial_leaf: usize,
    /// From here a gcd modulo a prime takes half-gcd steps.
    pub(crate) polynomial_half_gcd: usize,
    /// From here, in both divisor and quotient, a division divides and conquers.
    pub(crate) recursive_division: usize,
}

/// For each generation of CPU, and each back end.
const TUNED: &[[Thresholds; Backend::ALL.len()]; 3] =
    &include!(concat!(env!("OUT_DIR"), "/thresholds.rs"));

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

    /// Each threshold under its key in the tuning file.
    pub(crate) fn fields(&mut self) -> [(&'static str, &mut usize); 14] {
        [
            ("stein", &mut self.stein),
            ("half_gcd", &mut self.half_gcd),
            ("half_gcd_leaf", &mut self.half_gcd_leaf),
            ("karatsuba", &mut self.karatsuba),
            ("transform", &mut self.transform),
            ("matrix_transform", &mut self.matrix_transform),
            ("newton", &mut self.newton),
            ("radix", &mut self.radix),
            ("stein_cofactors", &mut self.stein_cofactors),
            ("stein_digits", &mut self.stein_digits),
            ("polynomial_transform", &mut self.polynomial_transform),
            ("polynomial_leaf", &mut self.polynomial_leaf),
            ("polynomial_half_gcd", &mut self.polynomial_half_gcd),
            ("recursive_division", &mut self.recursive_division),
        ]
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
    /// Below this length, but for the shortest, Stein's batches do not pay if both cofactors are wanted.
    pub(crate) two_cofactors_len: usize,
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
            // Waking a thread, and being woken by it, takes tens of microseconds; a transform of this
            // length takes over a hundred on the fastest CPUs of the back end.
            shared_len: match cpu.backend() {
                Backend::Portable => 1 << 13,
                Backend::Neon | Backend::Avx2 => 1 << 14,
                Backend::Ifma => 1 << 15,
            },
            // The CPUs of `ifma` all divide fast. There the batches save less than it costs to take
            // the twos out of both cofactors, until they run on digits for a good part of the way.
            two_cofactors_len: if cpu.has_ifma() { 20 } else { 0 },
            leads: true,
        }
    }

    /// The back end alone, for code that has no scratch.
    #[inline]
    pub(crate) fn cpu() -> Cpu {
        #[cfg(feature = "internals")]
        if let Some(config) = OVERRIDE.get() {
            return config.cpu;
        }
        Cpu::current()
    }

    #[inline(always)]
    pub(crate) fn current() -> Self {
        #[cfg(feature = "internals")]
        if let Some(config) = OVERRIDE.get() {
            return config;
        }
        Self::tuned(Cpu::current())
    }
}
