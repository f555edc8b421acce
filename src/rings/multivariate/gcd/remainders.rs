//! Euclid's algorithm on pseudo-remainders in one variable, each freed of its content. It is slow, but it takes
//! any exponents, guesses nothing, and is certain to finish.

use alloc::vec;

use super::contents::{Gcd, content};
use crate::int::Int;
use crate::rings::multivariate::terms::Terms;

/// The degree in a variable and the leading coefficient, unless the polynomial is zero.
fn top(terms: &Terms, variable: usize) -> Option<(Int, Terms)> {
    let (power, leading) = terms.by_monomials(|at| at == variable).pop()?;
    Some((terms.layout.field(variable).exponent(power.limbs()), leading))
}

fn primitive(terms: &Terms, variable: usize, gcd: Gcd) -> Terms {
    terms.over(&content(terms.by_powers(variable), gcd))
}

/// The gcd, up to its sign, of two polynomials in the same variables, which are not constant. After each remainder,
/// `faster` may finish the work.
pub(super) fn gcd(
    pair: [&Terms; 2],
    gcd: Gcd,
    faster: impl Fn(&Terms, &Terms) -> Option<Terms>,
) -> Terms {
    let widths = |at: usize| pair.map(|side| side.layout.0[at]);
    let present = (0..pair[0].variables()).filter(|&at| widths(at) != [0, 0]);
    let variable = present.min_by_key(|&at| widths(at)[0].min(widths(at)[1])).unwrap_or(0);
    let common = content(pair.iter().flat_map(|side| side.by_powers(variable)), gcd);
    let [mut a, mut b] = pair.map(|side| primitive(side, variable, gcd));
    let mut exponents = vec![Int::ZERO; a.variables()];
    while let Some((degree, leading)) = top(&b, variable).filter(|top| !top.0.is_zero()) {
        while let Some((own, factor)) = top(&a, variable).filter(|top| top.0 >= degree) {
            exponents[variable] = own - &degree;
            a = a.times(&leading).plus(&factor.times(&Terms::monomial(&exponents)).times(&b), true);
        }
        if a.len() == 0 {
            return common.times(&b);
        }
        (a, b) = (b, primitive(&a, variable, gcd));
        if let Some(found) = faster(&a, &b) {
            return common.times(&found);
        }
    }
    common
}
