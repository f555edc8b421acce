//! Exact quotients, which prove that a guess at a gcd divides.

use super::basics::Z;
use super::lift::Reducer;
use crate::int::Int;
use crate::limbs::with_scratch;
use crate::rings::modular::{divide, primes};
use crate::rings::polynomial::Polynomial;

/// The gcd of two primitive polynomials.
pub(crate) enum Split {
    Coprime,
    /// The gcd, with a positive leading coefficient, and each polynomial over it.
    Common(Z, [Z; 2]),
}

/// The bits by which the heights of two factors may usually exceed that of their product.
pub(super) const SLACK: u64 = 8;

impl Polynomial<Int> {
    /// The quotient over the integers. `None` if the divisor is zero, or does not divide.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([-1, 0, 1]).exact_quotient(&Z::new([1, 1])), Some(Z::new([-1, 1])));
    /// assert_eq!(Z::new([-1, 0, 1]).exact_quotient(&Z::new([2, 2])), None);
    /// ```
    #[must_use]
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        // The coefficients of an inexact quotient may grow at every step. A prime shows most such cases at once.
        let reducer = Reducer::new(primes().next()?, self.height().max(divisor.height()));
        let (a, b) = (reducer.image(self), reducer.image(divisor));
        let may_divide = b.is_empty()
            || with_scratch(a.len(), b.len(), |s| divide(reducer.f, a, &b, s))[1].is_empty();
        may_divide.then(|| exact_quotient(self, divisor))?
    }
}

/// The same for a divisor that is likely to divide.
pub(crate) fn exact_quotient(a: &Z, divisor: &Z) -> Option<Z> {
    if a.len() < divisor.len() || !a.packs_well_with(divisor) {
        let (quotient, rest) = a.long_division(divisor, |top, by| top.div_exact(by).ok())?;
        return (rest.len() == 0).then_some(quotient);
    }
    // Mignotte: no coefficient of a factor of degree d exceeds 2^d times the Euclidean norm.
    let most = (a.len() - divisor.len()) as u64 + a.height() + u64::from(a.len().ilog2()) / 2 + 2;
    let mut width = a.height().saturating_sub(divisor.height()) + SLACK;
    loop {
        if let Ok((value, rest)) = a.pack(width).div_rem_floor(&divisor.pack(width)) {
            if !rest.is_zero() {
                return None;
            }
            match read_quotient(a, divisor, &value, width) {
                None if width < most => {}
                found => return found,
            }
        }
        width *= 2;
    }
}

/// `a / divisor`, if it can be read from `value`, the exact quotient of their values at 2^width.
pub(super) fn read_quotient(a: &Z, divisor: &Z, value: &Int, width: u64) -> Option<Z> {
    let quotient = Z::unpack(value, width);
    // Two polynomials that can be unpacked are equal if their values are.
    let unpackable = a.height() < width && quotient.product_width(divisor) <= width;
    (unpackable || (quotient.len() + divisor.len() == a.len() + 1 && &quotient * divisor == *a))
        .then_some(quotient)
}
