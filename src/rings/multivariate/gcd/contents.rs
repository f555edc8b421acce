//! What all the methods share: the form of an answer, and the gcd of many polynomials.

use alloc::vec::Vec;

use super::random::Random;
use crate::fold::balanced_fold;
use crate::int::Int;
use crate::rings::integral::content_of;
use crate::rings::multivariate::order::places_by_key;
use crate::rings::multivariate::terms::Terms;

/// The whole gcd, which a method calls on polynomials in fewer variables.
pub(super) type Gcd = fn(&Terms, &Terms) -> Terms;

pub(in crate::rings::multivariate) struct Split {
    /// With no negative leading coefficient.
    pub(in crate::rings::multivariate) gcd: Terms,
    /// Each operand over the gcd, if the method came by them.
    pub(in crate::rings::multivariate) cofactors: Option<[Terms; 2]>,
}

impl Split {
    pub(super) fn of(gcd: Terms) -> Self {
        Self { gcd: gcd.positive(), cofactors: None }
    }

    /// For a candidate that is the gcd if it divides both. Unless that `is_likely`, this gives up on a long quotient.
    pub(super) fn by_division([a, b]: [&Terms; 2], gcd: Terms, is_likely: bool) -> Option<Self> {
        Some(Self {
            cofactors: Some([divide(a, &gcd, is_likely)?, divide(b, &gcd, is_likely)?]),
            gcd,
        })
    }

    /// The same for a candidate for the cofactor of one side, up to its sign.
    pub(super) fn by_cofactor(
        pair: [&Terms; 2],
        side: usize,
        own: Terms,
        is_likely: bool,
    ) -> Option<Self> {
        let own =
            if own.is_negative() == pair[side].is_negative() { own } else { own.map(|it| -it) };
        let gcd = divide(pair[side], &own, is_likely)?;
        let other = divide(pair[1 - side], &gcd, is_likely)?;
        Some(Self { gcd, cofactors: Some(if side == 0 { [own, other] } else { [other, own] }) })
    }
}

/// The quotient if it is exact, and either short or likely to be exact.
pub(super) fn divide(a: &Terms, divisor: &Terms, is_likely: bool) -> Option<Terms> {
    if is_likely { a.quotient(divisor) } else { a.short_quotient(divisor).ok() }
}

impl Terms {
    /// The gcd of the coefficients, with the sign of the leading one.
    pub(in crate::rings::multivariate) fn content(&self) -> Int {
        let content = content_of(&self.coefficients);
        if self.is_negative() { -content } else { content }
    }

    pub(super) fn primitive(self) -> Self {
        let content = self.content();
        if content.is_one() { self } else { self.map(|coefficient| coefficient.over(&content)) }
    }
}

/// A polynomial is *steep* if its degrees allow a quotient of far more terms than it has itself, as x^1000000 − 1
/// does. The proof that a gcd divides it builds that quotient. Here the product of its degrees, each over eight,
/// passes about a thousand.
fn is_steep(part: &Terms) -> bool {
    part.layout.0.iter().map(|width| width.saturating_sub(4)).sum::<u64>() > 10
}

/// The gcd of polynomials that are not zero, up to its sign. It takes the shortest first, and stops at 1.
pub(super) fn content(mut parts: Vec<Terms>, gcd: Gcd) -> Terms {
    // Steep parts come last, and among the others the fewest terms first, and then the lowest degrees.
    let order = places_by_key(parts.len(), &|at| {
        let (part, widths) = (&parts[at], parts[at].layout.0.iter().sum::<u64>());
        u64::from(is_steep(part)) << 63 | (part.len() as u64) << 16 | widths.min(0xffff)
    });
    let parts = Vec::from_iter(order.into_iter().map(|at| core::mem::take(&mut parts[at])));
    let step = |common: Terms, part: &Terms| {
        // After the first few, most parts are multiples.
        if common.is_one() || part.short_quotient(&common).is_ok() {
            common
        } else {
            gcd(&common, part)
        }
    };
    let mut parts = parts.into_iter();
    let (mut common, mut is_combined) = (parts.next().unwrap_or_default(), false);
    while let rest @ [part, others @ ..] = parts.as_slice()
        && !common.is_one()
    {
        // The gcd with a combination is mostly the answer. So no steep part is divided by what a later one rules out.
        if !is_combined && !others.is_empty() && is_steep(part) && !is_steep(&common) {
            (common, is_combined) = (step(common, &combination(rest)), true);
        }
        common = step(common, part);
        parts.next();
    }
    common
}

/// A sum of random multiples.
fn combination(parts: &[Terms]) -> Terms {
    let mut random = Random::of(parts);
    let multiples = parts.iter().map(|part| {
        let factor = (random.word() >> 48) + 1;
        part.map(|coefficient| coefficient * factor)
    });
    balanced_fold(multiples, Terms::len, |a, b| a.plus(&b, false)).unwrap_or_default()
}

/// If some variables occur on one side only, the gcd is free of them. It is then the gcd of the coefficients of their
/// monomials, on both sides.
pub(super) fn without_lone_variables(pair: [&Terms; 2], gcd: Gcd) -> Option<Split> {
    let is_lone = |at: usize| (pair[0].layout.0[at] == 0) != (pair[1].layout.0[at] == 0);
    (0..pair[0].variables()).any(is_lone).then(|| {
        let mut parts = pair[0].by_monomials(&is_lone);
        parts.append(&mut pair[1].by_monomials(&is_lone));
        Split::of(content(parts.into_iter().map(|part| part.1).collect(), gcd))
    })
}
