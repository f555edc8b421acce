//! Divsteps on one pair of long numbers in each lane. docs/algorithms.md has the method.
//!
//! A word of a row holds one *digit* of `f` in its low short, and that of `g` in its high one. Digits are in
//! `[0, 2^14)`, but for the top one, which has the sign and is at most 2^14 in size.

use super::contract::{LANES, Row, Shorts};

/// The bits of a digit, and the steps of a batch. The entries of its matrix then fit a short.
const BITS: u32 = 14;
const DIGIT: u32 = (1 << BITS) - 1;

/// A short, times this, is in both halves of a word.
const BOTH: u32 = 1 << 16 | 1;

/// The row of the lowest digit. With these rows to spare, no digit is written over a word that is still to be cut.
const FIRST: usize = 3;

/// The rows that pairs of so many limbs take.
pub(crate) const fn rows_for(limbs: usize) -> usize {
    FIRST + (64 * limbs).div_ceil(BITS as usize)
}

/// The rows of [`LANES`] pairs. The methods read them after their last step, when each `g` is zero, and `f` is the gcd or
/// its negative.
pub(crate) struct Set<'a>(pub(crate) &'a mut [Row]);

impl Set<'_> {
    /// The gcd in a lane, if those of all lanes have at most 28 bits.
    #[inline(always)]
    pub(crate) fn short_gcd(&self, lane: usize) -> Option<u64> {
        let [low, top] = &self.0[FIRST..] else { return None };
        Some((i64::from(low[lane] as i16) + (i64::from(top[lane] as i16) << BITS)).unsigned_abs())
    }

    /// Writes the gcd in a lane to `out`, which has a limb more than the operands, and returns its limbs.
    pub(crate) fn gcd(&self, lane: usize, out: &mut [u64]) -> usize {
        let (digits, digit) = (&self.0[FIRST..], |row: &Row| i64::from(row[lane] as i16));
        let sign = digit(&digits[digits.len() - 1]) >> 63 | 1;
        let (mut sum, mut bits, mut len) = (0i128, 0, 0);
        for row in digits {
            (sum, bits) = (sum + (i128::from(sign * digit(row)) << bits), bits + BITS);
            if bits >= 64 {
                (out[len], sum, bits, len) = (sum as u64, sum >> 64, bits - 64, len + 1);
            }
        }
        out[len] = sum as u64;
        out[..=len].iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)
    }

    /// If the symbol was followed and the gcd is 1: whether `(g | f)` was −1.
    #[inline(always)]
    pub(crate) fn is_negative(&self, lane: usize) -> bool {
        self.0[0][lane] >> 31 == 1
    }
}

/// The low shorts of `f` and `g`, and of what each has of the first `g`, in one vector of shorts.
#[derive(Clone, Copy)]
struct Batch<V> {
    start: [V; 2],
    numbers: [V; 2],
    entries: [V; 2],
}

/// What decides the symbol, in one vector of shorts. Each field is an exclusive or over the steps.
#[derive(Clone, Copy)]
struct Flips<V> {
    /// Of `f` after each step.
    values: V,
    /// Of the bits that `f` gains.
    gains: V,
    /// Its top bit is the parity of the times that `f` has gone from positive to negative.
    falls: V,
    /// Its top bit is the sign of `f`.
    sign: V,
}

