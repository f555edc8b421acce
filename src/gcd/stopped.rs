//! Euclid's algorithm, stopped at the first remainder within a bound.

use super::euclid::{self, Goal, NEAR_BITS};
use super::lead::Lead;
use super::pair::Pair;
use super::tape::{End, Tape};
use crate::limbs::{self, Buffer, Scratch, compare, trim};

pub(crate) struct Stopped<'s> {
    /// Where that remainder stands. The one before it is on the other side.
    pub(crate) side: usize,
    sides: [Buffer<'s>; 2],
    lead: Option<Lead<'s>>,
    tape: Tape<'s>,
}

impl<'s> Stopped<'s> {
    /// For trimmed operands that are not within the bound. Zero is; nothing from 2^bits on is; and all
    /// that is a few bits shorter is.
    #[inline(always)]
    pub(crate) fn new(
        operands: [&[u64]; 2],
        bits: u64,
        is_within: impl Fn(&[u64], &mut Scratch<'_>) -> bool,
        s: &mut Scratch<'s>,
    ) -> Self {
        let [a, b] = operands;
        let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
        let (lead, mut sides);
        if long > 2 * short {
            let (step, rest) = Lead::divide(operands, s);
            sides = [rest, s.copy(operands[1 - step.side])];
            sides.swap(0, step.side);
            lead = Some(step);
        } else {
            (lead, sides) = (None, [s.padded(a, long), s.padded(b, long)]);
        }
        let mut tape = Tape::new(sides[0].len(), s);
        let [first, second] = &mut sides;
        let mut pair = Pair::new([first, second]);
        let side = loop {
            if limbs::bits(pair.get(0)).min(limbs::bits(pair.get(1))) > bits + NEAR_BITS {
                euclid::reduce(&mut pair, Goal::TowardsFloor(bits), &mut tape, &mut (), s);
            }
            let side = usize::from(compare(pair.get(0), pair.get(1)).is_ge());
            if is_within(pair.get(side), s) {
                break side;
            }
            pair.divide(None, &mut tape, &mut (), s);
        };
        Self { side, sides, lead, tape }
    }

    /// The remainder on one side, trimmed.
    #[inline]
    pub(crate) fn value(&self, side: usize) -> &[u64] {
        trim(&self.sides[side])
    }

    /// Its cofactors `[y, x]`, trimmed: it is `x·a − y·b` on side 0, and the negative on side 1.
    #[inline(always)]
    pub(crate) fn column<'t>(&self, side: usize, s: &mut Scratch<'t>) -> [Buffer<'t>; 2] {
        let mut column = self.tape.times(End::on(side).column, true, s);
        if let Some(lead) = &self.lead {
            lead.lift(&mut column, s);
        }
        column
    }

    /// See [`Tape::end`].
    #[inline(always)]
    pub(crate) fn end(self, s: &mut Scratch<'_>) {
        self.tape.end(s);
    }
}
