//! Batch gcd: which of many moduli share a factor with another.
//!
//! ```
//! use limbgcd::batch::{Finding, shared_factors};
//!
//! let findings = shared_factors(&[77u32, 221, 55, 221])?;
//! assert_eq!(findings, [
//!     Finding::Split { index: 0, factor: 11, cofactor: 7 },
//!     Finding::Split { index: 2, factor: 11, cofactor: 5 },
//!     Finding::Duplicate { index: 3, first: 1 },
//! ]);
//! # Ok::<(), limbgcd::Error>(())
//! ```

#[cfg(any(feature = "std", feature = "__bindings"))]
mod progress;
mod separate;
#[cfg(any(feature = "std", feature = "__bindings"))]
pub mod shard;

use alloc::vec::Vec;

#[cfg(any(feature = "std", feature = "__bindings"))]
pub use self::progress::Progress;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use self::separate::{Suspect as __Suspect, Suspects as __Suspects, refine as __refine};
use self::separate::{Suspect, refine};
use crate::api::gcd;
use crate::error::Error;
use crate::int::Int;
use crate::operand::Operand;
use crate::tree::{self, Meter};

/// What [`shared_factors`] found out about the modulus at an index.
///
/// ```
/// use limbgcd::batch::{Finding, shared_factors};
///
/// assert_eq!(shared_factors(&[7u32, 21])?[0], Finding::Divides { index: 0 });
/// # Ok::<(), limbgcd::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Finding<T> {
    /// The modulus is `factor·cofactor`, both above 1.
    Split {
        /// Its place among the moduli.
        index: usize,
        /// A part that it shares with others: its gcd with their product, unless that is all of it.
        factor: T,
        /// The rest.
        cofactor: T,
    },
    /// The modulus repeats an earlier one, which alone takes part in the search.
    Duplicate {
        /// Its place among the moduli.
        index: usize,
        /// The place where the value first stands.
        first: usize,
    },
    /// The modulus divides each other one with which it shares a factor, so that no gcd splits it.
    /// It may be prime.
    Divides {
        /// Its place among the moduli.
        index: usize,
    },
}

impl<T> Finding<T> {
    /// The place of the modulus that this is about.
    ///
    /// ```
    /// assert_eq!(limbgcd::batch::shared_factors(&[5, 3, 3])?[0].index(), 2);
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    pub fn index(&self) -> usize {
        let (Self::Split { index, .. } | Self::Duplicate { index, .. } | Self::Divides { index }) =
            self;
        *index
    }
}

/// A [`Finding`] for each modulus that shares a factor with another, in order.
///
/// The time is O(M(n) log n) in the total size n. Moduli whose every factor is shared are split by
/// halving the set of suspects, in O(M(n) log² n) of the suspects' size. With the `parallel` feature
/// the work runs in the caller's thread pool. The section "Memory" of docs/batch.md states what it
/// takes; the module `shard` has the steps for more moduli than fit.
///
/// # Errors
/// [`Error::NotPositive`] for the first modulus that is zero or negative, before any long work.
///
/// ```
/// // Each prime is in two moduli, so the gcd with the product of the others is the modulus itself.
/// let findings = limbgcd::batch::shared_factors(&[5 * 7, 7 * 11, 11 * 5])?;
/// assert!(findings.iter().all(|finding| matches!(finding, limbgcd::batch::Finding::Split { .. })));
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn shared_factors<T: Operand>(moduli: &[T]) -> Result<Vec<Finding<T::Unsigned>>, Error> {
    search(moduli, Meter::SILENT)
}

/// [`shared_factors`], which tells `progress` how far it is: many times, from any of its threads, but
/// never from two at once. Splitting the moduli whose every factor is shared comes after the last call.
///
/// # Errors
/// [`Error::NotPositive`].
///
/// ```
/// let start = std::time::Instant::now();
/// let show = |progress: limbgcd::batch::Progress| println!("{:?} left", progress.time_left(start.elapsed()));
/// assert_eq!(limbgcd::batch::shared_factors_with_progress(&[77, 221, 55], show)?.len(), 2);
/// # Ok::<(), limbgcd::Error>(())
/// ```
#[cfg(any(feature = "std", feature = "__bindings"))]
pub fn shared_factors_with_progress<T: Operand>(
    moduli: &[T],
    progress: impl FnMut(Progress) + Send,
) -> Result<Vec<Finding<T::Unsigned>>, Error> {
    search(moduli, Meter::new(&progress::adding_up(progress)))
}

/// Fails at the first that is not positive.
fn check(moduli: &[Int]) -> Result<(), Error> {
    let bad = moduli.iter().position(|modulus| modulus.is_zero() || modulus.is_negative());
    bad.map_or(Ok(()), |index| Err(Error::NotPositive { index }))
}

fn search<T: Operand>(moduli: &[T], meter: Meter<'_>) -> Result<Vec<Finding<T::Unsigned>>, Error> {
    let moduli: Vec<Int> = moduli.iter().map(Int::of).collect();
    check(&moduli)?;
    let mut moduli: Vec<(Int, usize)> = moduli.into_iter().zip(0..).collect();
    moduli.sort_unstable();
    let mut findings = Vec::new();
    moduli.dedup_by(|later, earlier| {
        let repeats = later.0 == earlier.0;
        findings.extend(repeats.then_some(Finding::Duplicate { index: later.1, first: earlier.1 }));
        repeats
    });
    let (moduli, places): (Vec<Int>, Vec<usize>) = moduli.into_iter().unzip();

    let shared = tree::product_of_others(&moduli, &Int::ONE, meter, &|at, others| {
        Some(gcd(&others, &moduli[at])).filter(|part| !part.is_one())
    });
    let sharing = moduli
        .into_iter()
        .zip(places)
        .zip(shared)
        .filter_map(|((modulus, index), part)| Some((modulus, index, part?)));
    let (moduli, places, parts): (Vec<Int>, Vec<usize>, Vec<Int>) = sharing.collect();
    let suspect = |(at, part): (usize, Int)| Suspect { at, modulus: moduli[at].clone(), part };
    let mut suspects: Vec<Suspect> = parts.into_iter().enumerate().map(suspect).collect();
    let Ok(()) = refine(&moduli[..], &mut suspects);

    findings.extend(suspects.into_iter().zip(places).map(|(suspect, index)| {
        let Suspect { modulus, part, .. } = suspect;
        if part == modulus {
            Finding::Divides { index }
        } else {
            Finding::Split {
                index,
                cofactor: modulus.over(&part).convert(),
                factor: part.convert(),
            }
        }
    }));
    findings.sort_unstable_by_key(Finding::index);
    Ok(findings)
}
