//! Division: the choice of algorithm by size.

pub(crate) mod hensel;
pub(crate) mod limb;
pub(crate) mod newton;
pub(crate) mod residue;
mod schoolbook;

use super::{Buffer, Scratch, double, halves, trim};

/// Returns `a / d`, trimmed, and leaves the remainder in `a`. `d` is trimmed and not zero.
pub(crate) fn div_rem<'a>(a: &mut [u64], d: &[u64], s: &mut Scratch<'a>) -> Buffer<'a> {
    let len = trim(a).len();
    let (a, mut quotient) = (&mut a[..len], s.take((len + 1).saturating_sub(d.len())));
    if quotient.is_empty() {
        return quotient;
    }
    if let ([limb], &[divisor]) = (&mut *a, d) {
        (quotient[0], *limb) = (*limb / divisor, *limb % divisor);
    } else if let [divisor] = *d {
        quotient.copy_from_slice(a);
        a.fill(0);
        a[0] = limb::div_rem(&mut quotient, divisor);
    } else if let ([low, high], &[d_low, d_high]) = (&mut *a, d) {
        let (dividend, divisor) = (double(*low, *high), double(d_low, d_high));
        quotient[0] = (dividend / divisor) as u64;
        [*low, *high] = halves(dividend - divisor * u128::from(quotient[0]));
    } else if quotient.len().min(d.len()) < s.thresholds().newton {
        schoolbook::div_rem(s.cpu(), &mut quotient, a, d);
    } else {
        newton::div_rem(&mut quotient, a, d, s);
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
