//! A record of the driver's matrices, to be multiplied out afterwards from the last to the first.
//!
//! In that order a vector is never much longer than the matrix that it meets, which keeps the work
//! balanced; and one column yields both cofactors, with no division at the end.

use super::dispatch::Handover;
use super::euclid;
use super::followers::Ledger;
use super::pair::Order;
use super::stein::Registers;
use super::word_matrix::WordMatrix;
use crate::arch::Cpu;
use crate::limbs::mul::add_product;
use crate::limbs::mul::matrix::{Action, Entries, apply, quarters};
use crate::limbs::{Buffer, Room, Scratch, compare, floats, trim};

/// What a record holds. The values 0 and 1 are a quotient on that side.
const WORD_MATRIX: u64 = 2;
/// A word matrix whose entries suit `Cpu::mix_floats`. These come in long runs.
const NARROW_MATRIX: u64 = 3;
const MATRIX: u64 = 4;
const KINDS: u64 = 8;

/// From this length, a column goes through narrow matrices faster in float digits.
const FLOAT_LIMBS: usize = 10;

/// From this length, it pays to multiply the first word matrices into a row and not the column.
const ROW_LIMBS: usize = 16;

/// Each record is its limbs, then one word of `KINDS·(their count) + kind`.
pub(crate) struct Tape<'a> {
    words: Buffer<'a>,
    len: usize,
    /// The words before the first record that is no plain word matrix, if there is one.
    plain: usize,
    /// The limbs of the pair that the records start from.
    limbs: usize,
}

impl<'a> Tape<'a> {
    /// A tape for Euclid's steps on a pair of this many limbs, and perhaps for Stein's `batches`.
    #[inline(always)]
    pub(crate) fn new(limbs: usize, batches: bool, s: &mut Scratch<'a>) -> Self {
        // A record of five words removes most of a limb, or in a batch 37 bits. A Lehmer step that is cut
        // short by a 30-bit quotient takes up to sixteen for a limb, which only short pairs have room for.
        let each = if batches { 10 } else { 7 };
        let words = s.take_growing(each * limbs + (16 - each) * limbs.min(64) + 8);
        Self { words, len: 0, plain: usize::MAX, limbs }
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
        if kind != WORD_MATRIX {
            self.plain = self.plain.min(start);
        }
        if self.len > self.words.len() {
            self.words.grow(2 * self.len);
        }
        let record = &mut self.words[start..self.len];
        record[count] = KINDS * count as u64 + kind;
        &mut record[..count]
    }

    #[inline(always)]
    pub(crate) fn push_word_matrix(&mut self, m: WordMatrix) {
        self.push(WORD_MATRIX, 4).copy_from_slice(&m.0);
    }

    #[inline(always)]
    pub(crate) fn push_narrow_matrix(&mut self, m: WordMatrix) {
        self.push(NARROW_MATRIX, 4).copy_from_slice(&m.0);
    }

    /// Records [`euclid::lead`].
    #[inline(never)]
    pub(super) fn lead(
        &mut self,
        registers: &mut Registers<'_>,
        handover: Handover,
        s: &mut Scratch<'_>,
    ) -> Option<Order> {
        s.cpu().specialised(
            #[inline(always)]
            |cpu| {
                registers.with_pair(
                    #[inline(always)]
                    |pair| euclid::lead::<1>(cpu, pair, handover, self, &mut (), &mut s.room()),
                )
            },
        )
    }

