//! The matrix of a run of Euclid's steps, which takes a pair to a later one.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::euclid;
use super::field::{Field, trimmed};
use super::product::add_product;
use super::spectra::Spectra;
use crate::limbs::Scratch;

pub(super) type Pair = [Vec<u64>; 2];

/// By rows.
pub(super) struct Matrix(pub(super) [Pair; 2]);

impl Matrix {
    /// The step with this negated quotient.
    pub(super) fn of_step(f: Field, quotient: Vec<u64>) -> Self {
        Self([[Vec::new(), vec![f.one]], [vec![f.one], quotient]])
    }

    /// The steps of [`euclid::reduce`], and what they leave of the first polynomial.
    pub(super) fn of_steps(
        f: Field,
        [a, b]: Pair,
        floor: usize,
        s: &Scratch<'_>,
    ) -> (Self, Vec<u64>) {
        let room = a.len() - floor + 1;
        let constant = |value: &[u64]| {
            let mut entry = Vec::with_capacity(room);
            entry.extend_from_slice(value);
            entry
        };
        let mut rows =
            [[a, constant(&[f.one]), constant(&[])], [b, constant(&[]), constant(&[f.one])]];
        euclid::reduce(f, s.cpu(), &mut rows, floor);
        let [[a, first @ ..], [_, second @ ..]] = rows;
        (Self([first, second]), a)
    }

    /// The highest degree of an entry. The steps lower the degree of a pair by as much.
    pub(super) fn degree(&self) -> usize {
        self.0.as_flattened().iter().fold(1, |most, entry| entry.len().max(most)) - 1
    }

    /// Readies it for products. If those take a transform, that is at least `len` long.
    pub(super) fn ready<'s>(&self, f: Field, len: usize, s: &mut Scratch<'s>) -> Ready<'_, 's> {
        let entries = self.0.each_ref().map(|row| row.each_ref().map(Vec::as_slice));
        // A matrix needs fewer than half as many transforms for each product.
        let pays = 2 * (self.degree() + 1) >= s.thresholds().polynomial_transform;
        Ready { f, matrix: self, spectra: if pays { Spectra::new(entries, len, s) } else { None } }
    }

    /// The product of a row with this matrix.
    pub(super) fn after_row(&self, f: Field, row: &Pair, s: &mut Scratch<'_>) -> Pair {
        let (len, mut s) = (self.degree() + row[0].len().max(row[1].len()), s.frame());
        self.ready(f, len, &mut s).after_row(row, &mut s)
    }
}

pub(super) struct Ready<'m, 's> {
    f: Field,
    matrix: &'m Matrix,
    spectra: Option<Spectra<'s, 2>>,
}

impl Ready<'_, '_> {
    /// These coefficients of the pair that the steps lead to.
    pub(super) fn apply(
        &self,
        pair: [&[u64]; 2],
        window: Range<usize>,
        s: &mut Scratch<'_>,
    ) -> Pair {
        self.product(pair, false, window, s)
    }

    /// The product of a row with the matrix.
    pub(super) fn after_row(&self, [x, y]: &Pair, s: &mut Scratch<'_>) -> Pair {
        self.product([x, y], true, 0..self.matrix.degree() + x.len().max(y.len()), s)
    }

    fn product(
        &self,
        column: [&[u64]; 2],
        transposed: bool,
        window: Range<usize>,
        s: &mut Scratch<'_>,
    ) -> Pair {
        let mut out = [(); 2].map(|()| vec![0; window.len()]);
        if let Some(spectra) = &self.spectra {
            let out = out.each_mut().map(Vec::as_mut_slice);
            spectra.add_product(self.f, (out, window.start), column, transposed, s);
        } else {
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let entry = if transposed { &self.matrix.0[j][i] } else { &self.matrix.0[i][j] };
                add_product(self.f, (&mut out[i], window.start), entry, column[j], s);
            }
        }
        out.map(trimmed)
    }
}
