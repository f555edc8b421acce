//! What a text may expand to, and the error for one that is not read.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt;

use super::kronecker::{binomial, most_terms};
use super::table::{Table, degree};
use super::value::Multivariate;
use crate::int::Int;

pub(super) const MOST_VARIABLES: usize = 1000;
pub(super) const MOST_DEGREE: u64 = u32::MAX as u64;
pub(super) const MOST_TERMS: u64 = 1 << 22;
/// Of one coefficient.
const MOST_BITS: u64 = 1 << 24;
/// Of all the terms.
const MOST_TOTAL_BITS: u64 = 1 << 31;

/// Why a text is not a polynomial, and where.
///
/// A text has decimal integers, variables, `+ - *`, division by a number with `/` or `//`, brackets, and powers with
/// `^`, `**` or superscripts. A variable is a letter or `_`, followed by those and by digits, and then perhaps by
/// subscripts or an index: `k₀`, `w[1]`. A `*` may be left out where only a product can be meant, as in `4u^2` or
/// `6 p q`. A text may end in `;`, and a backslash continues a line.
///
/// Before each product or power is expanded, an upper bound on its size must keep within these limits, together with all
/// else that the text holds at that point:
///
/// | limit | value |
/// |---|---|
/// | terms | 2^22 |
/// | degree in one variable | 2^32 − 1; for the dense types in one variable, 2^22 |
/// | bits of a coefficient | 2^24 |
/// | bits of all the terms | 2^31 |
/// | variables | 1,000 |
/// | depth of brackets and exponents | 100 |
///
/// ```
/// let error = "x + y 2".parse::<limbgcd::rings::Multivariate>().unwrap_err();
/// assert_eq!(error.to_string(), "expected an operator, but found '2' at character 7");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParsePolynomialError {
    pub(super) cause: Cause,
    pub(super) position: usize,
}

impl ParsePolynomialError {
    /// The number of characters before the fault.
    ///
    /// ```
    /// assert_eq!("x + ?".parse::<limbgcd::rings::Multivariate>().unwrap_err().position(), 4);
    /// ```
    #[must_use]
    pub fn position(&self) -> usize {
        self.position
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    Expected(&'static str, Option<char>),
    /// What is limited, and to how much.
    Limit(&'static str, u64),
    /// Any other cause, in words.
    Said(&'static str),
}

impl fmt::Display for ParsePolynomialError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cause {
            Cause::Expected(what, Some(found)) => write!(f, "expected {what}, but found {found:?}"),
            Cause::Expected(what, None) => write!(f, "expected {what}, but the text ends"),
            Cause::Limit(what, most) => write!(f, "{what} could pass the limit of {most}"),
            Cause::Said(why) => f.write_str(why),
        }?;
        write!(f, " at character {}", self.position + 1)
    }
}

impl core::error::Error for ParsePolynomialError {}

/// The terms of one or more polynomials, and all their bits.
#[derive(Clone, Copy, Default)]
pub(super) struct Size(u64, u64);

impl Size {
    pub(super) fn of(value: &Multivariate) -> Self {
        Self::of_terms(&value.terms.coefficients, value.terms.layout.words())
    }

    /// For monomials of so many words.
    #[inline]
    pub(super) fn of_terms(coefficients: &[Int], words: usize) -> Self {
        let limbs = coefficients.iter().map(|it| (it.limbs().len() + words) as u64);
        Self(coefficients.len() as u64, 64 * limbs.sum::<u64>())
    }

    /// For a number that is no term.
    pub(super) fn of_limbs(number: &Int) -> Self {
        Self(0, 64 * number.limbs().len() as u64)
    }

    pub(super) fn times(self, count: usize) -> Self {
        Self(self.0.saturating_mul(count as u64), self.1.saturating_mul(count as u64))
    }

    /// For a part of it.
    pub(super) fn minus(self, part: Self) -> Self {
        Self(self.0 - part.0, self.1 - part.1)
    }

    #[inline]
    pub(super) fn plus(self, other: Self) -> Result<Self, Cause> {
        let terms = within("the number of terms", self.0.saturating_add(other.0), MOST_TERMS)?;
        Ok(Self(
            terms,
            within("the bits of all the terms", self.1.saturating_add(other.1), MOST_TOTAL_BITS)?,
        ))
    }

    /// A bound for a sum, whose monomials all have room for the variables of every part.
    pub(super) fn of_sum<'a>(parts: impl Iterator<Item = &'a Multivariate>) -> Self {
        let (mut widths, mut terms, mut limbs) = (BTreeMap::new(), 0, 0);
        for part in parts {
            for (name, &width) in part.variables().iter().zip(&part.terms.layout.0) {
                widths
                    .entry(name)
                    .and_modify(|most: &mut u64| *most = width.max(*most))
                    .or_insert(width);
            }
            (terms, limbs) = (terms + part.terms.len() as u64, limbs + part.terms.limbs() as u64);
        }
        Self(terms, 64 * limbs + terms * widths.values().sum::<u64>())
    }

    /// A bound for `a^exponent·b`, whose degrees may be at most `most_degree`.
    pub(super) fn of_product(
        a: &Multivariate,
        exponent: u64,
        b: &Multivariate,
        most_degree: u64,
    ) -> Result<Self, Cause> {
        let (_, pair) = a.aligned(b);
        let [a, b] =
            pair.each_ref().map(|side| Table::of(side).expect("the degrees of a text fit"));
        let combine = |a: u64, b: u64| a.saturating_mul(exponent).saturating_add(b);
        let degrees: Vec<u64> =
            a.degrees().into_iter().zip(b.degrees()).map(|(a, b)| combine(a, b)).collect();
        within("the degree", degree(&degrees), most_degree)?;
        let [own, other] = [&a, &b].map(|side| degree(&side.weighted(core::iter::repeat(1))));
        let monomial_bits: u64 = degrees.iter().map(|it| u64::from(65 - it.leading_zeros())).sum();
        let choices =
            binomial(exponent, (a.len() as u64).saturating_sub(1)).saturating_mul(b.len() as u64);
        let terms = most_terms(degrees, combine(own, other)).min(choices);
        // No coefficient of a product exceeds the product of the sums of the sizes.
        let [own, other] = [&a, &b].map(|side| side.coefficients.iter().map(Int::abs).sum::<Int>());
        let bits = check_bits(power_bits(&own, exponent).saturating_add(power_bits(&other, 1)))?;
        Ok(Self(terms, terms.saturating_mul(bits + monomial_bits + 128)))
    }
}

/// A bound on the logarithm to base 2 of a power.
pub(super) fn power_bits(value: &Int, exponent: u64) -> u64 {
    if value.is_zero() { 0 } else { (value.abs() - 1).bits().saturating_mul(exponent) }
}

pub(super) fn check_bits(bits: u64) -> Result<u64, Cause> {
    within("the bits of a coefficient", bits, MOST_BITS)
}

pub(super) fn within(what: &'static str, value: u64, most: u64) -> Result<u64, Cause> {
    if value <= most { Ok(value) } else { Err(Cause::Limit(what, most)) }
}
