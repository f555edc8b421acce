//! Products, exact quotients and powers: the choice between the heap and Kronecker substitution.

use alloc::vec::Vec;

use super::heap::{self, Stop};
use super::kronecker::Substitution;
use super::table::Table;
use super::terms::Terms;
use crate::int::Int;

/// Whether `pairs` products of terms cost more than one product of values with `len` digits of this width. The
/// memory for those must also be in proportion to the terms at hand.
fn values_pay([a, b]: [&Terms; 2], pairs: u128, len: u64, width: u64) -> bool {
    /// In products of limbs: a product of terms whose coefficients have a limb each, and any other; a digit of a
    /// value, and each of its limbs.
    const PAIR: [u128; 2] = [8, 70];
    const DIGIT: [u128; 2] = [8, 35];
    let limbs: u128 = [a, b].map(|side| side.limbs().div_ceil(side.len()) as u128).iter().product();
    let pair = if limbs == 1 { PAIR[0] } else { PAIR[1] + limbs };
    let digit = DIGIT[0] + DIGIT[1] * u128::from(width) / 64;
    len <= 64 * (a.len() + b.len()) as u64 && u128::from(len) * digit < pairs.saturating_mul(pair)
}

/// With fewer terms in a factor, values never pay.
const FEWEST_TERMS: usize = 8;

/// The bits by which the heights of two factors may usually exceed that of their product.
const SLACK: u64 = 6;

/// A width that holds each coefficient of a product with its sign, given each factor with its height.
fn product_width([a, b]: [(&Table<'_>, u64); 2]) -> u64 {
    a.1 + b.1 + u64::from(a.0.len().min(b.0.len()).next_power_of_two().ilog2()) + 1
}

/// `None` if the heap is faster.
fn dense_product(a: &Terms, b: &Terms) -> Option<Terms> {
    let [left, right] = (a.len().min(b.len()) >= FEWEST_TERMS).then(|| [a, b].map(Table::of))?;
    let (left, right) = (left?, right?);
    let whole =
        Substitution(left.degrees().iter().zip(right.degrees()).map(|(a, b)| a + b).collect());
    let factors = [&left, &right].map(|table| (table, table.height()));
    let width = product_width(factors);
    values_pay([a, b], a.len() as u128 * b.len() as u128, whole.len(), width).then(|| {
        whole
            .of_value(&(whole.value(factors[0], width) * whole.value(factors[1], width)), width)
            .into_terms()
    })
}

/// Reads a guess from the quotient of narrow values, and proves it by the product of wide ones. `None` if the
/// heap is faster, or the guess is wrong.
fn dense_quotient(a: &Terms, divisor: &Terms) -> Option<Terms> {
    // The layout alone shows that most sparse polynomials are not worth unpacking.
    let least_len = a.layout.0.iter().map(|width| width.saturating_sub(2)).sum::<u64>();
    if divisor.len() < FEWEST_TERMS || least_len > u64::from((64 * a.len()).ilog2()) {
        return None;
    }
    let tables = [Table::of(a)?, Table::of(divisor)?];
    let [above, below] = tables.each_ref().map(|table| (table, table.height()));
    let (whole, degrees) = (Substitution(above.0.degrees()), below.0.degrees());
    let left =
        whole.0.iter().zip(&degrees).map(|(a, b)| a.checked_sub(*b)).collect::<Option<Vec<_>>>()?;
    // The quotient is taken to be as dense as the dividend. Dividing and checking cost two products.
    let terms = a.len() as u128 * u128::from(Substitution(left).len()) / u128::from(whole.len());
    let width = above.1.saturating_sub(below.1) + SLACK;
    let pays =
        values_pay([divisor, a], terms * divisor.len() as u128 / 2, whole.len(), above.1 + SLACK);
    let value =
        pays.then(|| whole.value(above, width).div_exact_unchecked(&whole.value(below, width)))?;
    let table =
        Some(whole.of_value(&value, width)).filter(|table| whole.holds_product(table, &degrees))?;
    let guess = (&table, table.height());
    let width = product_width([guess, below]).max(above.1 + 1);
    (whole.value(guess, width) * whole.value(below, width) == whole.value(above, width))
        .then(|| table.into_terms())
}

impl Terms {
    pub(super) fn times(&self, other: &Self) -> Self {
        match [self, other] {
            [one, rest] | [rest, one] if one.is_one() => rest.clone(),
            _ => dense_product(self, other).unwrap_or_else(|| heap::product(self, other)),
        }
    }

    fn divide(&self, divisor: &Self, most: usize) -> Result<Self, Stop> {
        if divisor.len() == 0 {
            return Err(Stop::Inexact);
        } else if self.len() == 0 || divisor.is_one() {
            return Ok(self.clone());
        }
        dense_quotient(self, divisor).map_or_else(|| heap::quotient(self, divisor, most), Ok)
    }

    /// The quotient, if it is exact. Only for a divisor that is known or very likely to divide: dividing
    /// x^1000000000 by x + 2 would fill the memory before it failed.
    pub(super) fn quotient(&self, divisor: &Self) -> Option<Self> {
        self.divide(divisor, usize::MAX).ok()
    }

    /// The same for any divisor. It gives up on a quotient that is far longer than the dividend.
    pub(super) fn short_quotient(&self, divisor: &Self) -> Result<Self, Stop> {
        self.divide(divisor, 4 * self.limbs() + 1000)
    }

    /// For a divisor that divides.
    pub(super) fn over(&self, divisor: &Self) -> Self {
        self.quotient(divisor).expect("the divisor is a factor")
    }

    pub(super) fn power(&self, exponent: u64) -> Self {
        if exponent == 0 {
            return Self::constant(self.variables(), Int::ONE);
        } else if exponent == 1 || self.len() == 0 {
            return self.clone();
        } else if let [coefficient] = &self.coefficients[..] {
            let exponents =
                self.layout.fields().map(|field| field.exponent(&self.monomials) * exponent);
            return Self::monomial(&Vec::from_iter(exponents)).map(|_| coefficient.power(exponent));
        }
        // Unless it is dense, a square has more products of terms than all the steps that lead to it one by one.
        let half = self.power(exponent / 2);
        let (start, done) = dense_product(&half, &half)
            .map_or((half, exponent / 2), |square| (square, exponent / 2 * 2));
        (done..exponent).fold(start, |power, _| power.times(self))
    }
}
