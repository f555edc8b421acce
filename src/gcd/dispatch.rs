//! The one choice of a route, for the gcd, the symbol and the cofactors.
//!
//! Euclid's algorithm leads, since only it sees a chain of few or huge quotients. Stein's is the faster
//! on ordinary quotients, and takes over once those have gone on for a stretch.

use crate::limbs::bits;
use crate::limbs::config::Config;

/// The algorithm that [`gcd_with`](crate::gcd_with) runs. All give the same result.
///
/// ```
/// use limbgcd::{Algorithm, gcd_with};
///
/// assert_eq!(gcd_with(Algorithm::Lehmer, &1071u32, &1029), 21);
/// assert_eq!(Algorithm::default(), Algorithm::Auto);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the size, chosen again as the operands shrink.
    #[default]
    Auto,
    /// Stein's binary algorithm, in batches; O(n²). It divides only to even out unequal lengths.
    Stein,
    /// Lehmer's algorithm; O(n²).
    Lehmer,
    /// The half-gcd, with Lehmer's algorithm as its base case; O(M(n) log n).
    HalfGcd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Gcd(Algorithm),
    Symbol,
    /// One cofactor.
    Inverse,
    /// Both of them.
    Cofactors,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    /// The short operand reduces the long one, and the rest is on words.
    Words,
    /// Euclid's algorithm leads and Stein's finishes, in arrays on the stack.
    Arrays(Lead),
    /// The same in scratch. Stein's also waits until both numbers have at most this many limbs.
    Scratch(Lead, usize),
    /// Euclid's algorithm to the end, with half-gcd steps from this many limbs.
    Euclid(usize),
}

/// The lead, and the most limbs at which Stein's algorithm takes over.
pub(crate) type Handover = (Lead, usize);

impl Route {
    #[inline(always)]
    pub(crate) fn handover(self) -> Handover {
        match self {
            Self::Scratch(lead, limbs) => (lead, limbs),
            Self::Arrays(lead) => (lead, usize::MAX),
            Self::Words | Self::Euclid(_) => (Lead::Divisions, 0),
        }
    }
}

/// What Euclid's algorithm does before Stein's may take over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lead {
    /// It only evens out the lengths.
    Divisions,
    /// It meets ordinary quotients for [`Lead::bits`].
    Stretch,
}

impl Lead {
    /// That of all but the named algorithms. Tests take it away, to send their pairs straight to Stein's.
    #[inline(always)]
    pub(crate) fn usual() -> Self {
        if cfg!(feature = "internals") && !Config::current().leads {
            Self::Divisions
        } else {
            Self::Stretch
        }
    }

    /// The bits that ordinary quotients must remove from a pair of this many limbs.
    ///
    /// A chain that ends just after them takes Stein's whole time, where Euclid's would have been done.
    /// An eighth to a tenth of the pair bounds that loss, and costs an ordinary pair a few hundredths. Towards
    /// `stein_limbs`, where both are equally fast, it costs less, and so doubles.
    #[inline(always)]
    pub(crate) fn bits(self, limbs: usize, stein_limbs: usize) -> u64 {
        /// On the shortest, one Lehmer step or a part of one is all that pays.
        const SHORT: &[u64; 8] = &[0, 0, 10, 16, 24, 30, STEP_BITS, STEP_BITS];
        let len = limbs as u64;
        match self {
            Self::Divisions => 0,
            _ if limbs < SHORT.len() => SHORT[limbs],
            _ => {
                let sixteenths = (16 * len / stein_limbs.max(1) as u64).min(16);
                6 * len + 2 * len.min(50) + len * sixteenths.pow(2) / 32
            }
        }
    }
}

/// What a Lehmer step removes on average, unless a floor or a large quotient stops it.
pub(crate) const STEP_BITS: u64 = 53;

/// The most limbs on the route [`Route::Arrays`], and of a partial gcd in arrays.
pub(crate) const ARRAY_LIMBS: usize = 8;

/// Up to this length, a symbol divides by two limbs: that takes less than the Stein steps that it may save.
pub(crate) const DIVIDED_LIMBS: usize = 20;

/// A chain may end within a few quotients, as that of two small multiples of one number does. So,
/// unless it was asked for by name, the half-gcd waits for this many plain steps.
pub(crate) const PLAIN_STEPS: u8 = 3;

/// From this length, the rest of a stretch goes faster by half-gcd steps.
pub(crate) const LONG_STRETCH_BITS: u64 = 20 * STEP_BITS;

