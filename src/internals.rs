//! Hooks for this crate's own tests, benchmarks, fuzz targets and tuner. They are not part of its
//! API, and may change in any release.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use crate::arch::{Backend, Cpu, Lanes};
pub use crate::gcd::tally::Steps;
use crate::gcd::tally::TAKEN;
use crate::int::Int;
use crate::limbs::config::{Config, OVERRIDE, Thresholds};
use crate::limbs::mul::{Factor, ntt};
use crate::limbs::{div, with_scratch};
pub use crate::rings::multivariate::Method;
use crate::rings::{Multivariate, Polynomial, integral, modular};

/// The most limbs in the shorter factor of a product that a transform takes as whole limbs.
pub const MAX_TERMS: usize = ntt::MAX_TERMS;

/// A back end with thresholds, under which any function of the crate can be run.
#[derive(Clone, Copy)]
pub struct Setup(Config);

impl Setup {
    /// The tuned setup of each back end that this CPU runs, up to the one in use.
    pub fn tuned() -> impl Iterator<Item = Self> {
        Cpu::all()
            .filter(|cpu| cpu.backend() <= Backend::current())
            .map(|cpu| Self(Config::tuned(cpu)))
    }

    /// Each back end as tuned, with the least thresholds, and with some a little higher and narrow digits.
    pub fn all() -> impl Iterator<Item = Self> {
        const RAISED: [(&str, usize); 9] = [
            ("stein", 3),
            ("half_gcd", 4),
            ("half_gcd_leaf", 12),
            ("radix", 8),
            ("stein_cofactors", 6),
            ("stein_digits", 7),
            ("polynomial_transform", 5),
            ("polynomial_leaf", 3),
            ("polynomial_half_gcd", 10),
        ];
        Self::tuned().flat_map(|setup| {
            let raised = RAISED.iter().fold(setup.tiny(0), |setup, it| setup.with(it.0, it.1));
            [setup, setup.tiny(0), raised.capped(8)]
        })
    }

    /// This back end with each threshold up to 15 above its least value, and perhaps with a cap on the terms of a
    /// transform. Each draws from `seed` by its own name, and the seed 0 leaves all at the least.
    #[must_use]
    pub fn tiny(mut self, seed: u64) -> Self {
        let draw = |name: &str| {
            let odd = name.bytes().fold(1, |hash: u64, byte| {
                (hash ^ u64::from(byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
            });
            (seed.wrapping_mul(odd | 1) >> 60) as usize
        };
        self.0.thresholds = Thresholds::LEAST;
        self.thresholds().into_iter().for_each(|(key, limbs)| *limbs += draw(key));
        self.capped(match draw("cap") {
            0 => usize::MAX,
            eights => 8 * eights,
        })
    }

    /// This setup with at most so many terms in a coefficient of a transform on whole limbs.
    #[must_use]
    pub fn capped(mut self, terms: usize) -> Self {
        self.0.term_cap = terms;
        self
    }

    /// This setup with Stein's algorithm at every length and from the first step, for an inverse too.
    #[must_use]
    pub fn all_stein(self) -> Self {
        self.leading(false).with("stein", usize::MAX).with("stein_cofactors", usize::MAX)
    }

    /// Whether Euclid's algorithm takes a stretch of steps before Stein's.
    #[must_use]
    pub fn leading(mut self, leads: bool) -> Self {
        self.0.leads = leads;
        self
    }

    /// This setup with even the shortest transforms handed to other threads.
    #[must_use]
    pub fn sharing(mut self) -> Self {
        self.0.shared_len = 1;
        self
    }

    /// This setup with no transform handed to another thread.
    #[must_use]
    pub fn alone(mut self) -> Self {
        self.0.shared_len = usize::MAX;
        self
    }

    /// The back end.
    #[must_use]
    pub fn backend(self) -> Backend {
        self.0.cpu.backend()
    }

    /// Each threshold under its key in the tuning file.
    pub fn thresholds(&mut self) -> [(&'static str, &mut usize); Thresholds::COUNT] {
        self.0.thresholds.fields()
    }

    /// This setup with one threshold changed.
    #[must_use]
    pub fn with(mut self, key: &str, limbs: usize) -> Self {
        let field = self.thresholds().into_iter().find(|field| field.0 == key);
        *field.expect("a key of the tuning file").1 = limbs;
        self
    }

    /// Runs `job` on this thread under this setup.
    pub fn run<R>(self, job: impl FnOnce() -> R) -> R {
        struct Restore(Option<Config>);
        impl Drop for Restore {
            fn drop(&mut self) {
                OVERRIDE.set(self.0);
            }
        }
        let _restore = Restore(OVERRIDE.replace(Some(self.0)));
        job()
    }
}

impl fmt::Debug for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// `a / d` for a `d` that is not zero and divides `a`, always in scratch.
#[must_use]
pub fn div_exact(a: &Int, d: &Int) -> Int {
    let (negative, a, d) = (a.is_negative() != d.is_negative(), a.limbs(), d.limbs());
    with_scratch(a.len(), d.len(), |s| Int::from_limbs(negative, &div::div_exact(a, d, s)))
}

/// The gcd of primitive polynomials that are not constant, if the heuristic finds it, and by the
/// modular algorithm.
#[must_use]
pub fn polynomial_gcds(pair: [&Polynomial<Int>; 2]) -> [Option<Polynomial<Int>>; 2] {
    [integral::heuristic_gcd(pair, u64::MAX), Some(integral::modular_gcd(pair, |_| None))].map(
        |found| match found? {
            integral::Split::Coprime => Some(Polynomial::new([1])),
            integral::Split::Common(gcd, _) => Some(gcd),
        },
    )
}

/// The gcd by one method, unless that fails.
#[must_use]
pub fn multivariate_gcd(
    a: &Multivariate,
    b: &Multivariate,
    method: Method,
) -> Option<Multivariate> {
    a.gcd_by(b, method)
}

/// The primes of the modular algorithm in one variable, in its order.
pub fn polynomial_primes() -> impl Iterator<Item = u64> {
    modular::primes()
}

/// `a / d`, if `d` is not zero and divides `a`, always in scratch.
#[must_use]
pub fn exact_quotient(a: &Polynomial<Int>, d: &Polynomial<Int>) -> Option<Polynomial<Int>> {
    integral::exact_quotient(a, d)
}

/// `a·b` modulo B^n − 1, in n limbs, for an n of the crate's choice that neither factor exceeds.
#[must_use]
pub fn mul_cyclic(a: &[u64], b: &[u64]) -> Vec<u64> {
    with_scratch(a.len(), b.len(), |s| {
        let factor = Factor::new(a, b.len(), a.len().max(b.len()).max(1), s);
        let mut out = vec![0; factor.period()];
        factor.mul_cyclic(&mut out, b, s);
        out
    })
}

/// What `job` takes on this thread.
pub fn steps_taken(job: impl FnOnce()) -> Steps {
    TAKEN.take();
    job();
    TAKEN.take()
}

/// The lengths of all the forward transforms that `job` takes on this thread.
pub fn digits_transformed(job: impl FnOnce()) -> u64 {
    ntt::TRANSFORMED.take();
    job();
    ntt::TRANSFORMED.take()
}

/// Whether the constant-time functions run their AVX2 code.
#[must_use]
pub fn ct_uses_vectors() -> bool {
    Lanes::current().are_vectors()
}
