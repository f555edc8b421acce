//! Products, exact quotients and powers: the choice between the schoolbook method and Kronecker substitution.

use alloc::vec::Vec;

use super::kronecker::Substitution;
use super::schoolbook::{self, Stop};
use super::table::Table;
use super::terms::Terms;
use crate::arch::Cpu;
use crate::int::Int;
use crate::rings::integral::height_of;

/// Whether `pairs` products of terms cost more than one product of values with `len` digits of this width.
/// The coefficients of the two factors have so many limbs in the mean.
fn values_pay([own, other]: [u128; 2], pairs: u128, len: u64, width: u64) -> bool {
    /// In products of limbs: a product of terms whose coefficients have a limb each, and any other; a digit of a
    /// value, and each of its limbs.
    const PAIR: [u128; 2] = [3, 60];
    const DIGIT: [u128; 2] = [20, 90];

    let limbs = (own * other).min(DIGIT[1] * (own + other));
    let pair = if limbs == 1 { PAIR[0] } else { PAIR[1] + limbs };
    let digit = DIGIT[0] + DIGIT[1] * u128::from(width) / 64;
    u128::from(len) * digit < pairs.saturating_mul(pair)
}

fn mean_limbs(terms: &Terms) -> u128 {
    terms.limbs().div_ceil(terms.len()) as u128
}

/// Whether the memory for values with `len` digits is in proportion to the terms at hand.
fn is_full([a, b]: [&Terms; 2], len: u64) -> bool {
    len <= 64 * (a.len() + b.len()) as u64
}

/// With fewer terms in a factor, values never pay.
const FEWEST_TERMS: usize = 8;

/// The bits by which the heights of two factors may usually exceed that of their product.
const SLACK: u64 = 6;

/// A width that holds each coefficient of a product with its sign, given the terms and the height of each factor.
fn product_width([a, b]: [(usize, u64); 2]) -> u64 {
    a.1 + b.1 + u64::from(a.0.min(b.0).next_power_of_two().ilog2()) + 1
}

/// The degrees of a product, unless they are huge.
fn degrees([a, b]: [&Terms; 2]) -> Option<Substitution> {
    let mut sums = a.degrees()?;
    sums.iter_mut().zip(b.degrees()?).for_each(|(sum, other)| *sum += other);
    Some(Substitution(sums))
}

/// `None` if the schoolbook method is faster.
fn dense_product(a: &Terms, b: &Terms, whole: &Substitution) -> Option<Terms> {
    if a.len().min(b.len()) < FEWEST_TERMS || !is_full([a, b], whole.len()) {
        return None;
    }
    let heights = [a, b].map(|side| height_of(&side.coefficients));
    let width = product_width([(a.len(), heights[0]), (b.len(), heights[1])]);
    if !values_pay([a, b].map(mean_limbs), a.len() as u128 * b.len() as u128, whole.len(), width) {
        return None;
    }
    let value = |side, height| Some(whole.value((&Table::of(side)?, height), width));
    Some(whole.of_value(&(value(a, heights[0])? * value(b, heights[1])?), width).into_terms())
}

/// Reads a guess from the quotient of narrow values, and proves it by the product of wide ones. `None` if the
/// schoolbook method is faster, or the guess is wrong.
fn dense_quotient(a: &Terms, divisor: &Terms, [own, degrees]: &[Vec<u64>; 2]) -> Option<Terms> {
    let whole = Substitution(own.clone());
    if divisor.len() < FEWEST_TERMS || !is_full([a, divisor], whole.len()) {
        return None;
    }
    // The quotient is taken to be as dense as the sparser operand. Dividing and checking cost two products.
    let room =
        u128::from(Substitution(own.iter().zip(degrees).map(|(a, b)| a - b).collect()).len());
    let terms = [(a, whole.len()), (divisor, Substitution(degrees.clone()).len())];
    let [first, second] = terms.map(|(side, len)| side.len() as u128 * room / u128::from(len));
    let heights = [a, divisor].map(|side| height_of(&side.coefficients));
    let width = heights[0].saturating_sub(heights[1]) + SLACK;
    let limbs = [mean_limbs(divisor), u128::from(width / 64 + 1).min(mean_limbs(a))];
    if !values_pay(
        limbs,
        first.min(second) * divisor.len() as u128 / 2,
        whole.len(),
        heights[0] + SLACK,
    ) {
        return None;
    }
    let tables = [Table::of(a)?, Table::of(divisor)?];
    let [above, below] = [0, 1].map(|side| (&tables[side], heights[side]));
    let value = whole.value(above, width).div_exact_unchecked(&whole.value(below, width));
    let table =
        Some(whole.of_value(&value, width)).filter(|table| whole.holds_product(table, degrees))?;
    let guess = (&table, table.height());
    let width =
        product_width([guess, below].map(|(table, height)| (table.len(), height))).max(above.1 + 1);
    (whole.value(guess, width) * whole.value(below, width) == whole.value(above, width))
        .then(|| table.into_terms())
}

impl Terms {
    pub(super) fn times(&self, other: &Self) -> Self {
        match [self, other] {
            [one, rest] | [rest, one] if one.is_one() => rest.clone(),
            [zero, _] | [_, zero] if zero.len() == 0 => zero.clone(),
            [term, rest] | [rest, term] if term.len() == 1 => rest.times_term(term),
            pair => {
                let whole = degrees(pair);
                let dense = whole.as_ref().and_then(|whole| dense_product(self, other, whole));
                dense.unwrap_or_else(|| {
                    schoolbook::product(self, other, whole.as_ref().map(|it| &it.0[..]))
                })
            }
        }
    }

    fn times_term(&self, term: &Self) -> Self {
        // A guard takes the carry out of its field.
        let layout = self.layout.union(&term.layout);
        let (mut monomials, shift) =
            (self.monomials_in(&layout).into_owned(), term.monomials_in(&layout));
        monomials.chunks_exact_mut(shift.len()).for_each(|it| _ = Cpu::PORTABLE.add(it, &shift));
        Self::new(
            &layout,
            monomials,
            self.coefficients.iter().map(|it| it * &term.coefficients[0]).collect(),
        )
    }

    fn divide(&self, divisor: &Self, most: usize) -> Result<Self, Stop> {
        if divisor.len() == 0 {
            return Err(Stop::Inexact);
        } else if self.len() == 0 || divisor.is_one() {
            return Ok(self.clone());
        }
        let is_long = self.len() >= schoolbook::FEWEST_PAIRS && divisor.len() > 1;
        let degrees = is_long.then(|| Some([self.degrees()?, divisor.degrees()?])).flatten();
        if let Some(degrees @ [above, below]) = &degrees {
            if above.iter().zip(below).any(|(a, b)| a < b) {
                return Err(Stop::Inexact);
            } else if let Some(found) = dense_quotient(self, divisor, degrees) {
                return Ok(found);
            }
        }
        schoolbook::quotient(self, divisor, degrees.as_ref(), most)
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
        let (start, done) = degrees([&half; 2])
            .and_then(|whole| dense_product(&half, &half, &whole))
            .map_or((half, exponent / 2), |square| (square, exponent / 2 * 2));
        (done..exponent).fold(start, |power, _| power.times(self))
    }
}
