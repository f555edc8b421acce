//! Batches of Stein steps on float digits.
//!
//! A pass drops one digit, while a batch shifts out about 60 bits. The rest stays on as low zeros
//! that both numbers share. Only batches that are certain are taken, so both stay positive.

use core::hint::select_unpredictable as select;

use super::batch::{Batch, most_bits};
use super::follower::{BatchMatrix, Follower};
use crate::arch::{Cpu, DIGIT_BITS, FLOAT_ENTRY_BITS, SteinWords, truncate};
use crate::gcd::tally;
use crate::limbs::{Scratch, floats};

const RADIX: f64 = (1u64 << DIGIT_BITS) as f64;

/// Fewer digits go back to limbs: a pass must have both of its ends, and repay their latency.
const LEAST_DIGITS: usize = 13;

/// One batch in a hundred has entries that are too long. It is done again with this many bits.
const CAUTIOUS_BITS: u32 = 44;

/// Zero digits to start with, for short batches to use up.
const MARGIN: usize = 4;

/// Two odd numbers times 2^offset, in the digits from `start` to `end`. All other digits are zero.
struct Window<'a> {
    sides: [&'a mut [u64]; 2],
    start: usize,
    end: usize,
    /// Less than a digit's bits.
    offset: u32,
}

/// Runs batches on two odd numbers in all but the first limb of the slices, until they are short or
/// a batch is irregular. Returns the limbs that then hold them, times one power of two.
pub(super) fn run<F: Follower>(
    [x_limbs, y_limbs]: [&mut [u64]; 2],
    follower: &mut F,
    s: &mut Scratch<'_>,
) -> usize {
    let (end, cpu, mut s) = (MARGIN + floats::digits_for(x_limbs.len() - 1), s.cpu(), s.frame());
    let mut buffer = s.take(2 * end.next_multiple_of(8));
    let (x, y) = buffer.split_at_mut(end.next_multiple_of(8));
    cpu.with_floats(
        #[inline(always)]
        |cpu| {
            for (digits, limbs) in [(&mut *x, &*x_limbs), (&mut *y, &*y_limbs)] {
                digits[..MARGIN].fill(0);
                floats::cut(cpu, &mut digits[MARGIN..], &limbs[1..]);
            }
            let y = &mut y[..x.len()];
            let mut window = Window { sides: [x, y], start: MARGIN, end, offset: 0 };
            window.batches(cpu, follower);
            let Window { sides: [x, y], start, end, .. } = window;
            let len = floats::limbs_for(end - start).min(x_limbs.len());
            floats::join(&mut x_limbs[..len], &x[start..]);
            floats::join(&mut y_limbs[..len], &y[start..]);
            len
        },
    )
}

