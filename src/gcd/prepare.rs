//! What every operation does first: it looks for zeros, twos and exact multiples, and then asks for the route.

use super::dispatch::{Route, Task, route};
use crate::limbs::add::add;
use crate::limbs::div::{div_rem, dividing_side};
use crate::limbs::mul::mul;
use crate::limbs::{Buffer, Scratch, past_needless_twos, past_zero_limbs, trim};

#[derive(Clone, Copy)]
pub(super) struct Prepared<'a> {
    task: Task,
    /// They are trimmed, and only on the route `Divisor` can one be zero. For a gcd or a symbol, they have lost whole
    /// limbs of twos. The other twos stay, since a shift would cost a pass.
    pub(super) operands: [&'a [u64]; 2],
    /// For a gcd, the twos that the operands shared.
    pub(super) twos: u64,
    pub(super) route: Route,
}

impl<'a> Prepared<'a> {
    /// For trimmed operands.
    #[inline(always)]
    pub(super) fn new(task: Task, operands: [&'a [u64]; 2]) -> Self {
        Self::of(task, operands, false)
    }

    /// What is left after the first division. Its `twos` may be fewer.
    #[inline(always)]
    pub(super) fn after(self, division: &FirstDivision<'_>, rest: &'a [u64]) -> Self {
        division.leaves(self.task, self.operands, rest)
    }

    /// With an index, the operands could not stay in registers.
    #[inline(always)]
    pub(super) fn operand(&self, side: usize) -> &'a [u64] {
        if side == 0 { self.operands[0] } else { self.operands[1] }
    }

    /// Puts each operand on the other side.
    #[inline(always)]
    pub(super) fn swap(&mut self) {
        self.operands.reverse();
        if let Route::Divisor(side) = &mut self.route {
            *side = 1 - *side;
        }
    }

    /// For a gcd, the most limbs that it can have.
    #[inline(always)]
    pub(super) fn gcd_limbs(&self) -> usize {
        match (self.route, self.operands) {
            (Route::Divisor(side), _) => self.operand(side).len(),
            (_, [a, b]) => a.len().min(b.len()) + (self.twos / 64) as usize,
        }
    }

    #[inline(always)]
    fn of(task: Task, whole: [&'a [u64]; 2], divided: bool) -> Self {
        if whole[0].is_empty() || whole[1].is_empty() {
            let route = Route::Divisor(whole[0].is_empty().into());
            return Self { task, operands: whole, twos: 0, route };
        }
        let (operands, twos) = match task {
            Task::Gcd(_) => past_needless_twos(whole),
            Task::Symbol => ([past_zero_limbs(whole[0]), past_zero_limbs(whole[1])], 0),
            Task::Inverse | Task::Cofactors => (whole, 0),
        };
        let Some(side) = dividing_side(operands) else {
            return Self { task, operands, twos, route: route(task, operands, divided) };
        };
        // The divisor has no more twos than its multiple, so the gcd is that with the shared zero limbs again.
        let restored =
            |at: usize| &whole[at][whole[at].len() - operands[at].len() - (twos / 64) as usize..];
        let operands = if twos < 64 { operands } else { [restored(0), restored(1)] };
        Self { task, operands, twos, route: Route::Divisor(side) }
    }
}

/// The division of two numbers of unlike lengths, kept apart so that all else is on numbers of the shorter length.
pub(super) struct FirstDivision<'a> {
    /// The side of the longer number.
    pub(super) side: usize,
    quotient: Buffer<'a>,
}

impl<'a> FirstDivision<'a> {
    /// For trimmed operands that are not zero. Also returns the remainder, as long as the divisor.
    #[inline(always)]
    pub(super) fn new(operands: [&[u64]; 2], s: &mut Scratch<'a>) -> (Self, Buffer<'a>) {
        let side = usize::from(operands[0].len() < operands[1].len());
        let (mut rest, short) = (s.copy(operands[side]), operands[1 - side]);
        let quotient = div_rem(&mut rest, short, s);
        rest.truncate(short.len());
        (Self { side, quotient }, rest)
    }

    /// The pair in which the remainder has taken the place of the longer operand.
    #[inline(always)]
    pub(super) fn leaves<'p>(
        &self,
        task: Task,
        [a, b]: [&'p [u64]; 2],
        rest: &'p [u64],
    ) -> Prepared<'p> {
        Prepared::of(task, if self.side == 0 { [trim(rest), b] } else { [a, trim(rest)] }, true)
    }

    /// Multiplies a trimmed column by the matrix of this step.
    pub(super) fn lift<'s>(&self, [y, x]: [&mut Buffer<'s>; 2], s: &mut Scratch<'s>) {
        let (own, other) = if self.side == 0 { (y, x) } else { (x, y) };
        if other.is_empty() {
            return;
        }
        let len = self.quotient.len() + other.len();
        let mut sum = s.take(len.max(own.len()) + 1);
        mul(&mut sum[..len], &self.quotient, other, s);
        sum[len..].fill(0);
        add(s.cpu(), &mut sum, own);
        *own = sum.trimmed();
    }
}
