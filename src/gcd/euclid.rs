//! The Euclidean driver: half-gcd steps, then Lehmer steps, and a division where neither can move.

pub(crate) use super::lehmer::finish;

use super::dispatch::Handover;
use super::ledger::Ledger;
use super::lehmer::{self, NEAR_BITS};
use super::observer::Observer;
use super::pair::Pair;
use crate::arch::Cpu;
use crate::limbs::{self, Room, compare};

/// A chain may end within a few quotients, as that of two small multiples of one number does. So,
/// unless it was asked for by name, the half-gcd waits for up to this many plain steps.
const PROBES: u8 = 3;

/// Where the driver stops.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// When both numbers have at most this many limbs, or one is 0 or 1. Unless that is one limb, it is
    /// also enough that one number has two.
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
    room: &mut Room<'_>,
) {
    reduce_with(half_gcd_limbs(room), pair, goal, ledger, observer, room);
}

#[inline(always)]
fn half_gcd_limbs(room: &Room<'_>) -> usize {
    match room {
        Room::Arrays(..) => usize::MAX,
        #[cfg(feature = "alloc")]
        Room::Scratch(s) => s.thresholds().half_gcd,
    }
}

/// [`reduce`], with half-gcd steps from `half_gcd_limbs` on.
fn reduce_with(
    half_gcd_limbs: usize,
    pair: &mut Pair<'_>,
    goal: Goal,
    ledger: &mut impl Ledger,
    observer: &mut impl Observer,
    room: &mut Room<'_>,
) {
    let (limbs, floor) = match goal {
        Goal::Limbs(limbs) => (limbs, None),
        Goal::Floor(floor) | Goal::TowardsFloor(floor) => (0, Some(floor)),
    };
    let (cpu, least) = (room.cpu(), floor.unwrap_or(0));
    let has_ended = |pair: &Pair<'_>| match limbs {
        0 => false,
        1 => pair.has_ended(),
        _ => pair.smaller().len() <= 2,
    };
    let mut probes = if half_gcd_limbs == 0 { 0 } else { PROBES };
    while pair.len() >= half_gcd_limbs && pair.len() > limbs {
        #[cfg(feature = "alloc")]
        if let (0, Room::Scratch(s)) = (probes, &mut *room)
            && super::half_gcd::step(pair, least, ledger, observer, s)
        {
            continue;
        }
        // A single plain step may be all that the next half-gcd step waits for.
        let before = pair.bits();
        if !lehmer::steps(pair, least, before - 1, ledger, observer, cpu)
            && (has_ended(pair) || !pair.divide(floor, ledger, observer, room))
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
        && !has_ended(pair)
        && pair.divide(floor, ledger, observer, room)
    {}
}

/// Runs Euclid's algorithm ahead of Stein's, and returns whether that is to take over. It is not if a
/// number comes down to `LAST` limbs, or to 1. The caller compiles this with [`Cpu::specialised`].
///
/// With two limbs, nobody needs Euclid's own cofactors, so a remainder that ends in a zero limb is
/// handed over to lose its twos.
///
/// [`Cpu::specialised`]: crate::arch::Cpu::specialised
#[inline(always)]
pub(super) fn lead<const LAST: usize>(
    cpu: Cpu,
    pair: &mut Pair<'_>,
    (lead, stein_limbs): Handover,
    ledger: &mut impl Ledger,
    observer: &mut impl Observer,
    room: &mut Room<'_>,
) -> bool {
    /// Nearly what a step removes, unless a floor or a large quotient stops it.
    const STEP_BITS: u64 = 64;

    let (mut ordinary, mut divided) = (0, false);
    loop {
        let smaller = pair.smaller();
        if smaller.len() <= LAST || smaller == [1] {
            return false;
        }
        if LAST == 2 && divided && smaller[0] == 0 {
            return true;
        }
        let (bits, left) =
            (pair.bits(), lead.bits(pair.len(), stein_limbs).saturating_sub(ordinary));
        let long = pair.len() > stein_limbs;
        if left > 0 || long {
            let floor =
                if left < STEP_BITS && ordinary == 0 { bits.saturating_sub(left) } else { 0 };
            if lehmer::step(pair, floor, ledger, observer, cpu) == Some(false) {
                if long || left >= 8 * STEP_BITS && LAST == 2 && pair.len() >= half_gcd_limbs(room)
                {
                    // Half-gcd steps are the faster way through a long stretch.
                    let limbs =
                        if long { stein_limbs } else { pair.len() - (left / 64 - 1) as usize };
                    reduce(pair, Goal::Limbs(limbs.max(2)), ledger, observer, room);
                    ordinary += bits - pair.bits();
                } else if left <= STEP_BITS {
                    return true;
                } else {
                    ordinary += STEP_BITS;
                }
                continue;
            }
        } else if limbs::bits(smaller) + 64 > bits {
            return true;
        }
        divided = pair.divide(None, ledger, observer, room);
    }
}

/// Runs Euclid's algorithm on two numbers, not both zero, to its end. Returns the side that then holds
/// their gcd. The ledger does not get the last steps, on words; with the side come the gcd's cofactors
/// `[y, x]` over those.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn to_end(
    half_gcd_limbs: usize,
    pair: &mut Pair<'_>,
    ledger: &mut impl Ledger,
    room: &mut Room<'_>,
) -> (usize, [u64; 2]) {
    if !pair.has_ended() {
        reduce_with(half_gcd_limbs, pair, Goal::Limbs(1), ledger, &mut (), room);
    }
    let [[x], [y]] = &mut pair.sides else {
        let side = usize::from(matches!([pair.get(0), pair.get(1)], [[], _] | [[_, _, ..], [1]]));
        return (side, [side as u64, 1 - side as u64]);
    };
    let tie = if x == y { ledger.last_side() } else { 0 };
    let end = finish(*x, *y, tie, &mut (), room.cpu());
    (*x, *y) = (end.gcd, end.gcd);
    (end.side, end.column())
}

/// Runs Euclid's algorithm up to the first remainder that is within a bound, and returns its side. Zero
/// is within it; nothing from 2^bits on is; and all that is a few bits shorter is.
#[inline(always)]
pub(super) fn to_bound(
    pair: &mut Pair<'_>,
    bits: u64,
    is_within: impl Fn(&[u64], &mut Room<'_>) -> bool,
    ledger: &mut impl Ledger,
    room: &mut Room<'_>,
) -> usize {
    loop {
        if limbs::bits(pair.get(0)).min(limbs::bits(pair.get(1))) > bits + NEAR_BITS {
            reduce(pair, Goal::TowardsFloor(bits), ledger, &mut (), room);
        }
        let side = usize::from(compare(pair.get(0), pair.get(1)).is_ge());
        if is_within(pair.get(side), room) {
            return side;
        }
        pair.divide(None, ledger, &mut (), room);
    }
}