/// Whether the first of two trimmed operands is so much the longer that its division comes before
/// anything is padded. The quotient then has more than half a limb.
#[inline(always)]
pub(crate) fn is_uneven(long: &[u64], short: &[u64]) -> bool {
    long.len() > short.len() && bits(long) > bits(short) + 32
}

/// Whether Stein's algorithm should take a pair of this many limbs, if the twos must leave cofactors
/// afterwards. That has loops of a fixed length only after `plain` steps, with no long quotient.
#[inline(always)]
pub(crate) fn repays_unscaling(limbs: usize, plain: bool) -> bool {
    plain || limbs > 4
}

/// For operands of these lengths.
#[inline(always)]
pub(crate) fn route(task: Task, [a, b]: [usize; 2]) -> Route {
    let (short, long) = (a.min(b), a.max(b));
    let thresholds = || Config::current().thresholds;
    let lead = if task == Task::Gcd(Algorithm::Stein) { Lead::Divisions } else { Lead::usual() };
    match task {
        Task::Gcd(Algorithm::Lehmer) => Route::Euclid(usize::MAX),
        Task::Gcd(Algorithm::HalfGcd) => Route::Euclid(0),
        Task::Gcd(_) | Task::Symbol if short <= 2 => Route::Words,
        Task::Gcd(_) | Task::Symbol if long <= ARRAY_LIMBS => Route::Arrays(lead),
        Task::Gcd(Algorithm::Stein) => Route::Scratch(lead, usize::MAX),
        Task::Gcd(_) | Task::Symbol => Route::Scratch(lead, thresholds().stein),

        _ if short <= 1 => Route::Words,
        // The twos that Stein's steps shift out must leave the cofactors at the end, in quadratic time.
        _ if long > thresholds().stein_cofactors => Route::Euclid(thresholds().half_gcd),
        Task::Inverse if long <= ARRAY_LIMBS => Route::Arrays(lead),
        Task::Cofactors if (5..thresholds().two_cofactors).contains(&long) => {
            Route::Euclid(thresholds().half_gcd)
        }
        _ => Route::Scratch(lead, thresholds().stein_cofactors),
    }
}

#[cfg(all(test, feature = "internals"))]
mod tests {
    use super::Algorithm::{Auto, HalfGcd, Lehmer, Stein};
    use super::Lead::{Divisions, Stretch};
    use super::Route::{Arrays, Euclid, Scratch, Words};
    use super::Task::{Cofactors, Gcd, Inverse, Symbol};
    use super::*;
    use crate::limbs::config::OVERRIDE;

    #[test]
    fn the_table_of_routes() {
        const ANY: usize = usize::MAX;
        let mut config = Config::current();
        (config.thresholds.stein, config.thresholds.stein_cofactors) = (100, 30);
        (config.thresholds.half_gcd, config.thresholds.two_cofactors) = (200, 20);
        OVERRIDE.set(Some(config));
        for (tasks, lengths, want) in [
            (&[Gcd(Auto), Gcd(Stein), Symbol][..], &[[1, 1], [2, 2], [2, 999]][..], Words),
            (&[Gcd(Auto), Symbol], &[[3, 3], [3, 8], [8, 8]], Arrays(Stretch)),
            (&[Gcd(Auto), Symbol], &[[3, 9], [9, 9], [999, 999]], Scratch(Stretch, 100)),
            (&[Gcd(Stein)], &[[3, 3], [8, 8]], Arrays(Divisions)),
            (&[Gcd(Stein)], &[[9, 9], [999, 999]], Scratch(Divisions, ANY)),
            (&[Gcd(Lehmer)], &[[1, 1], [999, 999]], Euclid(ANY)),
            (&[Gcd(HalfGcd)], &[[1, 1], [999, 999]], Euclid(0)),
            (&[Inverse, Cofactors], &[[1, 1], [1, 999]], Words),
            (&[Inverse], &[[2, 2], [8, 8]], Arrays(Stretch)),
            (&[Inverse], &[[9, 9], [19, 19], [30, 30]], Scratch(Stretch, 30)),
            (&[Cofactors], &[[2, 2], [4, 4], [20, 20], [30, 30]], Scratch(Stretch, 30)),
            (&[Cofactors], &[[5, 5], [19, 19]], Euclid(200)),
            (&[Inverse, Cofactors], &[[31, 31], [999, 999]], Euclid(200)),
        ] {
            for (&task, &[a, b]) in
                tasks.iter().flat_map(|task| lengths.iter().map(move |it| (task, it)))
            {
                assert_eq!(
                    [route(task, [a, b]), route(task, [b, a])],
                    [want; 2],
                    "{task:?} {a} {b}"
                );
            }
        }
        OVERRIDE.set(None);
    }
}
