//! The Euclidean driver: half-gcd steps, then Lehmer steps, and a division where neither can move.

pub(crate) use super::lehmer::{NEAR_BITS, WordGcd, finish};

use super::ledger::Ledger;
use super::matrix::Matrix;
use super::observer::Observer;
use super::pair::Pair;
use super::tally::{self, Step};
use super::{half_gcd, lehmer};
use crate::limbs::Scratch;
use crate::progress;

/// A chain may end within a few quotients, as that of two small multiples of one number does. So,
/// unless it was asked for by name, the half-gcd waits for up to this many plain steps.
const PROBES: u8 = 3;

/// Where the driver stops.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// When both numbers have at most this many limbs, or one is zero.
    Limbs(usize),
    /// When no step can leave both numbers at or above 2 to this power.
    Floor(u64),
    /// The same; or sooner, if the pair is short, and is near the floor or needs a division.
    TowardsFloor(u64),
}

/// Runs Euclid's algorithm on the pair until the goal, with the tuned choice of steps.
#[inline]
pub(crate) fn reduce(
    pair: &mut Pair<'_>,
    goal: Goal,
    ledger: &mut impl Ledger,
    observer: &mut impl Observer,
    s: &mut Scratch<'_>,
) {
    reduce_with(s.thresholds().half_gcd, pair, goal, ledger, observer, s);
}

/// [`reduce`], with half-gcd steps from `half_gcd_limbs` on.
pub(super) fn reduce_with(
    half_gcd_limbs: usize,
    pair: &mut Pair<'_>,
    goal: Goal,
    ledger: &mut impl Ledger,
    observer: &mut impl Observer,
    s: &mut Scratch<'_>,
) {
    let (limbs, floor) = match goal {
        Goal::Limbs(limbs) => (limbs, None),
        Goal::Floor(floor) | Goal::TowardsFloor(floor) => (0, Some(floor)),
    };
    let (cpu, least) = (s.cpu(), floor.unwrap_or(0));
    let mut probes = if half_gcd_limbs == 0 { 0 } else { PROBES };
    while pair.len() >= half_gcd_limbs && pair.len() > limbs {
        if probes == 0 && half_gcd_step(pair, least, ledger, observer, s) {
            continue;
        }
        // A single plain step may be all that the next half-gcd step waits for.
        let before = pair.bits();
        if !lehmer::steps(pair, least, before - 1, ledger, observer, cpu)
            && !pair.divide(floor, ledger, observer, s)
        {
            return;
        }
        let goes_on = before - pair.bits() > 32;
        probes = if goes_on { 0 } else { probes.saturating_sub(1) };
    }
    if let Goal::TowardsFloor(_) = goal {
        lehmer::steps(pair, least, least + NEAR_BITS, ledger, observer, cpu);
        return;
    }
    while !lehmer::steps(pair, least, 64 * limbs as u64, ledger, observer, cpu)
        && pair.divide(floor, ledger, observer, s)
    {}
}

#[inline(never)]
fn half_gcd_step(
    pair: &mut Pair<'_>,
    floor: u64,
    ledger: &mut impl Ledger,
    observer: &mut impl Observer,
    s: &mut Scratch<'_>,
) -> bool {
    let (bits, mut s) = (pair.bits(), s.frame());
    let room = stride(pair.len(), &s).min(bits / 2).min(bits.saturating_sub(floor));
    if room < 64 || pair.is_stuck(bits - room) {
        return false;
    }
    let mut m = Matrix::identity(room, &mut s);
    half_gcd::reduce_top(pair, bits - room, &mut m, None, observer, &mut s);
    if !m.is_identity() {
        ledger.matrix(m.entries(), &mut s);
        tally::count(Step::HalfGcd);
        progress::advance(bits - pair.bits());
    }
    !m.is_identity()
}

/// The bits that one half-gcd step aims to remove from a pair of `len` limbs.
///
/// Anything from a sixth to a third of the pair costs about the same. Just under a power of two,
/// every level of the recursion fills its transforms. While products are quadratic, though, deeper
/// recursion only adds work, and one leaf is best.
fn stride(len: usize, s: &Scratch<'_>) -> u64 {
    let power = 1u64 << (len / 3).max(1).ilog2();
    let leaf = s.thresholds().half_gcd_leaf as u64;
    if power < 2 * s.thresholds().matrix_transform as u64 {
        64 * leaf
    } else {
        (60 * power).max(64)
    }
}
