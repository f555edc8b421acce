//! Euclid's algorithm on pseudo-remainders in one variable, each freed of its content. It is slow, but it takes
//! any exponents, guesses nothing, and is certain to finish.

use alloc::vec;
use core::cell::Cell;

use super::contents::{Gcd, content};
use crate::int::Int;
use crate::rings::multivariate::terms::Terms;

/// The degree in a variable and the leading coefficient, unless the polynomial is zero.
fn top(terms: &Terms, variable: usize) -> Option<(Int, Terms)> {
    let (power, leading) = terms.by_monomials(&|at| at == variable).pop()?;
    Some((terms.layout.field(variable).exponent(power.limbs()), leading))
}

fn primitive(terms: &Terms, variable: usize, gcd: Gcd) -> Terms {
    terms.over(&content(terms.by_powers(variable), gcd))
}

/// A polynomial in the chosen variable, whose degree is not zero.
struct Divisor<'a> {
    terms: &'a Terms,
    variable: usize,
    degree: Int,
    leading: Terms,
    /// What the steps may still cost, if that is limited. Each costs the square of its limbs.
    budget: Option<&'a Cell<usize>>,
}

impl Divisor<'_> {
    /// A power whose exponent has so many more bits than the degree is reduced by squaring, and not step by step.
    const FAR_BITS: u64 = 6;

    fn power(&self, exponent: Int) -> Terms {
        let mut exponents = vec![Int::ZERO; self.terms.variables()];
        exponents[self.variable] = exponent;
        Terms::monomial(&exponents)
    }

    /// A power `s` of the leading coefficient, and the remainder of `s·a`.
    fn remainder(&self, mut a: Terms) -> Option<[Terms; 2]> {
        let mut scale = self.power(Int::ZERO);
        while let Some((own, factor)) = top(&a, self.variable).filter(|top| top.0 >= self.degree) {
            if let Some(budget) = self.budget {
                budget
                    .set(budget.get().checked_sub((a.limbs() + scale.limbs()).saturating_pow(2))?);
            }
            // A multiple of the divisor, whose top term is `leading` times that power.
            let (leading, multiple) = if own.bits() > self.degree.bits() + Self::FAR_BITS {
                let [leading, rest] = self.remainder_of_power(&own)?;
                (leading.clone(), self.power(own).times(&leading).plus(&rest, true))
            } else {
                (self.leading.clone(), self.power(own - &self.degree).times(self.terms))
            };
            a = a.times(&leading).plus(&multiple.times(&factor), true);
            scale = scale.times(&leading);
        }
        Some([scale, a])
    }

    fn remainder_of_power(&self, exponent: &Int) -> Option<[Terms; 2]> {
        let [one, variable] = [Int::ZERO, Int::ONE].map(|exponent| self.power(exponent));
        (0..exponent.bits()).try_rfold([one.clone(), one.clone()], |[scale, rest], bit| {
            let shift = if exponent.bit(bit) { &variable } else { &one };
            let [more, rest] = self.remainder(rest.times(&rest).times(shift))?;
            Some([more.times(&scale).times(&scale), rest])
        })
    }
}

/// The gcd, up to its sign, of two polynomials in the same variables, which are not constant. After each remainder,
/// `faster` may finish the work. `None` if it would pass a budget.
pub(super) fn gcd(
    pair: [&Terms; 2],
    gcd: Gcd,
    faster: impl Fn(&Terms, &Terms) -> Option<Terms>,
    budget: Option<usize>,
) -> Option<Terms> {
    let budget = budget.map(Cell::new);
    let widths = |at: usize| pair.map(|side| side.layout.0[at]);
    let present = (0..pair[0].variables()).filter(|&at| widths(at) != [0, 0]);
    let variable = present.min_by_key(|&at| widths(at)[0].min(widths(at)[1])).unwrap_or(0);
    let common = content(pair.iter().flat_map(|side| side.by_powers(variable)).collect(), gcd);
    let [mut a, mut b] = pair.map(|side| primitive(side, variable, gcd));
    while let Some((degree, leading)) = top(&b, variable).filter(|top| !top.0.is_zero()) {
        [_, a] = Divisor { terms: &b, variable, degree, leading, budget: budget.as_ref() }
            .remainder(a)?;
        if a.len() == 0 {
            return Some(common.times(&b));
        }
        (a, b) = (b, primitive(&a, variable, gcd));
        if let Some(found) = faster(&a, &b) {
            return Some(common.times(&found));
        }
    }
    Some(common)
}
