//! The two numbers under reduction, and the division step on them.

use super::followers::{Ledger, Observer};
use super::tally;
use crate::arch::Cpu;
use crate::limbs::add::{add, sub_limb};
use crate::limbs::div::schoolbook::short_quotient;
use crate::limbs::shift::funnel_left;
use crate::limbs::{self, Room, highest_difference, trim};

/// Two numbers in slices of one length, of which at least one has a top limb that is not zero.
/// The slices shrink with the numbers, and leave zeros behind.
pub(crate) struct Pair<'a> {
    pub(super) sides: [&'a mut [u64]; 2],
}

/// The side of the larger number, and the limbs of the other, trimmed.
pub(super) type Order = (usize, usize);

/// The top words of both numbers, from the highest bit of the larger.
#[derive(Clone, Copy)]
pub(super) struct Tops {
    pub(super) high: [u64; 2],
    /// The bits in the larger number.
    pub(super) bits: u64,
}

impl Tops {
    /// Whether the high words tell the next quotient, to within one. It then has at most 32 bits.
    #[inline(always)]
    pub(super) fn are_alike(&self) -> bool {
        self.high[0].min(self.high[1]) >> 32 != 0
    }

    /// Whether the next quotient is 1, and the one after it too large for a Lehmer step.
    #[inline(always)]
    pub(super) fn are_close(&self) -> bool {
        self.high[0].abs_diff(self.high[1]) >> 32 == 0
    }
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
        trim(if side == 0 { self.sides[0] } else { self.sides[1] })
    }

    /// The lowest limb of each number.
    #[inline(always)]
    pub(super) fn lowest(&self) -> [u64; 2] {
        [self.sides[0][0], self.sides[1][0]]
    }

    /// For numbers that are not both zero.
    #[inline(always)]
    pub(super) fn tops(&self) -> Tops {
        let [x, y] = self.limbs_at(self.len() - 1);
        let bits = 64 * self.len() as u64 - u64::from((x | y).leading_zeros());
        Tops { high: self.words(0, bits), bits }
    }

    /// The words of both numbers that lie so many below their [`Tops`].
    #[inline(always)]
    pub(super) fn words(&self, below: usize, bits: u64) -> [u64; 2] {
        let (at, shift) = (self.len().wrapping_sub(below + 1), bits.wrapping_neg() as u32);
        let (low, high) = (self.limbs_at(at.wrapping_sub(1)), self.limbs_at(at));
        [funnel_left(low[0], high[0], shift), funnel_left(low[1], high[1], shift)]
    }

    /// One limb of each number, or zeros outside the slices.
    #[inline(always)]
    fn limbs_at(&self, at: usize) -> [u64; 2] {
        if at < self.len() { [self.sides[0][at], self.sides[1][..self.len()][at]] } else { [0; 2] }
    }

    /// The side of the larger number, if they differ.
    #[inline(always)]
    fn larger_side(&self) -> Option<usize> {
        let [x, y] = &self.sides;
        highest_difference(x, &y[..x.len()]).map(|at| usize::from(x[at] < y[at]))
    }

    /// Of equal numbers, `tie` names the side.
    #[inline(always)]
    pub(super) fn order(&self, tie: impl FnOnce() -> usize) -> Order {
        let side = self.larger_side().unwrap_or_else(tie);
        (side, self.get(1 - side).len())
    }

    /// The number on one side, and the other.
    #[inline(always)]
    pub(super) fn from(&mut self, side: usize) -> [&mut [u64]; 2] {
        let [x, y] = &mut self.sides;
        if side == 0 { [x, y] } else { [y, x] }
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
        #[inline(never)]
        fn longer(x: &[u64], y: &[u64]) -> usize {
            trim(x).len().max(trim(y).len())
        }
        let (x, y) = (&*self.sides[0], &self.sides[1][..self.len()]);
        let mut len = x.len();
        // One limb less is as likely as not, so it takes no branch; two are rare.
        if let (&[.., x_next, x_top], &[.., y_next, y_top]) = (x, y)
            && x_next | y_next | x_top | y_top != 0
        {
            len -= usize::from(x_top | y_top == 0);
        } else {
            len = longer(x, y);
        }
        self.cut(len);
    }

    /// The lowest `skip` limbs of both numbers, and the rest.
    pub(super) fn split(&mut self, skip: usize) -> ([&[u64]; 2], Pair<'_>) {
        let [x, y] = &mut self.sides;
        let ((x_low, x), (y_low, y)) = (x.split_at_mut(skip), y.split_at_mut(skip));
        ([x_low, y_low], Pair { sides: [x, y] })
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
    #[inline(never)]
    pub(crate) fn divide(
        &mut self,
        floor: Option<u64>,
        ledger: &mut (impl Ledger + ?Sized),
        observer: &mut impl Observer,
        room: &mut Room<'_>,
    ) -> bool {
        if let (None, Some(tops)) = (floor, (self.len() > 0).then(|| self.tops()))
            && tops.are_alike()
        {
            self.divide_short(room.cpu(), tops.high, ledger, observer, room);
            return true;
        }
        let order = self.order(|| ledger.last_side());
        order.1 > 0 && self.divide_long(order, floor, ledger, observer, room)
    }

    /// The same without a floor, for numbers whose top words are alike.
    #[inline(always)]
    pub(super) fn divide_short(
        &mut self,
        cpu: Cpu,
        [x, y]: [u64; 2],
        ledger: &mut (impl Ledger + ?Sized),
        observer: &mut impl Observer,
        room: &mut Room<'_>,
    ) {
        let side = if x == y {
            self.larger_side().unwrap_or_else(|| ledger.last_side())
        } else {
            usize::from(x < y)
        };
        let [large, small] = self.from(side);
        let quotient = short_quotient(cpu, large, small, [x.max(y), x.min(y)]);
        tally::count(|steps| &mut steps.divisions);
        let shrinks = small.last() == Some(&0);
        observer.long_step(side, &[quotient]);
        ledger.quotient(side, &[quotient], room);
        self.cut(self.len() - usize::from(shrinks));
    }

    /// [`Pair::divide`], given the [`Pair::order`] of numbers that are not zero.
    #[inline(always)]
    pub(super) fn divide_long(
        &mut self,
        (side, len): Order,
        floor: Option<u64>,
        ledger: &mut (impl Ledger + ?Sized),
        observer: &mut impl Observer,
        room: &mut Room<'_>,
    ) -> bool {
        let [large, small] = self.from(side);
        let small = &small[..len];
        if floor.is_some_and(|floor| limbs::bits(small) <= floor) {
            return false;
        }
        let moved = long_division(side, large, small, floor, ledger, observer, room);
        // What is left is less than twice the divisor.
        let longer = floor.is_some() && large.get(len).is_some_and(|&limb| limb != 0);
        self.cut(len + usize::from(longer));
        moved
    }

    /// Drops limbs that are zero in both numbers.
    #[inline(always)]
    pub(super) fn cut(&mut self, len: usize) {
        let [x, y] = core::mem::take(&mut self.sides);
        self.sides = [&mut x[..len], &mut y[..len]];
    }
}

/// It takes the numbers apart from their pair, so that the caller can keep that in registers.
#[inline(never)]
fn long_division(
    side: usize,
    large: &mut [u64],
    small: &[u64],
    floor: Option<u64>,
    ledger: &mut (impl Ledger + ?Sized),
    observer: &mut impl Observer,
    room: &mut Room<'_>,
) -> bool {
    tally::count(|steps| &mut steps.divisions);
    room.div_rem(large, small, |rest, quotient, room| {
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
    })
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
