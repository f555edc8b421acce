//! The one choice of a route, for the gcd, the symbol, the cofactors and the inverse.
//!
//! Euclid's algorithm leads, since only it sees a chain of few or huge quotients. Stein's is the faster
//! on ordinary quotients, and takes over once those have gone on for a stretch.

use crate::limbs::config::Config;
use crate::limbs::{bits, by_length, odd_double};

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
    /// The operand on this side is the gcd: the other is zero, or that operand times one limb.
    Divisor(usize),
    /// The short operand reduces the long one, and the rest is on words.
    Words,
    /// Euclid's algorithm leads and Stein's finishes, in arrays on the stack. For two cofactors, Euclid's also finishes.
    Arrays(Lead),
    /// One operand is much the longer. Its remainder takes its place, and that pair has one of the other routes.
    Uneven,
    /// Euclid's algorithm leads and Stein's finishes, in scratch.
    Relay(Handover),
    /// Euclid's algorithm to the end, with half-gcd steps from this many limbs.
    Euclid(usize),
}

/// The lead, and the most limbs at which Stein's algorithm takes over.
pub(crate) type Handover = (Lead, usize);

/// With this, Euclid's algorithm leads to the end.
pub(crate) const NO_HANDOVER: Handover = (Lead::Divisions, 0);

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

/// Up to here, carrying both cofactors in arrays is faster than a tape.
pub(crate) const COFACTOR_LIMBS: usize = 4;

/// Up to this length, a symbol divides by two limbs: that takes less than the Stein steps that it may save.
pub(crate) const DIVIDED_LIMBS: usize = 20;

/// A chain may end within a few quotients, as that of two small multiples of one number does. So,
/// unless it was asked for by name, the half-gcd waits for this many plain steps.
pub(crate) const PLAIN_STEPS: u8 = 3;

/// From this length, the rest of a stretch goes faster by half-gcd steps.
pub(crate) const LONG_STRETCH_BITS: u64 = 20 * STEP_BITS;

/// If Euclid's lead leaves no more limbs than this on a tape, it also finishes. Stein's batches would save less than
/// it costs to take their twos out of a long cofactor.
pub(crate) const FINISHED_LIMBS: usize = 4;

/// For trimmed operands that are not zero. After the first division, which is `divided`, the route is never `Uneven`.
#[inline(always)]
pub(crate) fn route(task: Task, operands: [&[u64]; 2], divided: bool) -> Route {
    use Algorithm::{Auto, HalfGcd, Lehmer, Stein};
    use Task::{Cofactors, Gcd, Inverse, Symbol};
    let ([long, short], thresholds) = (by_length(operands), || Config::current().thresholds);
    let lead = if task == Gcd(Stein) { Lead::Divisions } else { Lead::usual() };
    match task {
        Gcd(Auto | Stein) | Symbol if odd_double(short).is_some() => Route::Words,
        Gcd(Auto | Stein) | Symbol if long.len() <= ARRAY_LIMBS => Route::Arrays(lead),
        Inverse | Cofactors if short.len() == 1 => Route::Words,
        Inverse if long.len() <= ARRAY_LIMBS.min(thresholds().stein_cofactors) => {
            Route::Arrays(lead)
        }
        // The quotient has more than half a limb.
        _ if !divided && long.len() > short.len() && bits(long) > bits(short) + 32 => Route::Uneven,
        Cofactors if long.len() <= COFACTOR_LIMBS => Route::Arrays(Lead::Divisions),
        Gcd(Auto) | Symbol => Route::Relay((lead, thresholds().stein)),
        Gcd(Stein) => Route::Relay((lead, usize::MAX)),
        Gcd(Lehmer) => Route::Euclid(usize::MAX),
        Gcd(HalfGcd) => Route::Euclid(0),
        // The twos that Stein's steps shift out must leave the cofactor at the end, in quadratic time.
        Inverse if long.len() <= thresholds().stein_cofactors => {
            Route::Relay((lead, thresholds().stein_cofactors))
        }
        Inverse | Cofactors => Route::Euclid(thresholds().half_gcd),
    }
}

#[cfg(all(test, feature = "internals"))]
mod tests {
    use super::Algorithm::{Auto, HalfGcd, Lehmer, Stein};
    use super::Lead::{Divisions, Stretch};
    use super::Route::{Arrays, Euclid, Relay, Uneven, Words};
    use super::Task::{Cofactors, Gcd, Inverse, Symbol};
    use super::*;
    use crate::limbs::config::OVERRIDE;

    #[test]
    fn the_table_of_routes() {
        const ANY: usize = usize::MAX;
        let mut config = Config::current();
        let limits = &mut config.thresholds;
        (limits.stein, limits.stein_cofactors, limits.half_gcd) = (100, 30, 200);
        OVERRIDE.set(Some(config));
        for (tasks, lengths, want) in [
            (&[Gcd(Auto), Gcd(Stein), Symbol][..], &[[1, 1], [2, 2], [2, 999]][..], Words),
            (&[Gcd(Auto), Symbol], &[[3, 3], [3, 8], [8, 8]], Arrays(Stretch)),
            (&[Gcd(Auto), Symbol], &[[9, 9], [999, 999]], Relay((Stretch, 100))),
            (&[Gcd(Stein)], &[[3, 3], [8, 8]], Arrays(Divisions)),
            (&[Gcd(Stein)], &[[9, 9], [999, 999]], Relay((Divisions, ANY))),
            (&[Gcd(Lehmer)], &[[1, 1], [999, 999]], Euclid(ANY)),
            (&[Gcd(HalfGcd)], &[[1, 1], [999, 999]], Euclid(0)),
            (&[Gcd(Auto), Gcd(Lehmer), Symbol, Inverse, Cofactors], &[[3, 9], [98, 99]], Uneven),
            (&[Inverse, Cofactors], &[[1, 1], [1, 999]], Words),
            (&[Inverse], &[[2, 2], [2, 8], [8, 8]], Arrays(Stretch)),
            (&[Inverse], &[[9, 9], [30, 30]], Relay((Stretch, 30))),
            (&[Inverse], &[[31, 31], [999, 999]], Euclid(200)),
            (&[Cofactors], &[[2, 2], [4, 4]], Arrays(Divisions)),
            (&[Cofactors], &[[5, 5], [9, 9], [999, 999]], Euclid(200)),
        ] {
            for (task, [a, b]) in
                tasks.iter().flat_map(|&task| lengths.iter().map(move |&it| (task, it)))
            {
                for operands in [[a, b], [b, a]].map(|it| it.map(|len| &[7; 999][..len])) {
                    assert_eq!(route(task, operands, false), want, "{task:?} {a} {b}");
                    assert_ne!(route(task, operands, true), Uneven);
                }
            }
        }
        OVERRIDE.set(None);
    }
}
