//! Division that divides and conquers, after Burnikel and Ziegler: O(M(n) log n).
//!
//! A block of the quotient comes from as many top limbs of the divisor, and one product then takes
//! the rest of the divisor into account.

use super::schoolbook;
use crate::limbs::add::{add, sub, sub_limb};
use crate::limbs::mul::mul;
use crate::limbs::shift::{shift_left, shift_right};
use crate::limbs::{Scratch, compare};

/// See [`schoolbook::div_rem`], which this is for short numbers.
#[inline(always)]
pub(super) fn div_rem(quotient: &mut [u64], a: &mut [u64], d: &[u64], s: &mut Scratch<'_>) {
    if quotient.len().min(d.len()) < s.thresholds().recursive_division {
        schoolbook::div_rem(s.cpu(), quotient, a, d);
    } else {
        normalised(quotient, a, d, s);
    }
}

fn normalised(quotient: &mut [u64], a: &mut [u64], d: &[u64], s: &mut Scratch<'_>) {
    let (cpu, len, mut s) = (s.cpu(), d.len(), s.frame());
    let shift = d[len - 1].leading_zeros();
    let (mut divisor, mut rest) = (s.take(len), s.take(a.len() + 1));
    shift_left(cpu, &mut divisor, d, shift);
    rest[a.len()] = shift_left(cpu, &mut rest[..a.len()], a, shift);
    divide(quotient, &mut rest, &divisor, &mut s);
    shift_right(cpu, &mut a[..len], &rest[..len], shift);
    a[len..].fill(0);
}

/// `a` is as long as the quotient and the normalised `d` together, and its top limbs are less than `d`.
/// Leaves the remainder in its low limbs.
fn divide(quotient: &mut [u64], a: &mut [u64], d: &[u64], s: &mut Scratch<'_>) {
    let (cpu, count, len) = (s.cpu(), quotient.len(), d.len());
    debug_assert!(compare(&a[count..], d).is_lt());
    if count.min(len) < s.thresholds().recursive_division {
        let (a, above) = a.split_at_mut(count + len - 1);
        return schoolbook::by_limbs(cpu, quotient, a, above[0], d);
    }
    if count >= len {
        let (low, high) = quotient.split_at_mut(count / 2);
        divide(high, &mut a[low.len()..], d, s);
        return divide(low, &mut a[..low.len() + len], d, s);
    }

    let (d_low, d_high) = d.split_at(len - count);
    let (upper, mut carry) = (&mut a[d_low.len()..], false);
    if upper[count..] == *d_high {
        // The top limbs would give a quotient that does not fit. The greatest that does leaves this.
        quotient.fill(u64::MAX);
        carry = add(cpu, &mut upper[..count], d_high);
    } else {
        divide(quotient, upper, d_high, s);
    }
    let mut s = s.frame();
    let mut owed = s.take(len);
    mul(&mut owed, quotient, d_low, &mut s);
    let (mut negative, mut corrections) = (sub(cpu, &mut a[..len], &owed) && !carry, 0);
    while negative {
        negative = !add(cpu, &mut a[..len], d);
        sub_limb(quotient, 1);
        corrections += 1;
    }
    debug_assert!(corrections <= 2);
}
