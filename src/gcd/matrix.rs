//! The matrices of Euclidean steps.
//!
//! Each has determinant 1 and no negative entry, and `(pair before) = M·(pair after)`. Such a matrix
//! is a product of subtraction steps in one way only; so if it leaves both numbers positive, its
//! steps are the start of Euclid's algorithm on them.

use super::followers::Ledger;
use super::word_matrix::WordMatrix;
use crate::arch::Cpu;
use crate::limbs::mul::matrix::{Action, Entries, Spectra, apply, quarters, rows_mut};
use crate::limbs::{Buffer, Room, Scratch, trim};

/// A matrix whose entries have `len` limbs; the limbs above are arbitrary.
pub(crate) struct Matrix<'a> {
    limbs: Buffer<'a>,
    len: usize,
}

impl<'a> Matrix<'a> {
    /// The identity, with room for entries below 2^bits.
    pub(super) fn identity(bits: u64, s: &mut Scratch<'a>) -> Self {
        let mut limbs = s.take(4 * ((bits / 64) as usize + 2));
        let [[m00, m01], [m10, m11]] = rows_mut(&mut limbs);
        (m00[0], m01[0], m10[0], m11[0]) = (1, 0, 0, 1);
        Self { limbs, len: 1 }
    }

    #[inline]
    pub(crate) fn entries(&self) -> Entries<'_> {
        let ([m00, m01, m10, m11], len) = (quarters(&self.limbs), self.len);
        [&m00[..len], &m01[..len], &m10[..len], &m11[..len]]
    }

    pub(super) fn is_identity(&self) -> bool {
        matches!(self.entries(), [_, [0], [0], _])
    }

    /// Lets `update` work on the rows, extended by up to `more` zero limbs. It gets their old length.
    pub(super) fn grow(&mut self, more: usize, update: impl FnOnce([[&mut [u64]; 2]; 2], usize)) {
        let old = self.len;
        self.len = (old + more).min(self.limbs.len() / 4);
        let rows = rows_mut(&mut self.limbs).map(|row| {
            row.map(|entry| {
                entry[old..self.len].fill(0);
                &mut entry[..self.len]
            })
        });
        update(rows, old);
        self.len = self.entries().iter().fold(1, |len, entry| len.max(trim(entry).len()));
    }

    /// Multiplies by `other` on the right, reusing what there is of both in the transform domain.
    pub(super) fn multiply(
        &mut self,
        own: Option<Spectra<'_>>,
        other: Entries<'_>,
        others: Option<&Spectra<'_>>,
        s: &mut Scratch<'_>,
    ) {
        self.grow(other[0].len() + 1, |rows, len| match (own, others) {
            (Some(own), Some(others)) if own.matches(others) => own.multiply(rows, others, s),
            _ => rows.into_iter().for_each(|row| apply(other, others, Action::Row, row, len, s)),
        });
    }
}

impl Ledger for Matrix<'_> {
    #[inline]
    fn word_matrix(&mut self, m: WordMatrix, cpu: Cpu) {
        let (len, mut any) = (self.len, 0);
        for [x, y] in rows_mut(&mut self.limbs) {
            [x[len], y[len]] = cpu.mix::<false>(&mut x[..len], &mut y[..len], m.transposed().0);
            any |= x[len] | y[len];
        }
        self.len += usize::from(any != 0);
    }

    fn quotient(&mut self, side: usize, quotient: &[u64], room: &mut Room<'_>) {
        self.grow(quotient.len() + 1, |rows, _| {
            for [first, second] in rows {
                let (source, target) = if side == 0 { (first, second) } else { (second, first) };
                room.add_product(target, trim(source), quotient);
            }
        });
    }
}
