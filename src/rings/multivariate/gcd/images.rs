//! Polynomials at points modulo a prime, and the gcd of two images in one variable.

use alloc::vec;
use alloc::vec::Vec;

use crate::limbs::Scratch;
use crate::rings::modular::{self, Field, trimmed};
use crate::rings::multivariate::order::places_by_key;
use crate::rings::multivariate::table::degree;

/// The highest degree of an image that is written out densely.
pub(super) const MOST_DEGREE: u64 = 1 << 22;

/// Multiplies the value of each term by that of its monomial at the point.
pub(super) fn evaluate(f: Field, columns: &[Vec<u64>], point: &[u64], values: &mut [u64]) {
    let mut powers = Vec::new();
    for (column, &x) in columns.iter().zip(point).filter(|(_, x)| **x != f.one) {
        let (most, terms) = (degree(column), values.iter_mut().zip(column));
        if most > 8 * column.len() as u64 {
            terms.for_each(|(value, &exponent)| *value = f.mul(*value, f.power(x, exponent)));
        } else if most > 0 {
            f.fill_powers(&mut powers, x, most as usize + 1);
            terms.for_each(|(value, &exponent)| *value = f.mul(*value, powers[exponent as usize]));
        }
    }
}

/// A sum of terms in one variable, in any order.
#[derive(Clone, Copy)]
pub(super) struct Image<'a> {
    pub(super) exponents: &'a [u64],
    pub(super) values: &'a [u64],
    /// The greatest of the exponents, whose terms may cancel.
    pub(super) degree: u64,
}

impl Image<'_> {
    fn dense(self, f: Field) -> Vec<u64> {
        let mut sums = vec![0; self.degree as usize + 1];
        for (&exponent, &value) in self.exponents.iter().zip(self.values) {
            sums[exponent as usize] = f.add(sums[exponent as usize], value);
        }
        trimmed(sums)
    }

    /// The remainder by Horner's rule, which crosses each gap between exponents by repeated squaring.
    fn modulo(self, f: Field, divisor: &[u64], s: &mut Scratch<'_>) -> Vec<u64> {
        let mut times = |a: &[u64], b: &[u64], shift: bool| {
            let mut product = modular::product(f, a, b, s);
            product.splice(..0, shift.then_some(0));
            let [_, rest] = modular::divide(f, product, divisor, s);
            rest
        };
        let order = places_by_key(self.exponents.len(), &|at| self.exponents[at]);
        let terms = order.into_iter().map(|at| (self.exponents[at], self.values[at]));
        let (mut rest, mut above) = (Vec::new(), self.degree);
        for (exponent, value) in terms.rev().chain([(0, 0)]) {
            let gap = core::mem::replace(&mut above, exponent) - exponent;
            if let Some(top) = gap.checked_ilog2() {
                let power = (0..=top)
                    .rfold(vec![f.one], |power, bit| times(&power, &power, gap >> bit & 1 == 1));
                rest = times(&rest, &power, false);
            }
            rest.resize(rest.len().max(1), 0);
            rest[0] = f.add(rest[0], value);
        }
        trimmed(rest)
    }
}

/// Two polynomials with the gcd of these images, one of which has at most [`MOST_DEGREE`]. An image that `is_kept` is
/// written out as it is. `None` if vanishing leading coefficients leave in doubt that their gcd has at least the degree
/// of the gcd of the polynomials that they come from.
pub(super) fn written_out(
    f: Field,
    pair: [Image<'_>; 2],
    is_kept: [bool; 2],
    s: &mut Scratch<'_>,
) -> Option<[Vec<u64>; 2]> {
    let longer = usize::from(pair[0].degree < pair[1].degree);
    let (long, short) = (pair[longer], pair[1 - longer]);
    let is_whole = |dense: &[u64], image: Image<'_>| dense.len() as u64 > image.degree;
    let divisor = short.dense(f);
    // A gap takes some thirty products, each worth a few steps of a division for each coefficient.
    let squarings = (100 * long.values.len() as u64).saturating_mul(short.degree + 10);
    let dividend = if long.degree > squarings.min(MOST_DEGREE) && !is_kept[longer] {
        is_whole(&divisor, short).then(|| long.modulo(f, &divisor, s))?
    } else {
        Some(long.dense(f)).filter(|it| is_whole(it, long) || is_whole(&divisor, short))?
    };
    Some(if longer == 0 { [dividend, divisor] } else { [divisor, dividend] })
}

/// A gcd of two images; see [`written_out`].
pub(super) fn gcd(f: Field, pair: [Image<'_>; 2], s: &mut Scratch<'_>) -> Option<Vec<u64>> {
    Some(modular::gcd(f, written_out(f, pair, [false; 2], s)?, s))
}
