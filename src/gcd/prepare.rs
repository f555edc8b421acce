//! What every operation does first: it looks for zeros, twos and exact multiples, and then asks for the route.

use super::dispatch::{Route, Task, route};
use crate::limbs::add::add;
use crate::limbs::div::{div_rem, dividing_side};
use crate::limbs::mul::mul;
use crate::limbs::{Buffer, Scratch, past_needless_twos, trim};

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
    #[inline(never)]
    pub(super) fn after(mut self, division: &FirstDivision<'_>, rest: &'a [u64]) -> Self {
        self.operands[division.side] = trim(rest);
        Self::of(self.task, self.operands, true)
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
            (Route::Divisor(side), _) => self.operands[side].len(),
            (_, [a, b]) => a.len().min(b.len()) + (self.twos / 64) as usize,
        }
    }

    #[inline(always)]
    fn of(task: Task, whole: [&'a [u64]; 2], divided: bool) -> Self {
        if let Some(zero) = whole.iter().position(|operand| operand.is_empty()) {
            return Self { task, operands: whole, twos: 0, route: Route::Divisor(1 - zero) };
        }
        let (mut operands, twos) = match task {
            Task::Gcd(_) | Task::Symbol => past_needless_twos(whole),
            Task::Inverse | Task::Cofactors => (whole, 0),
        };
        let Some(side) = dividing_side(operands) else {
            return Self { task, operands, twos, route: route(task, operands, divided) };
        };
        // The divisor has no more twos than its multiple, so the gcd is that with the shared zero limbs again.
        let len = operands[side].len() + (twos / 64) as usize;
        operands[side] = &whole[side][whole[side].len() - len..];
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

    /// Multiplies a trimmed column by the matrix of this step.
    #[inline(always)]
    pub(super) fn lift<'s>(
        &self,
        mut column: [Buffer<'s>; 2],
        s: &mut Scratch<'s>,
    ) -> [Buffer<'s>; 2] {
        let (own, other) = (&column[self.side], &column[1 - self.side]);
        if other.is_empty() {
            return column;
        }
        let len = self.quotient.len() + other.len();
        let mut sum = s.take(len.max(own.len()) + 1);
        mul(&mut sum[..len], &self.quotient, other, s);
        sum[len..].fill(0);
        add(s.cpu(), &mut sum, own);
        column[self.side] = sum.trimmed();
        column
    }
}
