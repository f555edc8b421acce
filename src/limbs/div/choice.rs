//! Division in scratch: the choice of algorithm by size.

use super::{hensel, limb, newton, recursive};
use crate::limbs::{Buffer, Scratch, trim};

/// Returns `a / d`, trimmed, and leaves the remainder in `a`. `d` is trimmed and not zero.
pub(crate) fn div_rem<'a>(a: &mut [u64], d: &[u64], s: &mut Scratch<'a>) -> Buffer<'a> {
    let len = trim(a).len();
    let (a, mut quotient) = (&mut a[..len], s.take((len + 1).saturating_sub(d.len())));
    if quotient.is_empty() {
        return quotient;
    }
    let shorter = quotient.len().min(d.len());
    if shorter >= s.thresholds().newton {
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
    } else if len.min(d.len()) < 2 * s.thresholds().newton {
        // From the low end only half the products are needed.
        hensel::div_exact(a, d, len, s)
    } else {
        div_rem(&mut s.copy(a), d, s)
    }
}