impl Window<'_> {
    #[inline(always)]
    fn batches<F: Follower>(&mut self, cpu: Cpu, follower: &mut F) {
        let (mut room, mut words) = (most_bits::<F>(), self.words());
        while self.start > 0 && self.end >= self.start + LEAST_DIGITS {
            let Some([low, high]) = words else {
                words = self.words();
                continue;
            };
            if high[0].cast_signed().min(high[1].cast_signed()) <= 0 {
                return;
            }
            let batch = Batch::new::<F>(cpu, SteinWords::new(low, high, room));
            // The leading words are within 2^12 of the truth, and each step adds less than 1.
            let m = batch.matrix();
            let (entries, error) = (m.spread(), (m.spread() << 14 >> batch.k) + 64);
            if batch.k > 0 && entries >> FLOAT_ENTRY_BITS == 0 && batch.words.is_certain(error) {
                follower.narrow_batch(m, batch.k);
                follower.flip(batch.flips());
                (room, words) = (most_bits::<F>(), self.apply(cpu, m, batch.k));
            } else if room > CAUTIOUS_BITS {
                room = CAUTIOUS_BITS;
            } else {
                return tally::count(|steps| &mut steps.doubts);
            }
        }
    }

    /// Returns the next [`Window::words`].
    #[inline(always)]
    fn apply(&mut self, cpu: Cpu, m: BatchMatrix, k: u32) -> Option<[[u64; 2]; 2]> {
        // The pass starts on a whole vector, and on a zero.
        let ([x, y], first) = (&mut self.sides, (self.start - 1) / 4 * 4);
        let (start, end, offset) = (&mut self.start, &mut self.end, &mut self.offset);
        cpu.reduce_floats(
            [&mut x[first..], &mut y[first..]],
            *end - first,
            m.0,
            #[inline(always)]
            |sides| {
                let mut ends = Window {
                    sides,
                    start: *start - 1 - first,
                    end: *end - first,
                    offset: *offset + k,
                };
                ends.drop_zeros();
                let words = ends.words();
                (*start, *end, *offset) = (first + ends.start, first + ends.end, ends.offset);
                words
            },
        )
    }

    #[inline(always)]
    fn drop_zeros(&mut self) {
        while self.offset >= DIGIT_BITS {
            // A multiple of the radix need not be zero.
            for side in &mut self.sides {
                let [low, next] = [side[self.start], side[self.start + 1]].map(f64::from_bits);
                (side[self.start], side[self.start + 1]) = (0, (next + low / RADIX).to_bits());
            }
            (self.start, self.offset) = (self.start + 1, self.offset - DIGIT_BITS);
        }
    }

    /// The low words and the high ones; or none, if the top has just lost a digit and must lose more.
    #[inline(always)]
    fn words(&mut self) -> Option<[[u64; 2]; 2]> {
        Some([self.low(), self.leading()?])
    }

    /// The lowest 64 bits of both odd numbers.
    #[inline(always)]
    fn low(&self) -> [u64; 2] {
        debug_assert!(self.offset < DIGIT_BITS);
        let word = |side: &[u64]| {
            let digit = |at: usize| truncate(f64::from_bits(side[self.start + at]));
            let above = digit(1).wrapping_add(digit(2) << DIGIT_BITS) << (DIGIT_BITS - self.offset);
            above.wrapping_add(digit(0) >> self.offset).cast_unsigned()
        };
        [word(self.sides[0]), word(self.sides[1])]
    }

    /// Lowers the end by a digit if it can. Returns 63 bits of both numbers from one position, if the top
    /// three digits have those.
    #[inline(always)]
    fn leading(&mut self) -> Option<[u64; 2]> {
        const EXPONENT: u64 = 0x7ff << 52;
        // Sizes of doubles are ordered as their bits are.
        let larger = |[x, y]: [f64; 2]| (x.to_bits() & EXPONENT).max(y.to_bits() & EXPONENT);
        let power = |exponent: u64| (1023 + exponent) << 52;
        let ([x, y], end) = (&mut self.sides, self.end);
        let tops = [&mut x[end - 3..end], &mut y[end - 3..end]];
        let digit = |side: usize, at: usize| f64::from_bits(tops[side][at]);
        let two = [digit(0, 2) * RADIX + digit(0, 1), digit(1, 2) * RADIX + digit(1, 1)];
        let three = [two[0] * RADIX + digit(0, 0), two[1] * RADIX + digit(1, 0)];
        // The top two digits become one if that holds them. That is as likely as not, so it
        // takes no branch.
        let goes = larger(two) < power(52);
        for (top, two) in tops.into_iter().zip(two) {
            (top[1], top[2]) = (select(goes, two.to_bits(), top[1]), select(goes, 0, top[2]));
        }
        self.end -= usize::from(goes);
        debug_assert!(goes || larger(three) >= power(53));
        // Two roundings cost 2^11 units of a word below 2^63, and the lower digits under 2^10.
        let scale = f64::from_bits(power(62) + power(0) - larger(three));
        let word = |value: f64| truncate(value * scale).cast_unsigned();
        (larger(three) >= power(53)).then(|| [word(three[0]), word(three[1])])
    }
}
