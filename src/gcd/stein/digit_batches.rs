//! Batches of Stein steps on 52-bit digits, for back ends whose vectors multiply those.
//!
//! A batch shifts out exactly one digit, so its last shift may be cut short, and leave `x` even.

use core::hint::select_unpredictable as select;

use super::digits::{Digits, FloatDigits, IntegerDigits};
use super::follower::{BatchMatrix, Follower, arrange};
use crate::arch::{DIGIT_BITS, FLOAT_ENTRY_BITS, SteinWords, twos_mask};
use crate::gcd::tally::{self, Step};
use crate::limbs::Scratch;
use crate::limbs::floats::{digits_for, limbs_for};

/// The leading words are within 2^12 of the truth. Entries that suit floats shrink that to 2^9, and
/// the steps add at most 52.
const ERROR_BITS: u32 = 10;

/// Below this, the latency of the float kernel outweighs its throughput. The threshold for starting
/// on digits can be far higher: it also pays for the lower clock at which some CPUs run vectors.
const LEAST_FLOAT_DIGITS: usize = 24;

/// Runs batches on two odd numbers that fill the slices, until they are short or a batch is
/// irregular. Returns the limbs that then hold them; `x` may be even.
pub(super) fn run(
    sides: [&mut [u64]; 2],
    follower: &mut impl Follower,
    s: &mut Scratch<'_>,
) -> usize {
    tally::count(Step::DigitRun);
    let least = s.thresholds().stein_digits.min(LEAST_FLOAT_DIGITS);
    let (cpu, mut s) = (s.cpu(), s.frame());
    let mut buffer = s.take(2 * digits_for(sides[0].len()).next_multiple_of(8));
    if cpu.has_ifma() {
        cpu.with_digits(
            #[inline(always)]
            |cpu| converted(IntegerDigits(cpu), sides, &mut buffer, follower),
        )
    } else {
        cpu.with_floats(
            #[inline(always)]
            |cpu| converted(FloatDigits { cpu, least }, sides, &mut buffer, follower),
        )
    }
}

#[inline(always)]
fn converted<D: Digits, F: Follower>(
    form: D,
    [x_limbs, y_limbs]: [&mut [u64]; 2],
    buffer: &mut [u64],
    follower: &mut F,
) -> usize {
    let (mut x, mut y) = buffer.split_at_mut(buffer.len() / 2);
    y = &mut y[..x.len()];
    form.cut([x, y], [x_limbs, y_limbs]);
    let mut len = digits_for(x_limbs.len());
    while let Some(high) = form.leading([x, y], &mut len)
        && let Some((m, exchanged)) = batch(form, [form.low(x), form.low(y)], high, follower)
    {
        form.mix([x, y], len, m);
        (x, y) = if exchanged { (y, x) } else { (x, y) };
    }
    let end = limbs_for(len).min(x_limbs.len());
    form.join([&mut x_limbs[..end], &mut y_limbs[..end]], [x, y]);
    end
}

/// The matrix of a batch on numbers of which the second is odd, and whether it is the first result,
/// not the second, that is known to be odd. None if the batch is irregular, and that matters.
#[inline(always)]
fn batch<D: Digits, F: Follower>(
    form: D,
    low: [u64; 2],
    high: [u64; 2],
    follower: &mut F,
) -> Option<(BatchMatrix, bool)> {
    let strict = F::EXACT || D::STRICT;
    let zeros = low[0].trailing_zeros();
    if zeros >= DIGIT_BITS {
        return (!strict).then_some(([1, 0, 0, 1 << DIGIT_BITS], false));
    }
    let (odd, room) = ([low[0] >> zeros, low[1]], DIGIT_BITS - 1 - zeros);
    let words = SteinWords::new(odd, [high[0] >> zeros, high[1]], room);
    let (mut words, ratio) = form.cpu().stein_steps(words, F::SYMBOL);
    // One more step, with the shift that fills the digit.
    words.step(words.room + 1, F::SYMBOL);
    // f·a − g·b is a multiple of 2^52, and f + g ≤ 2^52: that fixes g, unless f is zero.
    let other = |f: u64| f.wrapping_mul(ratio << zeros) & ((1 << DIGIT_BITS) - 1);
    let ([sum, kept], exchanged) = (words.factors, words.is_exchanged());
    let kept_other = select(kept == 0, 1 << DIGIT_BITS, other(kept));
    let m = arrange([sum, other(sum)], [kept, kept_other], exchanged);
    let narrow = (m[0] | m[1] | m[2] | m[3]) >> FLOAT_ENTRY_BITS == 0;
    if strict && !(narrow && words.is_certain(ERROR_BITS)) {
        tally::count(Step::Doubt);
        return None;
    }
    follower.digit_batch(m);
    follower.exchange(exchanged);
    // The twos that came first, and the −1 in a negative `x`.
    let outer = low[1] & u64::from(twos_mask(zeros)) ^ select(exchanged, words.low[1] & 2, 0);
    follower.flip(words.flips ^ outer);
    Some((m, exchanged))
}
