//! The same functions on bare limbs, with memory that is kept between calls.

use alloc::vec::Vec;

use super::pair::Bezout;
use crate::gcd::cofactors;
use crate::gcd::dispatch::{ARRAY_LIMBS, Algorithm};
use crate::gcd::inverse::inverse;
use crate::gcd::plain;
use crate::limbs::arena::{Arena, Sizes};
use crate::limbs::{Scratch, both_even, trim};
use crate::operand::SignedLimbs;

/// Memory for computing on natural numbers given as little-endian `&[u64]`.
///
/// Operands may have high zero limbs. Results have none, so zero is the empty slice; they stay in
/// the workspace until the next call. Dropping it frees everything.
///
/// # Allocation
/// It keeps the most memory that any call has needed, so **a call that it has served before never
/// allocates**. A first call also sets aside enough for any method on operands up to the lengths of
/// its longer and its shorter one. Only an unusual pair, such as a long chain of 30-bit quotients,
/// or unusual thresholds can need more than that, and then allocate once.
///
/// With the `parallel` feature, handing work to another thread allocates a few small blocks each
/// time. That takes two operands of some thousands of bits, and one of over 2^18.
///
/// ```
/// let mut workspace = limbgcd::Workspace::new();
/// assert_eq!(workspace.gcd(&[0, 6, 0], &[0, 4]), [0, 2]);
/// ```
pub struct Workspace {
    arena: Arena,
    results: Vec<u64>,
}

impl Workspace {
    /// An empty workspace. This does not allocate.
    ///
    /// ```
    /// assert!(limbgcd::Workspace::new().gcd(&[], &[]).is_empty());
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self { arena: Arena::new(), results: Vec::new() }
    }

    /// Runs `job` on the trimmed operands, with room for any result of their size.
    pub(crate) fn run<R>(
        &mut self,
        [a, b]: [&[u64]; 2],
        job: impl FnOnce(&[u64], &[u64], &mut Vec<u64>, &mut Scratch<'_>) -> R,
    ) -> R {
        let (a, b) = (trim(a), trim(b));
        self.results.clear();
        self.results.reserve_exact(2 * (a.len() + b.len()) + ARRAY_LIMBS);
        self.arena.run(Sizes::new(a.len(), b.len()), |s| job(a, b, &mut self.results, s))
    }

    /// What the last job has left.
    pub(crate) fn results(&self) -> &[u64] {
        &self.results
    }

    /// [`gcd`](crate::gcd()) on limbs.
    ///
    /// ```
    /// assert_eq!(limbgcd::Workspace::new().gcd(&[1071], &[1029]), [21]);
    /// ```
    pub fn gcd(&mut self, a: &[u64], b: &[u64]) -> &[u64] {
        self.gcd_with(Algorithm::Auto, a, b)
    }

    /// [`gcd_with`](crate::gcd_with) on limbs.
    ///
    /// ```
    /// let mut workspace = limbgcd::Workspace::new();
    /// assert_eq!(workspace.gcd_with(limbgcd::Algorithm::Stein, &[24], &[9]), [3]);
    /// ```
    pub fn gcd_with(&mut self, algorithm: Algorithm, a: &[u64], b: &[u64]) -> &[u64] {
        self.run([a, b], |a, b, out, s| out.extend_from_slice(&plain::gcd(algorithm, a, b, s)));
        &self.results
    }

    /// [`is_coprime`](crate::is_coprime) on limbs.
    ///
    /// ```
    /// assert!(limbgcd::Workspace::new().is_coprime(&[0, 1], &[3]));
    /// ```
    pub fn is_coprime(&mut self, a: &[u64], b: &[u64]) -> bool {
        !both_even(a, b) && self.gcd(a, b) == [1]
    }

    /// [`lcm`](crate::lcm) on limbs.
    ///
    /// ```
    /// assert_eq!(limbgcd::Workspace::new().lcm(&[0, 1], &[6]), [0, 3]);
    /// ```
    pub fn lcm(&mut self, a: &[u64], b: &[u64]) -> &[u64] {
        self.run([a, b], |a, b, out, s| out.extend_from_slice(&plain::lcm(a, b, s)));
        &self.results
    }

    /// [`xgcd`](crate::xgcd) on limbs.
    ///
    /// ```
    /// let mut workspace = limbgcd::Workspace::new();
    /// let found = workspace.xgcd(&[10], &[13]);
    /// assert_eq!((found.gcd, found.x.magnitude, found.y.magnitude), (&[1][..], &[4][..], &[3][..]));
    /// assert!(found.y.negative);
    /// ```
    pub fn xgcd(&mut self, a: &[u64], b: &[u64]) -> Bezout<&[u64], SignedLimbs<'_>> {
        let lens = self.run([a, b], |a, b, out, s| {
            let found = cofactors::xgcd(a, b, s);
            [&found.gcd, &found.x, &found.y]
                .into_iter()
                .for_each(|part| out.extend_from_slice(part));
            found.map(|part| part.len())
        });
        let (gcd, rest) = self.results.split_at(lens.gcd);
        let (x, y) = rest.split_at(lens.x);
        Bezout {
            gcd,
            x: SignedLimbs::new(lens.x_negative, x),
            y: SignedLimbs::new(!lens.x_negative, y),
        }
    }

    /// [`mod_inverse`](crate::mod_inverse) on limbs.
    ///
    /// ```
    /// assert_eq!(limbgcd::Workspace::new().mod_inverse(&[5], &[253]), Some(&[152][..]));
    /// ```
    pub fn mod_inverse(&mut self, a: &[u64], m: &[u64]) -> Option<&[u64]> {
        self.run([a, m], inverse)?;
        Some(&self.results)
    }
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new()
    }
}

impl core::fmt::Debug for Workspace {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Workspace").finish_non_exhaustive()
    }
}
