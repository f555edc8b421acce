//! Division from the low end, where quotient limbs are exact and need no correction.

use crate::arch::{Cpu, inverse_mod_word};
use crate::limbs::add::{add, add_row, flip};
use crate::limbs::mul::product;
use crate::limbs::shift::{funnel_right, shift_right, shifted_right, split, word_at};
use crate::limbs::{Buffer, Scratch, bits, double, halves, trailing_zeros, wide_mul};

/// A limb that is not zero, ready to divide its multiples.
#[derive(Clone, Copy)]
pub(crate) struct ExactDivisor {
    twos: u32,
    odd: u64,
    /// Of the odd part, modulo B.
    inverse: u64,
}

impl ExactDivisor {
    #[inline(always)]
    pub(crate) fn new(divisor: u64) -> Self {
        let twos = divisor.trailing_zeros();
        Self { twos, odd: divisor >> twos, inverse: inverse_mod_word(divisor >> twos) }
    }

    #[inline(always)]
    pub(crate) fn of_limb(self, multiple: u64) -> u64 {
        (multiple >> self.twos).wrapping_mul(self.inverse)
    }

    #[inline(always)]
    pub(crate) fn of_double(self, multiple: u128) -> u128 {
        let [low, high] = halves(multiple >> self.twos);
        let low = low.wrapping_mul(self.inverse);
        double(low, high.wrapping_sub(self.above(low)).wrapping_mul(self.inverse))
    }

    /// The quotient of a double limb by a divisor of it.
    #[inline(always)]
    pub(crate) fn quotient(multiple: u128, divisor: u128) -> u128 {
        let twos = divisor.trailing_zeros();
        let ([low, high], multiple) = (halves(divisor >> twos), multiple >> twos);
        // Beside a high limb, the quotient has only one.
        Self::new(low).of_double(multiple) & if high == 0 { u128::MAX } else { u64::MAX.into() }
    }

    /// The high limb of `quotient` times the odd part.
    #[inline(always)]
    fn above(self, quotient: u64) -> u64 {
        halves(wide_mul(quotient, self.odd))[1]
    }

    /// Divides a multiple of the odd part by that. Each step waits for the last, so one takes two limbs.
    #[inline]
    fn divide_odd(self, cpu: Cpu, limbs: &mut [u64]) {
        if self.odd == 1 {
            return;
        }
        cpu.specialised(
            #[inline(always)]
            |_| {
                let upper = self.above(self.inverse).wrapping_neg().wrapping_mul(self.inverse);
                let ((pairs, last), mut owed) = (limbs.as_chunks_mut::<2>(), 0);
                for pair in pairs {
                    let (rest, borrow) = double(pair[0], pair[1]).overflowing_sub(u128::from(owed));
                    *pair = halves(rest.wrapping_mul(double(self.inverse, upper)));
                    // The middle limb of the pair times the divisor is known, and so is its carry.
                    let [middle, top] = halves(wide_mul(pair[1], self.odd));
                    owed = top + u64::from(halves(rest)[1] < middle) + u64::from(borrow);
                }
                if let [limb] = last {
                    *limb = limb.wrapping_sub(owed).wrapping_mul(self.inverse);
                }
            },
        );
    }
}

/// The lowest `len` limbs of `a / d`, where `d` divides `a`. The quotient has no more, or `d` has several.
pub(super) fn div_exact<'a>(a: &[u64], d: &[u64], len: usize, s: &mut Scratch<'a>) -> Buffer<'a> {
    if len == 0 {
        return s.take(0);
    }
    let twos = trailing_zeros(d);
    if let Some(odd) = (bits(d) - twos <= 64).then(|| word_at(d, twos)) {
        let mut quotient = if twos == 0 { s.copy(a) } else { shifted_right(a, twos, s) };
        ExactDivisor::new(odd).divide_odd(s.cpu(), &mut quotient);
        return quotient;
    }
    let (skip, count) = split(twos);
    let (a, d) = (deciding(a, d), &d[skip..d.len().min(skip + len + 1)]);
    let mut quotient = s.copy(&a[..a.len().min(len + 1)]);
    if len.min(d.len()) < s.thresholds().recursive_division {
        in_rows(s.cpu(), &mut quotient, d);
    } else {
        let (all, mut s) = (quotient.len(), s.frame());
        shift_right(s.cpu(), &mut quotient, &a[..all], count);
        let d = shifted_right(d, count.into(), &mut s);
        flip(&mut quotient);
        clear(&mut quotient, all, &d, inverse_mod_word(d[0]), &mut s);
        quotient.iter_mut().rev().take(1).for_each(|last| *last &= u64::MAX >> count);
    }
    quotient.truncate(quotient.len().min(len));
    quotient
}

