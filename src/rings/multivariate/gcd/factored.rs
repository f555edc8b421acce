//! What is taken out of both operands before any method sees them: contents, monomials, and a common factor of
//! all the exponents of a variable.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::api;
use crate::int::Int;
use crate::rings::integral::content_of;
use crate::rings::multivariate::table::{Table, lower};
use crate::rings::multivariate::terms::Terms;

/// A positive number times a monomial.
pub(super) struct Term {
    coefficient: Int,
    exponents: Vec<u64>,
}

impl Term {
    /// Takes the greatest one out of a polynomial that is not zero.
    pub(super) fn take(table: &mut Table<'_>) -> Self {
        let coefficient = content_of(&table.coefficients);
        if !coefficient.is_one() {
            table.coefficients =
                table.coefficients.iter().map(|it| it.over(&coefficient)).collect();
        }
        Self {
            coefficient,
            exponents: table.columns.iter_mut().map(|column| lower(column)).collect(),
        }
    }

    /// Whether taking this and the strides out of a polynomial leaves it as it is.
    pub(super) fn changes_nothing(&self, strides: &[u64]) -> bool {
        self.coefficient.is_one()
            && self.exponents.iter().all(|&exponent| exponent == 0)
            && strides.iter().all(|&stride| stride <= 1)
    }

    fn zip(&self, other: &Self, coefficient: Int, exponent: fn(u64, u64) -> u64) -> Self {
        Self {
            coefficient,
            exponents: self
                .exponents
                .iter()
                .zip(&other.exponents)
                .map(|(&a, &b)| exponent(a, b))
                .collect(),
        }
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        self.zip(other, api::gcd(&self.coefficient, &other.coefficient), u64::min)
    }

    pub(super) fn over(&self, divisor: &Self) -> Self {
        self.zip(divisor, self.coefficient.over(&divisor.coefficient), |a, b| a - b)
    }

    /// This times a polynomial whose exponents were divided by the strides.
    pub(super) fn restore(&self, terms: Terms, strides: &[u64]) -> Terms {
        if self.changes_nothing(strides) {
            return terms;
        }
        let mut columns = Table::of(&terms).expect("a factor of a table fits one").columns;
        for ((column, &stride), &least) in columns.iter_mut().zip(strides).zip(&self.exponents) {
            column.iter_mut().for_each(|exponent| *exponent = *exponent * stride + least);
        }
        let mut coefficients = terms.coefficients;
        if !self.coefficient.is_one() {
            coefficients.iter_mut().for_each(|coefficient| *coefficient *= &self.coefficient);
        }
        Table { columns, coefficients: Cow::Owned(coefficients) }.into_terms()
    }
}

/// Divides the exponents of each variable by their gcd, and returns those.
pub(super) fn deflate([a, b]: &mut [Table<'_>; 2]) -> Vec<u64> {
    let deflate = |(a, b): (&mut Vec<u64>, &mut Vec<u64>)| {
        // The last exponents are the smallest.
        let mut exponents = a.iter().rev().chain(b.iter().rev());
        let stride = exponents
            .try_fold(0u64, |all, it| Some(api::gcd(&all, it)).filter(|&all| all != 1))
            .unwrap_or(1);
        if stride > 1 {
            a.iter_mut().chain(b).for_each(|exponent| *exponent /= stride);
        }
        stride
    };
    a.columns.iter_mut().zip(&mut b.columns).map(deflate).collect()
}
