//! The two forms of 52-bit digits that batches run on. The digits above a number's length are zero.

use core::hint::select_unpredictable as select;

use super::follower::BatchMatrix;
use crate::arch::{Cpu, DIGIT_BITS, truncate};
use crate::gcd::tally::{self, Step};
use crate::limbs::floats;

pub(super) trait Digits: Copy {
    /// Whether [`Digits::mix`] takes only narrow entries, and results that are positive.
    const STRICT: bool;

    fn cpu(self) -> Cpu;
    fn cut(self, out: [&mut [u64]; 2], limbs: [&[u64]; 2]);
    fn join(self, out: [&mut [u64]; 2], digits: [&[u64]; 2]);
    /// The lowest 64 bits of a number of three digits or more.
    fn low(self, digits: &[u64]) -> u64;
    /// Shortens `len` as far as it can. Returns up to 63 bits of both numbers from one position,
    /// each within 2^12 of the truth; or none if limbs are to take over.
    fn leading(self, sides: [&mut [u64]; 2], len: &mut usize) -> Option<[u64; 2]>;
    /// Applies a batch.
    fn mix(self, sides: [&mut [u64]; 2], len: usize, m: BatchMatrix);
}

const DIGIT: u64 = (1 << DIGIT_BITS) - 1;

/// The digits of `Cpu::mix_digits`. The top one is below 2^51, which leaves a bit for a sign. It and
/// those above count only modulo 2^52.
#[derive(Clone, Copy)]
pub(super) struct IntegerDigits(pub(super) Cpu);

impl Digits for IntegerDigits {
    const STRICT: bool = false;

    #[inline(always)]
    fn cpu(self) -> Cpu {
        self.0
    }

    #[inline(always)]
    fn cut(self, out: [&mut [u64]; 2], limbs: [&[u64]; 2]) {
        self.0.cut_digits(out, limbs);
    }

    #[inline(always)]
    fn join(self, out: [&mut [u64]; 2], digits: [&[u64]; 2]) {
        self.0.join_digits(out, digits);
    }

    #[inline(always)]
    fn low(self, digits: &[u64]) -> u64 {
        digits[0] | digits[1] << DIGIT_BITS
    }

    #[inline(always)]
    fn leading(self, [x, y]: [&mut [u64]; 2], len: &mut usize) -> Option<[u64; 2]> {
        let top = loop {
            let (top, next) = ((x[*len - 1] | y[*len - 1]) & DIGIT, x[*len - 2] | y[*len - 2]);
            // The top digit goes if the next leaves a bit for the sign. That is as likely as not,
            // so it takes no branch.
            let goes = top | next >> (DIGIT_BITS - 1) == 0;
            *len -= usize::from(goes);
            if *len == 2 {
                return None;
            }
            if top | next != 0 {
                break select(goes, next, top);
            }
        };
        let (len, shift) = (*len, top.leading_zeros() - 1);
        let leading = |side: &[u64]| {
            (side[len - 1] & DIGIT) << shift | side[len - 2] << (63 - DIGIT_BITS) >> (63 - shift)
        };
        Some([leading(x), leading(y)]).filter(|high| high[0].min(high[1]) != 0)
    }

    #[inline(always)]
    fn mix(self, [x, y]: [&mut [u64]; 2], len: usize, m: BatchMatrix) {
        if !self.0.mix_digits(x, y, len, m) {
            settle(&mut x[..len]);
            settle(&mut y[..len]);
        }
    }
}

/// Carries digits that are slightly out of range, and drops the sign. The top words can misjudge
/// which of two close numbers is the larger.
#[cold]
fn settle(digits: &mut [u64]) {
    let mut carry_through = |sign: i64| {
        let mut carry = 0;
        for digit in digits.iter_mut() {
            carry += sign * digit.cast_signed();
            *digit = carry.cast_unsigned() & DIGIT;
            carry >>= DIGIT_BITS;
        }
        digits[digits.len() - 1] >> (DIGIT_BITS - 1) == 1
    };
    if carry_through(1) {
        tally::count(Step::Doubt);
        carry_through(-1);
    }
}

/// The digits of `Cpu::mix_floats`.
#[derive(Clone, Copy)]
pub(super) struct FloatDigits {
    pub(super) cpu: Cpu,
    /// The fewest digits, at least 4, for which the kernel's throughput outweighs its latency.
    pub(super) least: usize,
}

impl Digits for FloatDigits {
    const STRICT: bool = true;

    #[inline(always)]
    fn cpu(self) -> Cpu {
        self.cpu
    }

    #[inline(always)]
    fn cut(self, out: [&mut [u64]; 2], limbs: [&[u64]; 2]) {
        out.into_iter().zip(limbs).for_each(|(out, limbs)| floats::cut(out, limbs));
    }

    #[inline(always)]
    fn join(self, out: [&mut [u64]; 2], digits: [&[u64]; 2]) {
        out.into_iter().zip(digits).for_each(|(out, digits)| floats::join(out, digits));
    }

    #[inline(always)]
    fn low(self, digits: &[u64]) -> u64 {
        let digit = |at: usize| truncate(f64::from_bits(digits[at])).cast_unsigned();
        digit(0).wrapping_add(digit(1) << DIGIT_BITS)
    }

    #[inline(always)]
    fn leading(self, [x, y]: [&mut [u64]; 2], len: &mut usize) -> Option<[u64; 2]> {
        const RADIX: f64 = (1u64 << DIGIT_BITS) as f64;
        const EXPONENT: u64 = 0x7ff << 52;
        // Sizes of doubles are ordered as their bits are.
        let larger = |[x, y]: [f64; 2]| (x.to_bits() & EXPONENT).max(y.to_bits() & EXPONENT);
        let power = |exponent: u64| (1023 + exponent) << 52;
        while *len >= self.least {
            let tops = [&mut x[*len - 3..*len], &mut y[*len - 3..*len]];
            let digit = |side: usize, at: usize| f64::from_bits(tops[side][at]);
            let two = [digit(0, 2) * RADIX + digit(0, 1), digit(1, 2) * RADIX + digit(1, 1)];
            let three = [two[0] * RADIX + digit(0, 0), two[1] * RADIX + digit(1, 0)];
            // The top two digits become one if that holds them. It takes no branch, as above.
            let goes = larger(two) < power(52);
            for (top, two) in tops.into_iter().zip(two) {
                (top[1], top[2]) = (select(goes, two.to_bits(), top[1]), select(goes, 0, top[2]));
            }
            *len -= usize::from(goes);
            // Two roundings cost 2^11 units of a word below 2^63, and the lower digits under 2^10.
            if larger(three) >= power(53) {
                let scale = f64::from_bits(power(62) + power(0) - larger(three));
                let high = [truncate(three[0] * scale), truncate(three[1] * scale)];
                let [x, y] = high.map(i64::cast_unsigned);
                return (high[0].min(high[1]) > 0).then_some([x, y]);
            }
            debug_assert!(goes);
        }
        None
    }

    #[inline(always)]
    fn mix(self, [x, y]: [&mut [u64]; 2], len: usize, m: BatchMatrix) {
        self.cpu.mix_floats::<true>(x, y, len, m);
    }
}