/// The lowest limbs of a multiple of `d` that decide the quotient, past those that are zero in `d`.
#[inline(always)]
pub(super) fn deciding<'a>(a: &'a [u64], d: &[u64]) -> &'a [u64] {
    let (skip, twos) = split(trailing_zeros(d));
    let len = (bits(a) + 1 + u64::from(twos)).saturating_sub(bits(d)).div_ceil(64) as usize;
    a.get(skip..a.len().min(skip + len)).unwrap_or_default()
}

/// Replaces the [`deciding`] limbs by the quotient. `d` has two limbs or more, and the lowest is not zero.
/// Its twos are never shifted out.
pub(super) fn in_rows(cpu: Cpu, a: &mut [u64], d: &[u64]) {
    /// The last rows are so short that they only wait for each other, unless they stay in registers.
    const LAST: usize = 6;
    cpu.specialised(
        #[inline(always)]
        move |cpu| {
            let twos = d[0].trailing_zeros();
            let inverse = inverse_mod_word(funnel_right(d[0], d[1], twos));
            let next = |low: u64, high: u64| (!funnel_right(low, high, twos)).wrapping_mul(inverse);
            // Rows are added to the complement, which is faster than subtracting them.
            flip(a);
            let (mut rest, unrolled) = (&mut *a, d.first_chunk::<LAST>());
            while let [low, high, ..] = *rest {
                if let (Ok(last), Some(d)) = (<&mut [u64; LAST]>::try_from(&mut *rest), unrolled) {
                    let mut limbs = *last;
                    for at in 0..LAST - 1 {
                        last[at] = next(limbs[at], limbs[at + 1]);
                        Cpu::PORTABLE.add_mul(&mut limbs[at..], d, last[at]);
                    }
                    last[LAST - 1] = limbs[LAST - 1];
                    break;
                }
                let limb = next(low, high);
                if rest.len() <= d.len() {
                    cpu.add_mul(rest, d, limb);
                } else {
                    add_row(cpu, rest, d, limb);
                }
                rest[0] = limb;
                rest = &mut rest[1..];
            }
            if let Some(last) = a.last_mut() {
                *last = next(*last, 0) & u64::MAX >> twos;
            }
        },
    );
}

/// `a` holds the complement of a number. This takes from that number the multiple of the odd `d` that clears
/// its lowest `count` limbs, modulo B to the length of `a`, and puts the factor in their place. `inverse` is
/// that of `d` modulo B.
fn clear(a: &mut [u64], count: usize, d: &[u64], inverse: u64, s: &mut Scratch<'_>) {
    let (cpu, d) = (s.cpu(), &d[..d.len().min(a.len())]);
    if count.min(d.len()) < s.thresholds().recursive_division {
        for at in 0..count {
            let limb = (!a[at]).wrapping_mul(inverse);
            add_row(cpu, &mut a[at..], d, limb);
            a[at] = limb;
        }
    } else if d.len() > count {
        // The high limbs of the divisor have no say in the factor.
        clear(a, count, &d[..count], inverse, s);
        let (factor, rest) = a.split_at_mut(count);
        add_low_product(rest, factor, &d[count..], s);
    } else {
        let low = count / 2;
        clear(a, low, d, inverse, s);
        clear(&mut a[low..], count - low, d, inverse, s);
    }
}

/// `x += a·b` modulo B to the length of `x`. Little more of the product is formed than `x` can hold.
fn add_low_product(x: &mut [u64], a: &[u64], b: &[u64], s: &mut Scratch<'_>) {
    let (cpu, len) = (s.cpu(), x.len());
    let (a, b) = (&a[..a.len().min(len)], &b[..b.len().min(len)]);
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if 2 * (a.len() + b.len()) <= 3 * len {
        add(cpu, x, &product(a, b, &mut s.frame()));
    } else if short.len() < s.thresholds().recursive_division {
        (0..len).zip(short).for_each(|(at, &limb)| add_row(cpu, &mut x[at..], long, limb));
    } else {
        let cut = len * 3 / 4;
        let ((long_low, long_high), (short_low, short_high)) =
            (long.split_at(cut.min(long.len())), short.split_at(cut.min(short.len())));
        add_low_product(x, long_low, short_low, s);
        add_low_product(&mut x[cut..], long_high, short, s);
        add_low_product(&mut x[cut..], long_low, short_high, s);
    }
}
