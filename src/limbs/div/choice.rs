//! Division in scratch: the choice of algorithm by size.

use super::{hensel, limb, newton, recursive};
use crate::limbs::{Buffer, Scratch, trim};

/// Whether Newton's division is the faster for a quotient and a divisor of these lengths. A long quotient
/// uses the reciprocal many times, and so repays it sooner.
#[inline(always)]
fn repays_reciprocal(quotient: usize, divisor: usize, s: &Scratch<'_>) -> bool {
    let least = if quotient / 3 >= divisor { divisor } else { quotient.min(divisor) / 2 };
    least >= s.thresholds().newton
}

/// Returns `a / d`, trimmed, and leaves the remainder in `a`. `d` is trimmed and not zero.
pub(crate) fn div_rem<'a>(a: &mut [u64], d: &[u64], s: &mut Scratch<'a>) -> Buffer<'a> {
    let len = trim(a).len();
    let (a, mut quotient) = (&mut a[..len], s.take((len + 1).saturating_sub(d.len())));
    if quotient.is_empty() {
        return quotient;
    }
    if repays_reciprocal(quotient.len(), d.len(), s) {
        newton::with_divisor(d, quotient.len(), s, |d, s| d.div_rem(&mut quotient, a, s));
    } else {
        recursive::div_rem(&mut quotient, a, d, s);
    }
    quotient.trimmed()
}

/// `a mod d`, trimmed. `d` is trimmed and not zero.
pub(crate) fn remainder<'a>(a: &[u64], d: &[u64], s: &mut Scratch<'a>) -> Buffer<'a> {
    if let [divisor] = *d {
        return s.copy(&[limb::remainder(s.cpu(), a, divisor)]).trimmed();
    }
    let mut rest = s.copy(a);
    div_rem(&mut rest, d, &mut s.frame());
    rest.trimmed()
}

/// `a / d`, trimmed, for trimmed operands where `d` is not zero and divides `a`.
pub(crate) fn div_exact<'a>(a: &[u64], d: &[u64], s: &mut Scratch<'a>) -> Buffer<'a> {
    let len = (a.len() + 1).saturating_sub(d.len());
    if d == [1] {
        s.copy(a)
    } else if !repays_reciprocal(len / 2, d.len() / 2, s) {
        // From the low end only half the products are needed.
        hensel::div_exact(a, d, len, s)
    } else {
        div_rem(&mut s.copy(a), d, s)
    }
}
