//! Division from the low end, where quotient limbs are exact and need no correction.

use crate::arch::Cpu;
use crate::arch::words::inverse_mod_word;
use crate::limbs::add::{negate, sub_limb};
use crate::limbs::shift::{shift_right, shifted_right, split};
use crate::limbs::{Buffer, Scratch, halves, trailing_zeros, wide_mul};

/// Subtracts a multiple of the odd `d` that clears all but the top `d.len()` limbs of `a`, and
/// leaves the size of what remains in those. Its gcd with `d` is that of `a`.
pub(crate) fn reduce(cpu: Cpu, a: &mut [u64], d: &[u64]) {
    let (inverse, count) = (inverse_mod_word(d[0]), a.len() - d.len());
    let mut borrow = false;
    for at in 0..count {
        let multiple = a[at].wrapping_mul(inverse);
        // Numbers such as 2^k − 1 have sparse quotients.
        let owed = if multiple == 0 { 0 } else { cpu.sub_mul(&mut a[at..], d, multiple) };
        let (partial, first) = a[at + d.len()].overflowing_sub(owed);
        let (total, second) = partial.overflowing_sub(u64::from(borrow));
        (a[at + d.len()], borrow) = (total, first | second);
    }
    if borrow {
        negate(&mut a[count..]);
    }
}

/// `a / d`, trimmed, where `d` divides `a` and the quotient fits `len` limbs.
pub(super) fn div_exact<'a>(a: &[u64], d: &[u64], len: usize, s: &mut Scratch<'a>) -> Buffer<'a> {
    if len == 0 {
        return s.take(0);
    }
    let twos = trailing_zeros(d);
    let (skip, count) = split(twos);
    let a = &a[skip..a.len().min(skip + len + 1)];
    let mut quotient = s.take(a.len());
    shift_right(s.cpu(), &mut quotient, a, count);
    quotient.truncate(len);
    let (cpu, mut s) = (s.cpu(), s.frame());
    let d = shifted_right(&d[..d.len().min(skip + len + 1)], twos, &mut s);
    let inverse = inverse_mod_word(d[0]);
    if let [divisor] = *d {
        let mut owed = 0;
        for limb in quotient.iter_mut().take(if divisor == 1 { 0 } else { len }) {
            let (rest, borrow) = limb.overflowing_sub(owed);
            *limb = rest.wrapping_mul(inverse);
            owed = halves(wide_mul(*limb, divisor))[1] + u64::from(borrow);
        }
        return quotient.trimmed();
    }
    for at in 0..len {
        let rest = &mut quotient[at..];
        let limb = rest[0].wrapping_mul(inverse);
        let owed = cpu.sub_mul(rest, &d, limb);
        sub_limb(rest.get_mut(d.len()..).unwrap_or_default(), owed);
        rest[0] = limb;
    }
    quotient.trimmed()
}