    #[inline(always)]
    fn records(&self) -> Records<'_> {
        Records(&self.words[..self.len])
    }

    /// The product of the whole tape with `column`, trimmed. Its entries are known to be no larger
    /// than the operands. Unless `wants_first`, the first may be left out.
    pub(crate) fn times<'s>(
        &self,
        column: [u64; 2],
        wants_first: bool,
        s: &mut Scratch<'s>,
    ) -> [Buffer<'s>; 2] {
        let count = match self.plain / 5 {
            _ if wants_first || self.limbs < ROW_LIMBS => 0,
            // Before a long quotient, even one matrix meets a long column.
            all if all < self.limbs / 2 => all,
            all => all.min(self.len / 10),
        };
        let (head, rest) = self.words[..self.len].split_at(5 * count);
        let column = self.records_times(Records(rest), column, s);
        if count == 0 { column } else { [s.take(0), bottom_row_times(head, &column, s)] }
    }

    #[inline(always)]
    fn records_times<'s>(
        &self,
        mut records: Records<'_>,
        column: [u64; 2],
        s: &mut Scratch<'s>,
    ) -> [Buffer<'s>; 2] {
        let (cpu, limbs) = (s.cpu(), self.limbs);
        let (mut first, mut second) = (s.take(limbs + 1), s.take(limbs + 1));
        let (x, y) = (&mut *first, &mut *second);
        (x[0], y[0]) = (column[0], column[1]);
        let mut len = 1;
        while let Some((kind, record)) = records.next() {
            if let (WORD_MATRIX | NARROW_MATRIX, &[m00, m01, m10, m11]) = (kind, record) {
                [x[len], y[len]] =
                    cpu.mix::<false>(&mut x[..len], &mut y[..len], [m00, m01, m10, m11]);
                len += usize::from(x[len] | y[len] != 0);
                if kind == NARROW_MATRIX && len >= FLOAT_LIMBS {
                    len = times_narrow(&mut records, [&mut x[..limbs], &mut y[..limbs]], len, s);
                }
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

/// The kind and the limbs of each record, from the last to the first.
#[derive(Clone, Copy)]
struct Records<'a>(&'a [u64]);

impl<'a> Iterator for Records<'a> {
    type Item = (u64, &'a [u64]);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (header, body) = self.0.split_last()?;
        let record;
        (self.0, record) = body.split_at(body.len() - (header / KINDS) as usize);
        Some((header % KINDS, record))
    }
}

/// The second entry of the product of word matrices with a trimmed column. The row and the column
/// each grow to half the length, which with their product takes a quarter less than a whole column.
#[inline(never)]
fn bottom_row_times<'s>(
    matrices: &[u64],
    column: &[Buffer<'_>; 2],
    s: &mut Scratch<'s>,
) -> Buffer<'s> {
    let (cpu, matrices) = (s.cpu(), matrices.as_chunks().0);
    let (mut x, mut y) = (s.take(matrices.len() + 1), s.take(matrices.len() + 1));
    (x[0], y[0]) = (0, 1);
    let mut len = 1;
    for &[m00, m01, m10, m11, _] in matrices {
        let m = WordMatrix([m00, m01, m10, m11]).transposed().0;
        [x[len], y[len]] = cpu.mix::<false>(&mut x[..len], &mut y[..len], m);
        len += usize::from(x[len] | y[len] != 0);
    }
    let mut sum = s.padded(&[], len + column[0].len().max(column[1].len()) + 1);
    // Row by row: a product in vectors would lower the clock of some CPUs for the whole inverse.
    for (row, entry) in [x, y].iter().zip(column) {
        for (at, &limb) in row[..len].iter().enumerate() {
            add_product(&mut sum[at..], &[limb], entry, s);
        }
    }
    sum.trimmed()
}

/// Multiplies a column of `len` limbs by the narrow matrices that come next. The slices hold the
/// product; returns its length.
#[inline(never)]
fn times_narrow(
    records: &mut Records<'_>,
    [x_limbs, y_limbs]: [&mut [u64]; 2],
    len: usize,
    s: &mut Scratch<'_>,
) -> usize {
    let (cpu, mut s) = (s.cpu(), s.frame());
    // Signed digits may run one ahead of the value, and the kernel needs a zero above them.
    let mut buffer = s.take(2 * (floats::digits_for(x_limbs.len()) + 2).next_multiple_of(8));
    let half = buffer.len() / 2;
    let (x, y) = buffer.split_at_mut(half);
    cpu.with_floats(
        #[inline(always)]
        |cpu| {
            floats::cut(cpu, x, &x_limbs[..len]);
            floats::cut(cpu, y, &y_limbs[..len]);
            let (mut digits, mut ahead) = (floats::digits_for(len), *records);
            while let Some((NARROW_MATRIX, &[m00, m01, m10, m11])) = ahead.next() {
                cpu.mix_floats(x, y, digits + 1, [m00, m01, m10, m11]);
                // A zero may have its sign bit set.
                digits += usize::from((x[digits] | y[digits]) << 1 != 0);
                *records = ahead;
            }
            let len = floats::limbs_for(digits).min(x_limbs.len());
            floats::join(&mut x_limbs[..len], x);
            floats::join(&mut y_limbs[..len], y);
            trim(&x_limbs[..len]).len().max(trim(&y_limbs[..len]).len())
        },
    )
}

impl Ledger for Tape<'_> {
    #[inline(always)]
    fn word_matrix(&mut self, m: WordMatrix, _: Cpu) {
        self.push_word_matrix(m);
    }

    fn quotient(&mut self, side: usize, quotient: &[u64], _: &mut Room<'_>) {
        let &[word @ ..0x4000_0000_0000_0000] = quotient else {
            return self.push(side as u64, quotient.len()).copy_from_slice(quotient);
        };
        // Each record costs a pass over the column, so a short quotient joins the matrix before it.
        if let [.., m00, m01, m10, m11, header] = &mut self.words[..self.len]
            && *header % KINDS == WORD_MATRIX
            && let m = WordMatrix([*m00, *m01, *m10, *m11])
            && m.spread().leading_zeros() + word.leading_zeros() >= 64 + 4
        {
            [*m00, *m01, *m10, *m11] = m.then_step(side, word).0;
        } else if self.limbs < ROW_LIMBS || self.plain == usize::MAX && self.len < 5 * 3 {
            // On a short column, a general product costs more than the three of a matrix that it saves.
            // At the start, a matrix can go into a row.
            self.push_word_matrix(WordMatrix::step(side, word));
        } else {
            self.push(side as u64, 1)[0] = word;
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

    fn matrix(&mut self, entries: Entries<'_>) {
        let len = entries[0].len();
        for (target, entry) in self.push(MATRIX, 4 * len).chunks_exact_mut(len).zip(entries) {
            target.copy_from_slice(entry);
        }
    }
}
