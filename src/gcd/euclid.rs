//! The Euclidean driver: half-gcd steps, then Lehmer steps, and a division where neither can move.

pub(crate) use super::lehmer::finish;

use super::dispatch::{Handover, LONG_STRETCH_BITS, PLAIN_STEPS, STEP_BITS};
use super::followers::{Ledger, Observer, erased};
use super::lehmer::{self, Ending, NEAR_BITS};
use super::pair::{Order, Pair};
use super::tally;
use crate::arch::Cpu;
use crate::limbs::div::limb;
use crate::limbs::{self, Room, compare, past_zero_limbs, trim};

/// Where the driver stops.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// When both numbers have at most this many limbs; or if that is two or more, when one has two.
    /// If it is one, it is enough that one number has one.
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
    ledger: &mut (impl Ledger + ?Sized),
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
pub(super) fn reduce_with(
    half_gcd_limbs: usize,
    pair: &mut Pair<'_>,
    goal: Goal,
    ledger: &mut (impl Ledger + ?Sized),
    observer: &mut impl Observer,
    room: &mut Room<'_>,
) {
    let (limbs, floor) = match goal {
        Goal::Limbs(limbs) => (limbs, None),
        Goal::Floor(floor) | Goal::TowardsFloor(floor) => (0, Some(floor)),
    };
    let (cpu, least) = (room.cpu(), floor.unwrap_or(0));
    let has_ended = |pair: &Pair<'_>| limbs > 0 && pair.order(|| 0).1 <= limbs.min(2);
    let mut probes = if half_gcd_limbs == 0 { 0 } else { PLAIN_STEPS };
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

/// Runs Euclid's algorithm until Stein's is to take over. If a number first comes down to `LAST` limbs,
/// which are one or two, it returns their [`Pair::order`]. The caller compiles this with [`Cpu::specialised`].
///
/// With two limbs, nobody needs Euclid's own cofactors, so a remainder that is mostly twos is
/// handed over to lose them.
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
) -> Option<Order> {
    // The bits that ordinary quotients have removed; whether a division has been made; whether one is due.
    let (mut ordinary, mut divided, mut stalled) = (0, false, false);
    let mut stretch = lead.bits(pair.len(), stein_limbs);
    while pair.len() > LAST {
        let (tops, long) = (pair.tops(), pair.len() > stein_limbs);
        let left = if long { u64::MAX } else { stretch.saturating_sub(ordinary) };
        let has_twos = |pair: &Pair<'_>| LAST == 2 && divided && is_mostly_twos(pair);
        if !tops.are_alike() {
            let order = pair.order(|| 0);
            if order.1 <= LAST {
                return Some(order);
            } else if has_twos(pair) || left == 0 && order.1 == pair.len() {
                return None;
            }
            pair.divide_long(order, None, erased(ledger), observer, room);
            (stretch, divided, stalled) = (lead.bits(pair.len(), stein_limbs), true, false);
            continue;
        } else if left == 0 || !tops.are_close() && has_twos(pair) {
            return None;
        }
        let floor = if left < STEP_BITS && ordinary == 0 { tops.bits - left } else { 0 };
        let step = match stalled || tops.are_close() {
            true => None,
            false => lehmer::step::<true>(pair, tops, floor, ledger, observer, cpu),
        };
        if step.is_none() {
            pair.divide_short(cpu, tops.high, ledger, observer, room);
        }
        (divided, stalled) =
            (divided || step != Some(Ending::Ordinary), step == Some(Ending::Large));
        if step != Some(Ending::Ordinary) {
            continue;
        }
        ordinary += tops.bits - pair.bits();
        if !long && (left <= STEP_BITS || ordinary + STEP_BITS / 2 >= stretch) {
            return None;
        }
        let is_far = long || LAST == 2 && left >= LONG_STRETCH_BITS;
        if ordinary >= u64::from(PLAIN_STEPS) * STEP_BITS
            && is_far
            && pair.len() >= half_gcd_limbs(room)
        {
            let goal = match long {
                true => Goal::Limbs(stein_limbs.max(LAST)),
                false => Goal::TowardsFloor(tops.bits - left),
            };
            // On a copy, so that the pair itself can stay in registers.
            let (before, mut same) = (pair.bits(), pair.split(0).1);
            reduce(&mut same, goal, erased(ledger), observer, room);
            let len = same.len();
            pair.cut(len);
            ordinary += before - pair.bits();
            stretch = stretch.min(lead.bits(len, stein_limbs));
        }
    }
    Some(pair.order(|| 0))
}

/// Whether a number with a zero limb would be down to a quarter, or to two limbs, without its twos. Fewer
/// are not worth the loss of a short chain.
#[inline(always)]
fn is_mostly_twos(pair: &Pair<'_>) -> bool {
    #[inline(never)]
    fn test(x: &[u64]) -> bool {
        past_zero_limbs(trim(x)).len() <= 2 + trim(x).len() / 4
    }
    let [x, y] = &pair.sides;
    x[0] == 0 && test(x) || y[0] == 0 && test(y)
}

/// Runs Euclid's algorithm on two numbers, not both zero, to its end; their order may be known.
/// Returns the side that then holds their gcd. The ledger does not get the last steps, on words; with the
/// side come the gcd's cofactors `[y, x]` over those.
#[inline(always)]
pub(super) fn to_end(
    pair: &mut Pair<'_>,
    order: Option<Order>,
    ledger: &mut (impl Ledger + ?Sized),
    room: &mut Room<'_>,
) -> (usize, [u64; 2]) {
    let cpu = room.cpu();
    if pair.len() > 1
        && let Some(side) = to_words(pair, order, ledger, room)
    {
        return (side, unit(side));
    }
    let [x, y] = pair.lowest();
    let end = finish(x, y, if x == y { ledger.last_side() } else { 0 }, &mut (), cpu);
    pair.sides[end.side][0] = end.gcd;
    (end.side, end.column())
}

/// The same until both numbers are words. If it comes to the gcd before that, it returns its side.
#[inline(never)]
fn to_words(
    pair: &mut Pair<'_>,
    mut order: Option<Order>,
    ledger: &mut (impl Ledger + ?Sized),
    room: &mut Room<'_>,
) -> Option<usize> {
    while pair.len() > 1 {
        let (side, len) = order.take().unwrap_or_else(|| pair.order(|| 0));
        match pair.from(side) {
            _ if len > 1 => reduce(pair, Goal::Limbs(1), ledger, &mut (), room),
            [_, [0, ..]] => return Some(side),
            [_, [1, ..]] => return Some(1 - side),
            [large, small] => {
                tally::count(|steps| &mut steps.divisions);
                let rest = limb::div_rem(room.cpu(), large, small[0]);
                ledger.quotient(side, trim(large), room);
                large[0] = rest;
                pair.cut(1);
            }
        }
    }
    None
}

/// The column `[y, x]` of cofactors that picks the number on one side.
#[inline(always)]
pub(super) fn unit(side: usize) -> [u64; 2] {
    [side as u64, 1 - side as u64]
}

/// Runs Euclid's algorithm up to the first remainder that is within a bound, and returns its side. Zero
/// is within it; nothing from 2^bits on is; and all that is a few bits shorter is.
pub(super) fn to_bound(
    pair: &mut Pair<'_>,
    bits: u64,
    is_within: &dyn Fn(&[u64], &mut Room<'_>) -> bool,
    ledger: &mut (impl Ledger + ?Sized),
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
