//! Division in O(M(n)): a reciprocal by Newton's iteration, then the quotient in blocks.

use core::cmp::Ordering;

use super::recursive;
use crate::limbs::add::{add, add_limb, is_negative, negate, sub, sub_limb};
use crate::limbs::mul::Factor;
use crate::limbs::shift::{shift_left, shift_right, shifted_left};
use crate::limbs::{Buffer, Scratch, compare};

/// B^(2n) / d to within a few units, in n + 1 limbs, for a `d` of n ≥ 2 limbs with its top bit set.
pub(crate) fn reciprocal<'a>(d: &[u64], s: &mut Scratch<'a>) -> Buffer<'a> {
    let (cpu, len) = (s.cpu(), d.len());
    let mut out = s.take(len + 1);
    let mut s = s.frame();
    if len < s.thresholds().newton {
        let mut ones = s.take(2 * len);
        ones.fill(u64::MAX);
        recursive::div_rem(&mut out, &mut ones, d, &mut s);
        return out;
    }

    // With 2·half > len, the square of the rough value's error is below one unit of the result.
    let half = len / 2 + 1;
    let rough = reciprocal(&d[len - half..], &mut s);
    let mut power = s.padded(&[], len + half + 1);
    power[len + half] = 1;
    let factor = Factor::new(&rough, len, len + 2, &mut s);
    let mut error = factor.residual(&power, d, &mut s);
    let negative = is_negative(&error);
    if negative {
        negate(&mut error);
    }
    let error = &error[half - 1..=len];
    let mut correction = s.take(rough.len() + error.len());
    factor.mul(&mut correction, error, &mut s);

    out[..len - half].fill(0);
    out[len - half..].copy_from_slice(&rough);
    if negative {
        sub(cpu, &mut out, &correction[half + 1..]);
    } else {
        add(cpu, &mut out, &correction[half + 1..]);
    }
    out
}

/// A divisor with its reciprocal, both transformed, for any number of divisions.
pub(crate) struct Divisor<'a> {
    /// Shifted so that its top bit is set.
    limbs: &'a [u64],
    shift: u32,
    factor: Factor<'a>,
    /// The limbs of a block of the quotient, and of the reciprocal's fraction.
    size: usize,
    whole: u64,
    fraction: Factor<'a>,
}

/// Runs `job` with a divisor that suits quotients of this length. `d` is trimmed; both have at least
/// three limbs.
pub(crate) fn with_divisor<R>(
    d: &[u64],
    quotient_len: usize,
    s: &mut Scratch<'_>,
    job: impl FnOnce(&Divisor<'_>, &mut Scratch<'_>) -> R,
) -> R {
    let (len, mut s) = (d.len(), s.frame());
    let shift = d[len - 1].leading_zeros();
    let limbs = &shifted_left(d, u64::from(shift), &mut s);

    // More blocks cost less than a longer reciprocal, and take less memory; but each takes a
    // product as long as `d`, so they should not be much shorter.
    let longest = if quotient_len > 3 * len {
        len
    } else {
        (len / 2).min(quotient_len.div_ceil(2).max(len / 3))
    }
    .max(3);
    let size = quotient_len.div_ceil(quotient_len.div_ceil(longest));
    let inverse = reciprocal(&limbs[len - size..], &mut s);
    let (fraction, whole) = (Factor::new(&inverse[..size], size, 2 * size, &mut s), inverse[size]);
    let factor = Factor::new(limbs, size, len, &mut s);
    job(&Divisor { limbs, shift, factor, size, whole, fraction }, &mut s)
}

impl Divisor<'_> {
    /// Leaves the remainder in `a`. `quotient` has one limb more than `a` exceeds the divisor by.
    pub(crate) fn div_rem(&self, quotient: &mut [u64], a: &mut [u64], s: &mut Scratch<'_>) {
        let &Self { limbs: d, shift, size, whole, .. } = self;
        let (cpu, len, mut s) = (s.cpu(), d.len(), s.frame());
        let mut rest = s.take(a.len() + 1);
        rest[a.len()] = shift_left(cpu, &mut rest[..a.len()], a, shift);

        for (index, block) in quotient.chunks_mut(size).enumerate().rev() {
            let mut s = s.frame();
            // The window is below d·B^block.len(), and its top limbs give the block to a few units.
            let window = &mut rest[index * size..][..len + block.len()];
            let top = &window[len..];
            let mut scaled = s.take(size + block.len());
            self.fraction.mul(&mut scaled, top, &mut s);
            block.copy_from_slice(&scaled[size..]);
            if cpu.add_mul(block, top, whole) != 0 {
                block.fill(u64::MAX);
            }
            let mut remainder = self.factor.residual(window, block, &mut s);
            while is_negative(&remainder) {
                add(cpu, &mut remainder, d);
                sub_limb(block, 1);
            }
            while compare(&remainder, d) != Ordering::Less {
                sub(cpu, &mut remainder, d);
                add_limb(block, 1);
            }
            window[..len].copy_from_slice(&remainder[..len]);
        }
        shift_right(cpu, &mut a[..len], &rest[..len], shift);
        a[len..].fill(0);
    }
}
