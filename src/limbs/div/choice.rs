//! Division in scratch: the choice of algorithm by size.

use alloc::vec::Vec;

use super::{hensel, limb, newton, recursive};
use crate::limbs::add::{add_limb, sub_limb};
use crate::limbs::config::Config;
use crate::limbs::{Buffer, Scratch, assign, past_zero_limbs, trim};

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
    // The limbs of `a` beside low zeros of `d` are already those of the remainder.
    let (a, d) = (&mut a[d.len() - past_zero_limbs(d).len()..], past_zero_limbs(d));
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
    } else if repays_reciprocal(len / 2, d.len() / 2, s) {
        div_rem(&mut s.copy(a), d, s)
    } else if len >= TWO_ENDS_LIMBS && d.len() >= len / 2 {
        from_both_ends(a, d, len, s)
    } else {
        // From the low end only half the products are needed.
        hensel::div_exact(a, d, len, s).trimmed()
    }
}

/// [`div_exact`] with no scratch and not trimmed, if the quotient or the divisor is short. `a` is not the shorter.
#[inline(always)]
pub(crate) fn short_exact(a: &[u64], d: &[u64]) -> Option<Vec<u64>> {
    debug_assert!(a.len() >= d.len());
    let is_short = (a.len() + 1 - d.len()).min(d.len()) < TWO_ENDS_LIMBS;
    (is_short && matches!(d, [1..=u64::MAX, _, ..])).then(|| {
        let mut quotient = hensel::deciding(a, d).to_vec();
        hensel::in_rows(Config::cpu(), &mut quotient, d);
        quotient
    })
}

/// From this length, an exact quotient is found from both ends.
const TWO_ENDS_LIMBS: usize = 48;

/// The top third of an exact quotient of `len` limbs comes from the tops of the operands, to within one,
/// and the rest from their low ends. That saves a third of the products. The parts share one limb, which
/// shows the error.
fn from_both_ends<'a>(a: &[u64], d: &[u64], len: usize, s: &mut Scratch<'a>) -> Buffer<'a> {
    let (low, mut quotient) = (len - len / 3, s.take(len + 1));
    let (dropped, mut s) = (d.len() - (len - low + 2), s.frame());
    let high = div_rem(&mut s.copy(&a[dropped + low..]), &d[dropped..], &mut s);
    assign(&mut quotient[low..], &high);
    let lower = hensel::div_exact(a, d, low + 1, &mut s);
    let estimate = quotient[low];
    assign(&mut quotient[..=low], &lower[..lower.len().min(low + 1)]);
    match (estimate, quotient[low]) {
        (0, u64::MAX) => _ = sub_limb(&mut quotient[low + 1..], 1),
        (u64::MAX, 0) => _ = add_limb(&mut quotient[low + 1..], 1),
        _ => {}
    }
    quotient.trimmed()
}
