//! A record of the driver's matrices, to be multiplied out afterwards from the last to the first.
//!
//! In that order a vector is never much longer than the matrix that it meets, which keeps the work
//! balanced; and one column yields both cofactors, with no division at the end.

use super::ledger::{Ledger, WordMatrix};
use crate::arch::Cpu;
use crate::limbs::add::add;
use crate::limbs::div::div_rem;
use crate::limbs::mul::matrix::{Action, Entries, apply, quarters};
use crate::limbs::mul::{add_product, mul};
use crate::limbs::{Buffer, Scratch, compare, trim};

/// What a record holds. The values 0 and 1 are a quotient on that side.
const WORD_MATRIX: u64 = 2;
const MATRIX: u64 = 3;

/// Each record is its limbs, then one word of `4·(their count) + kind`.
pub(crate) struct Tape<'a> {
    words: Buffer<'a>,
    len: usize,
    /// The limbs of the pair that the records start from.
    limbs: usize,
    /// A step before all records: its side and its quotient.
    lead: Option<(usize, Buffer<'a>)>,
}

impl<'a> Tape<'a> {
    /// A tape for trimmed operands, and the two sides of the pair that it starts from.
    ///
    /// If one operand is much the longer, the first division is done here, so that neither the pair
    /// nor the tape takes more room than the shorter one needs. That must not be zero then.
    #[inline(always)]
    pub(crate) fn start(operands: [&[u64]; 2], s: &mut Scratch<'a>) -> (Self, [Buffer<'a>; 2]) {
        let side = usize::from(operands[0].len() < operands[1].len());
        let (long, short) = (operands[side], operands[1 - side]);
        let (lead, mut sides);
        if long.len() > 2 * short.len() {
            let mut rest = s.copy(long);
            lead = Some((side, div_rem(&mut rest, short, s)));
            rest.truncate(short.len());
            sides = [rest, s.copy(short)];
            sides.swap(0, side);
        } else {
            (lead, sides) =
                (None, [s.padded(operands[0], long.len()), s.padded(operands[1], long.len())]);
        }
        // A Lehmer step takes five words and removes most of a limb; one that is cut short by
        // a 30-bit quotient takes up to sixteen for a limb, which only short pairs have room for.
        let limbs = sides[0].len();
        (
            Self { words: s.take_growing(7 * limbs + 9 * limbs.min(64) + 8), len: 0, limbs, lead },
            sides,
        )
    }

    /// Gives back what the tape grew to.
    #[inline(always)]
    pub(crate) fn end(self, s: &mut Scratch<'_>) {
        s.keep(self.words);
    }

    #[inline(always)]
    fn push(&mut self, kind: u64, count: usize) -> &mut [u64] {
        let start = self.len;
        self.len += count + 1;
        if self.len > self.words.len() {
            self.words.grow(2 * self.len);
        }
        let record = &mut self.words[start..self.len];
        record[count] = 4 * count as u64 + kind;
        &mut record[..count]
    }

    /// The kind and the limbs of each record, from the last to the first.
    #[inline]
    fn records(&self) -> impl Iterator<Item = (u64, &[u64])> {
        let mut rest = &self.words[..self.len];
        core::iter::from_fn(move || {
            let (header, body) = rest.split_last()?;
            let record;
            (rest, record) = body.split_at(body.len() - (header / 4) as usize);
            Some((header % 4, record))
        })
    }

    /// The product of the whole tape with `column`, trimmed. Its entries are known to be no larger
    /// than the operands.
    #[inline(always)]
    pub(crate) fn times<'s>(&self, column: [u64; 2], s: &mut Scratch<'s>) -> [Buffer<'s>; 2] {
        let mut product = self.records_times(column, s);
        if let Some((side, quotient)) = &self.lead {
            let (own, other) = (&product[*side], &product[1 - side]);
            let len = quotient.len() + other.len();
            let mut sum = s.take(len.max(own.len()) + 1);
            mul(&mut sum[..len], quotient, other, s);
            sum[len..].fill(0);
            add(s.cpu(), &mut sum, own);
            product[*side] = sum.trimmed();
        }
        product
    }

    #[inline(always)]
    fn records_times<'s>(&self, column: [u64; 2], s: &mut Scratch<'s>) -> [Buffer<'s>; 2] {
        let (cpu, limbs) = (s.cpu(), self.limbs);
        let (mut first, mut second) = (s.take(limbs + 1), s.take(limbs + 1));
        let (x, y) = (&mut *first, &mut *second);
        (x[0], y[0]) = (column[0], column[1]);
        let mut len = 1;
        for (kind, record) in self.records() {
            if let (WORD_MATRIX, &[m00, m01, m10, m11]) = (kind, record) {
                [x[len], y[len]] =
                    cpu.mix::<false>(&mut x[..len], &mut y[..len], [m00, m01, m10, m11]);
                len += usize::from(x[len] | y[len] != 0);
                continue;
            }
            if kind < WORD_MATRIX && trim(if kind == 0 { &y[..len] } else { &x[..len] }).is_empty()
            {
                continue;
            }
            let grown = (len + 1 + if kind == MATRIX { record.len() / 4 } else { record.len() })
                .min(limbs + 1);
            let (x, y) = (&mut x[..grown], &mut y[..grown]);
            x[len..].fill(0);
            y[len..].fill(0);
            match kind {
                0 => add_product(x, trim(y), record, s),
                1 => add_product(y, trim(x), record, s),
                _ => apply(quarters(record), None, Action::Column, [x, y], len, s),
            }
            len = trim(x).len().max(trim(y).len());
        }
        first.truncate(len);
        second.truncate(len);
        [first.trimmed(), second.trimmed()]
    }
}

impl Ledger for Tape<'_> {
    #[inline]
    fn word_matrix(&mut self, m: WordMatrix, _: Cpu) {
        self.push(WORD_MATRIX, 4).copy_from_slice(&m);
    }

    fn quotient(&mut self, side: usize, quotient: &[u64], _: &mut Scratch<'_>) {
        self.push(side as u64, quotient.len()).copy_from_slice(quotient);
    }

    fn matrix(&mut self, entries: Entries<'_>, _: &mut Scratch<'_>) {
        let len = entries[0].len();
        for (target, entry) in self.push(MATRIX, 4 * len).chunks_exact_mut(len).zip(entries) {
            target.copy_from_slice(entry);
        }
    }

    fn last_side(&self) -> usize {
        match self.records().next() {
            None => 0,
            Some((side @ 0..WORD_MATRIX, _)) => side as usize,
            // A step on side 0 adds the first column to the second, and one on side 1 the reverse.
            Some((_, record)) => {
                let [m00, m01, m10, m11] = quarters(record);
                usize::from(compare(m00, m01).is_ge() && compare(m10, m11).is_ge())
            }
        }
    }
}