/// See `Cpu::divsteps_in_lanes`. `N` vectors of shorts hold the lanes of one set. The `SETS` take their steps in turn,
/// so that one need not wait for its last.
#[inline(always)]
#[allow(
    clippy::needless_range_loop,
    reason = "closures would be compiled without the vector instructions"
)]
pub(in crate::arch) fn run<L: Shorts, const SETS: usize, const N: usize, const SYMBOL: bool>(
    l: L,
    sets: [&mut Set<'_>; SETS],
    limbs: usize,
) {
    const { assert!(2 * N * L::WIDTH == LANES) };
    let (zero, one) = (l.splat(0), l.splat(BOTH));
    let mut ends = [rows_for(limbs); SETS];
    for set in 0..SETS {
        cut(l, &mut sets[set].0[..ends[set]], limbs);
    }
    let mut zetas = [[l.splat(0xfffd * BOTH); N]; SETS];
    let mut flips = [[Flips { values: zero, gains: zero, falls: zero, sign: zero }; N]; SETS];
    for count in 0.. {
        debug_assert!(BITS as usize * count < 3 * 64 * limbs);
        let empty = Batch { start: [zero; 2], numbers: [zero; 2], entries: [zero, one] };
        let (mut batches, mut ended) = ([[empty; N]; SETS], true);
        for set in 0..SETS {
            let digits = shortened(l, &mut sets[set].0[FIRST..ends[set]]);
            ends[set] = FIRST + digits.len();
            let any = begin(l, digits, &mut batches[set]);
            ended = ended
                && l.is_zero(any)
                && digits.as_flattened().iter().fold(0, |any, word| any | word) >> 16 == 0;
        }
        if ended {
            break;
        }
        for _ in 0..BITS {
            for set in 0..SETS {
                for at in 0..N {
                    let (batch, flips) = (&mut batches[set][at], &mut flips[set][at]);
                    step::<L, SYMBOL>(l, &mut zetas[set][at], batch, flips);
                }
            }
        }
        for set in 0..SETS {
            let (batch, flips, mut matrices) =
                (&batches[set], &mut flips[set], [[[zero; 2]; 2]; N]);
            for at in 0..N {
                matrices[at] = matrices_of(l, &batch[at]);
            }
            let tops = apply(l, &mut sets[set].0[FIRST..ends[set]], &matrices);
            for at in 0..if SYMBOL { N } else { 0 } {
                // The row of `f` has made some half-turns, and `f` has changed its sign as often or once more.
                let (before, after) = (flips[at].sign, l.join(tops[at][0], tops[at][1]));
                let more = l.without(l.xor(before, after), l.xor(before, batch[at].entries[0]));
                (flips[at].falls, flips[at].sign) = (l.xor(flips[at].falls, more), after);
            }
        }
    }
    for set in 0..SETS {
        let rows = &mut core::mem::take(&mut sets[set].0)[..ends[set]];
        for (at, &Flips { values, gains, falls, .. }) in flips[set].iter().enumerate() {
            let low_bits = l.xor(l.shorts_up(l.xor(values, gains), 14), l.shorts_up(values, 13));
            let negative = l.xor(falls, low_bits);
            l.store(&mut rows[0][2 * at * L::WIDTH..], l.up(negative, 16));
            l.store(&mut rows[0][(2 * at + 1) * L::WIDTH..], negative);
        }
        sets[set].0 = rows;
    }
}

/// Gives a batch its numbers. Returns the inclusive or of its `g`.
#[inline(always)]
fn begin<L: Shorts>(l: L, digits: &[Row], batch: &mut [Batch<L::Vector>]) -> L::Vector {
    let mut any = l.splat(0);
    for (at, batch) in batch.iter_mut().enumerate() {
        let [first, second] = [lowest(l, digits, 2 * at), lowest(l, digits, 2 * at + 1)];
        let start = [l.join(first, second), l.join(l.down(first, 16), l.down(second, 16))];
        (batch.start, batch.numbers, any) = (start, start, l.or(any, start[1]));
    }
    any
}

/// Turns the words into digits, from the top.
#[inline(always)]
fn cut<L: Shorts>(l: L, rows: &mut [Row], limbs: usize) {
    for digit in (0..rows.len() - FIRST).rev() {
        let (word, count) = (digit * BITS as usize / 32, digit as u32 * BITS % 32);
        let (above, rest) = if word + 1 < 2 * limbs { (word + 1, 32 - count) } else { (word, 32) };
        debug_assert!(2 * above < FIRST + digit);
        for at in (0..LANES).step_by(L::WIDTH) {
            let mut sides = [l.splat(0); 2];
            for (side, value) in sides.iter_mut().enumerate() {
                let low = l.down(l.load(&rows[2 * word + side][at..]), count);
                *value = l.or(low, l.up(l.load(&rows[2 * above + side][at..]), rest));
            }
            let both = l.and(l.join(sides[0], sides[1]), l.splat(DIGIT * BOTH));
            l.store(&mut rows[FIRST + digit][at..], both);
        }
    }
}

/// Drops top digits while they are only signs in all the lanes. Two digits stay.
#[inline(always)]
fn shortened<L: Shorts>(l: L, mut digits: &mut [Row]) -> &mut [Row] {
    while let [_, .., below, top] = digits {
        let (one, mut any) = (l.splat(BOTH), l.splat(0));
        for at in (0..LANES).step_by(L::WIDTH) {
            any = l.or(any, l.add_shorts(l.load(&top[at..]), one));
        }
        if !l.is_zero(l.without(any, one)) {
            break;
        }
        for at in (0..LANES).step_by(L::WIDTH) {
            let signed = l.or(l.load(&below[at..]), l.shorts_up(l.load(&top[at..]), BITS));
            l.store(&mut below[at..], signed);
        }
        let len = digits.len() - 1;
        digits = &mut digits[..len];
    }
    digits
}

/// The lowest 16 bits of both numbers, for the lanes of one vector of words.
#[inline(always)]
fn lowest<L: Shorts>(l: L, digits: &[Row], vector: usize) -> L::Vector {
    let at = vector * L::WIDTH;
    l.or(l.load(&digits[0][at..]), l.shorts_up(l.load(&digits[1][at..]), BITS))
}

#[inline(always)]
fn step<L: Shorts, const SYMBOL: bool>(
    l: L,
    zeta: &mut L::Vector,
    batch: &mut Batch<L::Vector>,
    flips: &mut Flips<L::Vector>,
) {
    let ([f, g], [v, r], step) = (batch.numbers, batch.entries, l.decide(*zeta, batch.numbers[1]));
    let ([next_f, sum], [next_v, next_r]) = (l.take(step.0, f, g), l.take(step.0, v, r));
    *zeta = step.1;
    batch.numbers = [next_f, l.halve_shorts(sum)];
    batch.entries = [l.add_shorts(next_v, next_v), next_r];
    if SYMBOL {
        flips.values = l.xor(flips.values, next_f);
        flips.gains = l.xor(flips.gains, l.without(next_f, f));
        flips.falls = l.xor(flips.falls, l.without(next_v, v));
    }
}

/// For each of two vectors of words, the rows `[(u, v), (q, r)]`. The steps leave two true bits of each number, and
/// with those `u·f₀ + v·g₀ = 2^14·f` tells `u` modulo 2^16. The same holds for `q`.
#[inline(always)]
fn matrices_of<L: Shorts>(l: L, batch: &Batch<L::Vector>) -> [[L::Vector; 2]; 2] {
    let ([f, g], two) = (batch.start, l.splat(2 * BOTH));
    // The start is right to five bits, and each of Newton's steps doubles that.
    let mut inverse = l.xor(l.add_shorts(l.add_shorts(f, f), f), two);
    for _ in 0..2 {
        inverse = l.mul_shorts(inverse, l.sub_shorts(two, l.mul_shorts(f, inverse)));
    }
    let (ratio, mut matrices) = (l.mul_shorts(g, inverse), [[f; 2]; 2]);
    for (row, (number, second)) in batch.numbers.into_iter().zip(batch.entries).enumerate() {
        let whole = l.mul_shorts(l.shorts_up(number, BITS), inverse);
        let first = l.sub_shorts(whole, l.mul_shorts(second, ratio));
        matrices[0][row] = l.join(first, second);
        matrices[1][row] = l.join(l.down(first, 16), l.down(second, 16));
    }
    matrices
}

/// Multiplies all the pairs by their matrices, and drops a digit of zeros. Returns the top digits of `f`.
#[inline(always)]
#[allow(
    clippy::needless_range_loop,
    reason = "closures would be compiled without the vector instructions"
)]
fn apply<L: Shorts, const N: usize>(
    l: L,
    digits: &mut [Row],
    matrices: &[[[L::Vector; 2]; 2]; N],
) -> [[L::Vector; 2]; N] {
    let (matrices, mut carries) = (matrices.as_flattened(), [[[l.splat(0); 2]; 2]; N]);
    let sums = carries.as_flattened_mut();
    for at in 0..2 * N {
        let low = l.load(&digits[0][at * L::WIDTH..]);
        let [f, g] = [l.dot(low, matrices[at][0]), l.dot(low, matrices[at][1])];
        debug_assert!(l.is_zero(l.and(l.or(f, g), l.splat(DIGIT))));
        sums[at] = [l.down_signed(f, BITS), l.down_signed(g, BITS)];
    }
    for row in 1..digits.len() {
        for at in 0..2 * N {
            let both = l.load(&digits[row][at * L::WIDTH..]);
            let f = l.add(sums[at][0], l.dot(both, matrices[at][0]));
            let g = l.add(sums[at][1], l.dot(both, matrices[at][1]));
            l.store(
                &mut digits[row - 1][at * L::WIDTH..],
                l.and(l.join(f, g), l.splat(DIGIT * BOTH)),
            );
            sums[at] = [l.down_signed(f, BITS), l.down_signed(g, BITS)];
        }
    }
    let (top, mut tops) = (digits.len() - 1, [[l.splat(0); 2]; N]);
    for at in 0..2 * N {
        l.store(&mut digits[top][at * L::WIDTH..], l.join(sums[at][0], sums[at][1]));
        tops[at / 2][at % 2] = sums[at][0];
    }
    tops
}
