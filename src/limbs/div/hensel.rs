//! Division from the low end, where quotient limbs are exact and need no correction.

use crate::arch::Cpu;
use crate::arch::words::inverse_mod_word;
use crate::limbs::add::{negate, sub_limb};
use crate::limbs::shift::{shift_right, shifted_right, split, word_at};
use crate::limbs::{Buffer, Scratch, bits, double, halves, trailing_zeros, wide_mul};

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
            || {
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

/// `a / d`, trimmed, where `d` divides `a` and the quotient fits `len` limbs.
pub(super) fn div_exact<'a>(a: &[u64], d: &[u64], len: usize, s: &mut Scratch<'a>) -> Buffer<'a> {
    if len == 0 {
        return s.take(0);
    }
    let twos = trailing_zeros(d);
    if let Some(odd) = (bits(d) - twos <= 64).then(|| word_at(d, twos)) {
        let mut quotient = if twos == 0 { s.copy(a) } else { shifted_right(a, twos, s) };
        ExactDivisor::new(odd).divide_odd(s.cpu(), &mut quotient);
        return quotient.trimmed();
    }
    let (skip, count) = split(twos);
    let a = &a[skip..a.len().min(skip + len + 1)];
    let mut quotient = s.take(a.len());
    shift_right(s.cpu(), &mut quotient, a, count);
    quotient.truncate(len);
    let (cpu, mut s) = (s.cpu(), s.frame());
    let d = shifted_right(&d[..d.len().min(skip + len + 1)], twos, &mut s);
    let inverse = inverse_mod_word(d[0]);
    for at in 0..len {
        let rest = &mut quotient[at..];
        let limb = rest[0].wrapping_mul(inverse);
        let owed = cpu.sub_mul(rest, &d, limb);
        sub_limb(rest.get_mut(d.len()..).unwrap_or_default(), owed);
        rest[0] = limb;
    }
    quotient.trimmed()
}
