//! A polynomial with its exponents unpacked, a column for each variable. Its terms may be in any order.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::layout::{Field, Layout};
use super::terms::Terms;
use crate::int::Int;
use crate::limbs::compare;
use crate::rings::integral::height_of;

pub(super) struct Table<'a> {
    pub(super) columns: Vec<Vec<u64>>,
    pub(super) coefficients: Cow<'a, [Int]>,
}

/// The greatest exponent in a column.
#[inline(never)]
pub(super) fn degree(column: &[u64]) -> u64 {
    // Four at a time, no comparison waits for the last.
    let (fours, rest) = column.as_chunks::<4>();
    let most =
        fours.iter().fold([0; 4], |most, four| core::array::from_fn(|at| four[at].max(most[at])));
    most.iter().chain(rest).fold(0, |most, &exponent| most.max(exponent))
}

/// Lowers a column of signed numbers until the least is zero. Returns by how much.
pub(super) fn lower(column: &mut [u64]) -> u64 {
    let least =
        column.iter().map(|exponent| exponent.cast_signed()).min().unwrap_or(0).cast_unsigned();
    if least != 0 {
        column.iter_mut().for_each(|exponent| *exponent = exponent.wrapping_sub(least));
    }
    least
}

impl<'a> Table<'a> {
    /// `None` unless all exponents are below 2^62, so that their sums and differences fit a word.
    pub(super) fn of(terms: &'a Terms) -> Option<Self> {
        let column = |field: Field| {
            (field.width < 64).then(|| field.column(&terms.monomials, terms.layout.words()))
        };
        let columns = terms.layout.fields().map(column).collect::<Option<_>>()?;
        Some(Self { columns, coefficients: Cow::Borrowed(&terms.coefficients) })
    }

    pub(super) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(super) fn degrees(&self) -> Vec<u64> {
        self.columns.iter().map(|column| degree(column)).collect()
    }

    /// The bits of the largest coefficient.
    pub(super) fn height(&self) -> u64 {
        height_of(&self.coefficients)
    }

    /// For each term, the sum of its exponents times these weights, modulo 2^64.
    pub(super) fn weighted(&self, weights: impl IntoIterator<Item = u64>) -> Vec<u64> {
        let mut sums = vec![0u64; self.len()];
        for (column, weight) in self.columns.iter().zip(weights).filter(|pair| pair.1 != 0) {
            let add = |(sum, exponent): (&mut u64, &u64)| {
                *sum = sum.wrapping_add(exponent.wrapping_mul(weight))
            };
            sums.iter_mut().zip(column).for_each(add);
        }
        sums
    }

    /// The terms at these places.
    pub(super) fn select(&self, rows: &[usize]) -> Table<'static> {
        let pick = |column: &Vec<u64>| rows.iter().map(|&row| column[row]).collect();
        let coefficients = rows.iter().map(|&row| self.coefficients[row].clone()).collect();
        Table { columns: self.columns.iter().map(pick).collect(), coefficients }
    }

    /// The sum of its terms.
    pub(super) fn to_terms(&self) -> Terms {
        Table { columns: self.columns.clone(), coefficients: Cow::Borrowed(&self.coefficients) }
            .into_terms()
    }

    pub(super) fn into_terms(self) -> Terms {
        let any = |column: &Vec<u64>| column.iter().fold(0, |any, it| any | it);
        let layout = Layout::for_degrees(&Vec::from_iter(self.columns.iter().map(any)));
        let words = layout.words();
        let mut monomials = vec![0; words * self.len()];
        for (field, column) in layout.fields().zip(&self.columns) {
            field.write_column(&mut monomials, words, column);
        }
        let coefficients = self.coefficients.into_owned();
        let descends = monomials.chunks_exact(words).is_sorted_by(|a, b| compare(a, b).is_gt());
        if descends && !coefficients.iter().any(Int::is_zero) {
            Terms { layout, monomials, coefficients }
        } else {
            Terms::sum_of(&layout, monomials, coefficients)
        }
    }
}
