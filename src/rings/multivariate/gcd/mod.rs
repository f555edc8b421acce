//! The gcd: the rule that chooses a method. docs/algorithms.md describes them.

mod contents;
mod dense;
mod factored;
mod images;
mod logarithms;
mod modular;
mod problem;
mod random;
mod recurrence;
mod remainders;
mod sparse;
mod weights;

use alloc::borrow::Cow;

pub(super) use contents::Split;
use contents::without_lone_variables;
use factored::{Term, deflate};

use super::kronecker::{Substitution, most_terms};
use super::table::{Table, degree};
use super::terms::Terms;
use crate::int::Int;

/// How to treat two polynomials once their contents are gone. Only tests ask for any but the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "internals"), allow(dead_code, reason = "the others are for tests"))]
pub enum Method {
    /// The one that suits them.
    Auto,
    /// The gcd in one variable of their Kronecker images.
    Kronecker,
    /// Brown's interpolation, unless the grid is too large.
    Dense,
    /// Sparse interpolation.
    Sparse,
    /// Pseudo-remainders.
    Remainders,
}

/// Up to so many bits in a Kronecker image, one integer gcd is faster than interpolation.
const KRONECKER_BITS: u64 = 40_000;

/// A polynomial is dense if it has at least one in so many of the monomials that its degrees allow.
const DENSE_SHARE: u64 = 16;

/// What pseudo-remainders may spend on a lacunary pair. Binomials of any degree take less, and remainders that grow
/// pass it within a few dozen steps.
const LEAD_BUDGET: usize = 1 << 15;

pub(super) fn gcd(a: &Terms, b: &Terms) -> Terms {
    split([a, b]).gcd
}

pub(super) fn split(pair: [&Terms; 2]) -> Split {
    let found = by_method(pair, Method::Auto).or_else(|| without_lone_variables(pair, gcd));
    found.unwrap_or_else(|| {
        let faster = |a: &Terms, b: &Terms| by_method([a, b], Method::Auto).map(|found| found.gcd);
        Split::of(remainders::gcd(pair, gcd, faster, None).expect("it has no budget"))
    })
}

/// `None` if the method fails, or an exponent is too large for it.
pub(super) fn by_method(pair: [&Terms; 2], method: Method) -> Option<Split> {
    if let Some(zero) = pair.iter().position(|side| side.len() == 0) {
        return Some(Split::of(pair[1 - zero].clone()));
    }
    let mut tables = [Table::of(pair[0])?, Table::of(pair[1])?];
    let terms = tables.each_mut().map(Term::take);
    let (common, one) =
        (terms[0].gcd(&terms[1]), || Terms::constant(pair[0].variables(), Int::ONE));
    if pair.iter().any(|side| side.len() == 1) {
        return Some(Split::of(common.restore(one(), &alloc::vec![1; pair[0].variables()])));
    }
    let strides = deflate(&mut tables);
    let reduced = [0, 1].map(|side| {
        let is_unchanged = terms[side].changes_nothing(&strides);
        if is_unchanged { Cow::Borrowed(pair[side]) } else { Cow::Owned(tables[side].to_terms()) }
    });
    let Split { gcd, cofactors } = of_reduced([&reduced[0], &reduced[1]], tables, method)?;
    let restore = |side: usize, cofactor| terms[side].over(&common).restore(cofactor, &strides);
    let cofactors = cofactors.map(|[a, b]| [restore(0, a), restore(1, b)]);
    Some(Split { gcd: common.restore(gcd, &strides), cofactors })
}

fn of_reduced(pair: [&Terms; 2], tables: [Table<'_>; 2], method: Method) -> Option<Split> {
    if let Some(found) = without_lone_variables(pair, gcd) {
        return Some(found);
    } else if method == Method::Remainders {
        return remainders::gcd(pair, gcd, |_, _| None, None).map(Split::of);
    } else if method == Method::Auto
        && is_lacunary(pair)
        && let Some(found) = remainders::gcd(pair, gcd, |_, _| None, Some(LEAD_BUDGET))
    {
        return Some(Split::of(found));
    }
    let degrees = tables.each_ref().map(Table::degrees);
    let both = || degrees[0].iter().zip(&degrees[1]);
    let whole = Substitution(both().map(|(&a, &b)| a.max(b)).collect());
    let is_full = whole.len() <= DENSE_SHARE * pair[0].len().max(pair[1].len()) as u64;
    let is_small =
        || whole.len() * (tables[0].height().min(tables[1].height()) / 2 + 16) <= KRONECKER_BITS;
    let has_one_variable = whole.0.iter().filter(|&&degree| degree > 0).count() == 1;
    // In one variable, an image of degrees that are alike would be dense too.
    let is_alike = both()
        .all(|(&a, &b)| a.max(b) <= images::MOST_DEGREE.min(DENSE_SHARE.saturating_mul(a.min(b))));
    let suits_images = method == Method::Auto
        && if has_one_variable { is_full || is_alike } else { is_full && is_small() };
    if method == Method::Kronecker || suits_images && has_one_variable {
        return by_images(&whole, pair);
    }
    let is_dense = match method {
        Method::Auto => is_dense(&tables[0], &degrees[0]) && is_dense(&tables[1], &degrees[1]),
        _ => method == Method::Dense,
    };
    modular::gcd(pair, (tables, &degrees), is_dense, gcd, || {
        suits_images.then(|| by_images(&whole, pair))?
    })
}

/// Whether a pair has only a few terms, and yet a degree of a thousand or more in each variable. Its images are then
/// long, and its remainders may stay short.
fn is_lacunary([a, b]: [&Terms; 2]) -> bool {
    let mut widths = a.layout.0.iter().zip(&b.layout.0).map(|(a, b)| *a.max(b));
    a.len() + b.len() <= 16 && widths.all(|width| width == 0 || width > 10)
}

fn is_dense(table: &Table<'_>, degrees: &[u64]) -> bool {
    let most = DENSE_SHARE * table.len() as u64;
    degree(degrees) < most.min(1 << 16)
        && most_terms(degrees.into(), degree(&table.weighted(core::iter::repeat(1)))) <= most
}

/// The images may share more than the image of the gcd. But a factor of that size in both sides is the gcd.
fn by_images(whole: &Substitution, pair: [&Terms; 2]) -> Option<Split> {
    let found = whole.apply(&Table::of(pair[0])?).gcd_cofactors(&whole.apply(&Table::of(pair[1])?));
    let gcd = whole.undo(found.gcd);
    let degrees = gcd.degrees();
    if gcd.len() == 1 {
        // The sides have no monomial factor, though their images may.
        return Some(Split::of(Terms::constant(degrees.len(), Int::ONE)));
    }
    let cofactor = |image| {
        Some(whole.undo(image))
            .filter(|it| whole.holds_product(it, &degrees))
            .map(Table::into_terms)
    };
    Some(Split {
        cofactors: Some([cofactor(found.first)?, cofactor(found.second)?]),
        gcd: gcd.into_terms(),
    })
}
