//! The first division of two numbers of unlike lengths, kept apart so that all else is on numbers of
//! the shorter length.

use crate::limbs::add::add;
use crate::limbs::div::div_rem;
use crate::limbs::mul::mul;
use crate::limbs::{Buffer, Scratch};

pub(crate) struct FirstDivision<'a> {
    /// The side of the longer number.
    pub(crate) side: usize,
    quotient: Buffer<'a>,
}

impl<'a> FirstDivision<'a> {
    /// For trimmed operands that are not zero. Also returns the remainder, as long as the divisor.
    #[inline(always)]
    pub(crate) fn new(operands: [&[u64]; 2], s: &mut Scratch<'a>) -> (Self, Buffer<'a>) {
        let side = usize::from(operands[0].len() < operands[1].len());
        let (mut rest, short) = (s.copy(operands[side]), operands[1 - side]);
        let quotient = div_rem(&mut rest, short, s);
        rest.truncate(short.len());
        (Self { side, quotient }, rest)
    }

    /// Multiplies a trimmed column by the matrix of this step.
    #[inline(always)]
    pub(crate) fn lift<'s>(&self, column: &mut [Buffer<'s>; 2], s: &mut Scratch<'s>) {
        let (own, other) = (&column[self.side], &column[1 - self.side]);
        if other.is_empty() {
            return;
        }
        let len = self.quotient.len() + other.len();
        let mut sum = s.take(len.max(own.len()) + 1);
        mul(&mut sum[..len], &self.quotient, other, s);
        sum[len..].fill(0);
        add(s.cpu(), &mut sum, own);
        column[self.side] = sum.trimmed();
    }
}
