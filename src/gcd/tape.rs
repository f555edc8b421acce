//! A record of the driver's matrices, to be multiplied out afterwards from the last to the first.
//!
//! In that order a vector is never much longer than the matrix that it meets, which keeps the work
//! balanced; and one column yields both cofactors, with no division at the end.

use super::matrix::{Matrix, WordMatrix};
use super::observer::Ledger;
use crate::arch::Cpu;
use crate::limbs::mul::add_product;
use crate::limbs::mul::matrix::{Action, apply, quarters};
use crate::limbs::{Buffer, Scratch, compare, trim};
use crate::parallel;

/// What a record holds. The values 0 and 1 are a quotient on that side.
const WORD_MATRIX: u64 = 2;
const MATRIX: u64 = 3;

/// Each record is its limbs, then one word of `4·(their count) + kind`.
pub(crate) struct Tape<'a> {
    words: Buffer<'a>,
    len: usize,
}

impl<'a> Tape<'a> {
    /// The words set aside for a pair of `limbs` limbs: about six a limb for most, and up to twice
    /// that for chains of 32-bit quotients. The tape grows if it must.
    pub(crate) fn capacity(limbs: usize) -> usize {
        6 * limbs + (8 * limbs).min(1 << 13) + 8
    }

    #[inline]
    pub(crate) fn new(limbs: usize, s: &mut Scratch<'a>) -> Self {
        Self { words: s.take(Self::capacity(limbs)), len: 0 }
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

    /// The product of the whole tape with `column`, trimmed. Its entries are known to fit `limbs`.
    #[inline(always)]
    pub(crate) fn times<'s>(
        &self,
        column: [u64; 2],
        limbs: usize,
        s: &mut Scratch<'s>,
    ) -> [Buffer<'s>; 2] {
        let cpu = s.cpu();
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
            parallel::enter_if(s.is_worth_threads(grown), || match kind {
                0 => add_product(x, trim(y), record, s),
                1 => add_product(y, trim(x), record, s),
                _ => apply(quarters(record), None, Action::Column, [x, y], len, s),
            });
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

    fn matrix(&mut self, m: &Matrix<'_>, _: &mut Scratch<'_>) {
        let (entries, len) = (m.entries(), m.entries()[0].len());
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
