//! Euclid's algorithm, stopped at the first remainder within a bound.

use super::euclid::{self, unit};
use super::followers::erased;
use super::pair::Pair;
use super::prepare::FirstDivision;
use super::tape::Tape;
use crate::limbs::{Buffer, Room, Scratch, trim};

pub(crate) struct Stopped<'s> {
    /// Where that remainder stands. The one before it is on the other side.
    pub(crate) side: usize,
    sides: [Buffer<'s>; 2],
    division: Option<FirstDivision<'s>>,
    tape: Tape<'s>,
}

impl<'s> Stopped<'s> {
    /// For trimmed operands that are not within the bound; see [`euclid::to_bound`].
    pub(crate) fn new(
        operands: [&[u64]; 2],
        bits: u64,
        is_within: &dyn Fn(&[u64], &mut Scratch<'_>) -> bool,
        s: &mut Scratch<'s>,
    ) -> Self {
        let [a, b] = operands;
        let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
        let (division, mut sides);
        if long > 2 * short {
            let (step, rest) = FirstDivision::new(operands, s);
            sides = [rest, s.copy(operands[1 - step.side])];
            sides.swap(0, step.side);
            division = Some(step);
        } else {
            (division, sides) = (None, [s.padded(a, long), s.padded(b, long)]);
        }
        let mut tape = Tape::new(sides[0].len(), false, s);
        let [first, second] = &mut sides;
        let is_within = |value: &[u64], room: &mut Room<'_>| match room {
            Room::Scratch(s) => is_within(value, s),
            Room::Arrays(..) => unreachable!("the room is made of scratch"),
        };
        let mut pair = Pair::new([first, second]);
        let side = euclid::to_bound(&mut pair, bits, &is_within, erased(&mut tape), &mut s.room());
        Self { side, sides, division, tape }
    }

    /// The remainder on one side, trimmed.
    #[inline]
    pub(crate) fn value(&self, side: usize) -> &[u64] {
        trim(&self.sides[side])
    }

    /// Its cofactors `[y, x]`, trimmed: it is `x·a − y·b` on side 0, and the negative on side 1.
    pub(crate) fn column<'t>(&self, side: usize, s: &mut Scratch<'t>) -> [Buffer<'t>; 2] {
        let mut column = self.tape.times(unit(side), true, s);
        if let Some(division) = &self.division {
            division.lift(column.each_mut(), s);
        }
        column
    }

    /// See [`Tape::end`].
    #[inline(always)]
    pub(crate) fn end(self, s: &mut Scratch<'_>) {
        self.tape.end(s);
    }
}
