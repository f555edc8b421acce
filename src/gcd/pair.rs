//! The two numbers under reduction, and the division step on them.

use super::ledger::Ledger;
use super::observer::Observer;
use super::tally::{self, Step};
use crate::limbs::add::{add, sub_limb};
use crate::limbs::div::schoolbook::short_quotient;
use crate::limbs::{self, Room, highest_difference, trim};

/// Two numbers in slices of one length, of which at least one has a top limb that is not zero.
/// The slices shrink with the numbers, and leave zeros behind.
pub(crate) struct Pair<'a> {
    pub(super) sides: [&'a mut [u64]; 2],
}

impl<'a> Pair<'a> {
    #[inline(always)]
    pub(crate) fn new(sides: [&'a mut [u64]; 2]) -> Self {
        debug_assert_eq!(sides[0].len(), sides[1].len());
        let mut pair = Self { sides };
        pair.shrink();
        pair
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.sides[0].len()
    }

    /// The number on one side, trimmed.
    #[inline(always)]
    pub(crate) fn get(&self, side: usize) -> &[u64] {
        trim(self.sides[side])
    }

    /// The lowest limb of each number.
    #[inline(always)]
    pub(super) fn lowest(&self) -> [u64; 2] {
        [self.sides[0][0], self.sides[1][0]]
    }

    /// The side of the larger number, if they differ.
    #[inline(always)]
    fn larger_side(&self) -> Option<usize> {
        let [x, y] = &self.sides;
        highest_difference(x, &y[..x.len()]).map(|at| usize::from(x[at] < y[at]))
    }

    /// The smaller number, trimmed.
    #[inline(always)]
    pub(super) fn smaller(&self) -> &[u64] {
        trim(self.sides[1 - self.larger_side().unwrap_or(0)])
    }

    /// Whether one number is 0 or 1, so that the gcd is known.
    #[inline(always)]
    pub(super) fn has_ended(&self) -> bool {
        matches!(self.smaller(), [] | [1])
    }

    /// The bits in the larger number.
    #[inline(always)]
    pub(crate) fn bits(&self) -> u64 {
        match &self.sides {
            [[.., x], [.., y]] => 64 * self.len() as u64 - u64::from((x | y).leading_zeros()),
            _ => 0,
        }
    }

    /// Restores the invariant after the numbers have shrunk.
    #[inline(always)]
    pub(super) fn shrink(&mut self) {
        let [x, y] = core::mem::take(&mut self.sides);
        let mut len = x.len();
        // One limb less is as likely as not, so it takes no branch; two are rare.
        if len > 0 {
            len -= usize::from(x[len - 1] | y[len - 1] == 0);
        }
        if len > 0 && x[len - 1] | y[len - 1] == 0 {
            len = trim(x).len().max(trim(y).len());
        }
        self.sides = [&mut x[..len], &mut y[..len]];
    }

    /// Both numbers without their lowest `skip` limbs.
    pub(super) fn top(&mut self, skip: usize) -> Pair<'_> {
        Pair { sides: self.sides.each_mut().map(|side| &mut side[skip..]) }
    }

    /// Whether it is plain that no step can leave both numbers at or above 2^floor.
    pub(super) fn is_stuck(&self, floor: u64) -> bool {
        let (x, y) = (self.get(0), self.get(1));
        if limbs::bits(x).min(limbs::bits(y)) <= floor {
            return true;
        }
        // The numbers are stuck if they differ by less than B^skip.
        let skip = (floor / 64) as usize;
        let [x, y] = self.sides.each_ref().map(|side| &side[skip.saturating_sub(1)..]);
        let Some(at) = highest_difference(x, y) else { return true };
        let (large, small) = if x[at] > y[at] { (x, y) } else { (y, x) };
        let borrows = |i: usize| large[i] == 0 && small[i] == u64::MAX;
        skip > 0 && (at == 0 || (large[at] - small[at] == 1 && (0..at).rev().all(borrows)))
    }

    /// Takes from the larger number the most multiples of the smaller that leave it at or above
    /// 2^floor, or at or above zero without a floor. Returns whether that was any.
    #[inline(always)]
    pub(crate) fn divide(
        &mut self,
        floor: Option<u64>,
        ledger: &mut impl Ledger,
        observer: &mut impl Observer,
        room: &mut Room<'_>,
    ) -> bool {
        floor.is_none() && self.divide_short(ledger, observer, room)
            || self.divide_long(floor, ledger, observer, room)
    }

    /// The same without a floor, if the top words decide the quotient.
    #[inline(always)]
    pub(super) fn divide_short(
        &mut self,
        ledger: &mut impl Ledger,
        observer: &mut impl Observer,
        room: &mut Room<'_>,
    ) -> bool {
        let side = self.larger_side().unwrap_or_else(|| ledger.last_side());
        let [x, y] = &mut self.sides;
        let (large, small) = if side == 0 { (x, y) } else { (y, x) };
        let Some(quotient) = short_quotient(room.cpu(), large, small) else { return false };
        tally::count(Step::Division);
        observer.long_step(side, &[quotient]);
        ledger.quotient(side, &[quotient], room);
        self.shrink();
        true
    }

    #[inline(never)]
    fn divide_long(
        &mut self,
        floor: Option<u64>,
        ledger: &mut impl Ledger,
        observer: &mut impl Observer,
        room: &mut Room<'_>,
    ) -> bool {
        let side = self.larger_side().unwrap_or_else(|| ledger.last_side());
        let [x, y] = &mut self.sides;
        let (large, small) = if side == 0 { (x, trim(y)) } else { (y, trim(x)) };
        if small.is_empty() || floor.is_some_and(|floor| limbs::bits(small) <= floor) {
            return false;
        }
        tally::count(Step::Division);
        let len = small.len();
        let moved = room.div_rem(large, small, |rest, quotient, room| {
            if floor.is_some_and(|floor| limbs::bits(rest) <= floor) {
                add(room.cpu(), rest, small);
                sub_limb(quotient, 1);
            }
            let quotient = trim(quotient);
            if !quotient.is_empty() {
                observer.long_step(side, quotient);
                ledger.quotient(side, quotient, room);
            }
            !quotient.is_empty()
        });
        // What is left is less than twice the divisor.
        let len = self.sides[0].len().min(len + 1);
        self.sides = core::mem::take(&mut self.sides).map(|side| &mut side[..len]);
        self.shrink();
        moved
    }
}

#[cfg(test)]
mod tests {
    use super::Pair;

    #[test]
    fn numbers_are_stuck_if_a_borrow_takes_all_of_their_difference() {
        let is_stuck = |mut x: [u64; 4], mut y: [u64; 4]| Pair::new([&mut x, &mut y]).is_stuck(128);
        assert!(is_stuck([9, 0, 0, 6], [1, !0, !0, 5]));
        assert!(!is_stuck([9, 0, 0, 6], [1, 7, 7, 5]));
        assert!(!is_stuck([9, 7, 7, 6], [1, !0, !0, 5]));
        assert!(!Pair::new([&mut [9], &mut [4]]).is_stuck(2));
    }

    #[test]
    fn two_zeros_have_no_limbs() {
        for len in 0..3 {
            let (mut x, mut y) = ([0; 2], [0; 2]);
            let pair = Pair::new([&mut x[..len], &mut y[..len]]);
            assert_eq!((pair.len(), pair.bits()), (0, 0));
        }
    }
}
