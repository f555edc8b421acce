//! Lehmer's step: run Euclid's algorithm on the top two limbs, then apply its matrix to the rest.

use core::hint::select_unpredictable as select;

use super::followers::{Ledger, Observer};
use super::pair::{Pair, Tops};
use super::tally;
use super::word_matrix::WordMatrix;
use crate::arch::{Cpu, divide};
use crate::limbs::shift::funnel_left;
use crate::limbs::{double, halves, wide_mul};

/// This close to a floor, a Lehmer step seldom finds a quotient that it may take.
pub(crate) const NEAR_BITS: u64 = 3;

/// A quotient of this many bits is large. One step in a hundred stops at one by chance.
pub(super) const LARGE_BITS: u32 = 10;

/// Takes steps of up to 62 bits, which leave both numbers at or above 2^floor, until the larger has
/// at most `stop` bits. Returns false if, before that, the top limbs decide no step: the next
/// quotient is large, or the one after it, or the floor is near.
pub(super) fn steps(
    pair: &mut Pair<'_>,
    floor: u64,
    stop: u64,
    ledger: &mut (impl Ledger + ?Sized),
    observer: &mut impl Observer,
    cpu: Cpu,
) -> bool {
    cpu.specialised(
        #[inline(always)]
        |cpu| {
            while pair.bits() > stop {
                if step::<false>(pair, pair.tops(), floor, ledger, observer, cpu).is_none() {
                    return false;
                }
            }
            true
        },
    )
}

/// What a step stopped at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Ordinary,
    /// The next quotient is large, or the one after it.
    Large,
}

/// One such step, if the top limbs decide any. With `PAST_FLOOR`, it also takes the last quotient before a
/// large one, if it can; that saves a pass.
#[inline(always)]
pub(super) fn step<const PAST_FLOOR: bool>(
    pair: &mut Pair<'_>,
    tops: Tops,
    floor: u64,
    ledger: &mut (impl Ledger + ?Sized),
    observer: &mut impl Observer,
    cpu: Cpu,
) -> Option<Ending> {
    let (mut m, [last, next]) = simulate(pair, tops, floor, observer, cpu)?;
    let large = next <= last >> LARGE_BITS;
    let guess = if PAST_FLOOR && large { nearest_quotient(m, tops.high) } else { None };
    debug_assert!(m.is_within(1, (1 << 62) - 1));
    let ([x, y], whole) =
        (&mut pair.sides, guess.map_or(m, |(side, quotient)| m.then_step(side, quotient)));
    let is_negative = cpu.mix::<true>(x, y, whole.inverse().0) != [0, 0];
    debug_assert!(guess.is_some() || !is_negative);
    if let Some((side, quotient)) = guess {
        if let ([own, other], true) = (pair.from(side), is_negative) {
            cpu.add(own, other);
        }
        observer.step(side, quotient - u64::from(is_negative));
        m = m.then_step(side, quotient - u64::from(is_negative));
    }
    pair.shrink();
    ledger.word_matrix(m, cpu);
    tally::count(|steps| &mut steps.lehmer);
    Some(if large { Ending::Large } else { Ending::Ordinary })
}

/// The side and the quotient of the step after a matrix, to within one too large, if the top words from
/// before the matrix tell them. The words' error, under 2^32 after that step, is less than half the divisor.
/// A quotient of 1 is left out, since between equal numbers only the ledger knows its side.
#[inline(always)]
fn nearest_quotient(m: WordMatrix, tops: [u64; 2]) -> Option<(usize, u64)> {
    let [x, y] = m.inverse().reduce(tops);
    let (large, small) = (x.max(y), x.min(y));
    (m.spread() >> 30 == 0 && large >> 63 == 0 && small >> 33 != 0)
        .then(|| (usize::from(x < y), divide(large + small / 2, 0, small).0))
        .filter(|&(_, quotient)| quotient > 1)
}

/// The matrix of the steps that the top limbs decide, if there are any. With it come the top words of
/// the last remainder that it reaches, and of the next.
#[inline(always)]
fn simulate(
    pair: &Pair<'_>,
    Tops { high, bits }: Tops,
    floor: u64,
    observer: &mut impl Observer,
    cpu: Cpu,
) -> Option<(WordMatrix, [u64; 2])> {
    // The floor as a power of two in units of the last bit of the high words.
    let floor = floor.cast_signed() + 64 - bits.cast_signed();
    let (m, ahead) = half_round(high[0], high[1], floor, observer, cpu);
    if m.is_diagonal() {
        return None;
    }
    // The second half would not get past so large a quotient either. And once the numbers are words, one loop finishes them.
    if floor > 33 || (65..=92).contains(&bits) || ahead[1] <= ahead[0] >> 28 {
        return Some((m, ahead));
    }
    let low = pair.words(1, bits);
    let (x, y) = ([low[0], high[0]], [low[1], high[1]]);
    let combine = |own: u64, x: [u64; 2], other: u64, y: [u64; 2]| {
        let times = |[low, high]: [u64; 2], by: u64| {
            wide_mul(low, by).wrapping_add(double(0, high.wrapping_mul(by)))
        };
        halves(times(x, own).wrapping_sub(times(y, other)))
    };
    let [a, b, c, d] = m.inverse().0;
    let (x, y) = (combine(a, x, b, y), combine(d, y, c, x));
    let shift = (x[1] | y[1]).leading_zeros();
    let (x, y) = (funnel_left(x[0], x[1], shift), funnel_left(y[0], y[1], shift));
    let (n, ahead) = half_round(x, y, floor + i64::from(shift), observer, cpu);
    Some((m.times(n), ahead))
}

/// Euclid's algorithm on two words, while both stay at or above 2^32 + 2^max(32, floor). Each row of
/// the matrix then sums to less than 2^31, so the words' truncation moves the results by under 2^32.
#[inline(always)]
fn half_round<O: Observer>(
    a: u64,
    b: u64,
    floor: i64,
    observer: &mut O,
    cpu: Cpu,
) -> (WordMatrix, [u64; 2]) {
    let least = match floor {
        ..=32 => 1 << 33,
        33..64 => (1 << 32) + (1 << floor),
        _ => return (WordMatrix::IDENTITY, [1, 1]),
    };
    // Both rows share their words, in 32 bits each.
    let first = select(a < b, 1 << 32, 1);
    let ([[x, y]], ahead) =
        word_steps([a, b], a < b, [[first, first ^ (1 << 32 | 1)]], least, observer, cpu);
    let (top, bottom) = (|column| column & 0xffff_ffff, |column| column >> 32);
    // The determinant tells which column is which.
    let in_order = top(x) * bottom(y) > top(y) * bottom(x);
    let (first, second) = (select(in_order, x, y), select(in_order, y, x));
    let m = WordMatrix([top(first), top(second), bottom(first), bottom(second)]);
    debug_assert!(m.is_within(1, (1 << 31) - 1));
    (m, ahead)
}

/// `Cpu::euclid_steps` on two words, of which the second is the larger if `swapped`.
#[inline(always)]
fn word_steps<O: Observer, const ROWS: usize>(
    [a, b]: [u64; 2],
    mut swapped: bool,
    mut rows: [[u64; 2]; ROWS],
    least: u64,
    observer: &mut O,
    cpu: Cpu,
) -> ([[u64; 2]; ROWS], [u64; 2]) {
    let mut words = [a.max(b), a.min(b)];
    let mut step = |quotient, twice: bool| {
        observer.step(usize::from(swapped), quotient);
        observer.step(usize::from(!swapped), u64::from(twice));
        swapped ^= !twice;
    };
    if is_near_golden(words) {
        // Euclid's worst case. A run of ones this long is predictable, and subtraction is faster.
        while let [x, y] = words
            && (least..y).contains(&(x - y))
        {
            step(1, false);
            words = [y, x - y];
            for row in &mut rows {
                *row = [row[0] + row[1], row[0]];
            }
        }
    }
    cpu.euclid_steps(words, rows, least, O::WATCHES.then_some(step))
}

/// Whether `x / y` is so close to the golden ratio that about a dozen quotients in a row are 1.
#[inline(always)]
fn is_near_golden([x, y]: [u64; 2]) -> bool {
    /// 2^64 over the golden ratio.
    const RECIPROCAL: u64 = 0x9e37_79b9_7f4a_7c15;
    halves(wide_mul(x, RECIPROCAL))[1].abs_diff(y) < y >> 16
}

/// The end of Euclid's algorithm on two words.
pub(crate) struct WordGcd {
    pub(crate) gcd: u64,
    /// Where the gcd stands. The number on the other side is a multiple of it.
    pub(crate) side: usize,
    /// The matrix of the steps so far. Its entries may fill their words.
    pub(crate) matrix: WordMatrix,
}

impl WordGcd {
    /// The cofactors `[y, x]` of the gcd.
    #[inline(always)]
    pub(crate) fn column(&self) -> [u64; 2] {
        self.matrix.column(1 - self.side)
    }
}

/// Euclid's algorithm on two exact words, up to but not including the step that leaves zero. If the
/// words are equal, that step is on side `tie`.
#[inline(always)]
pub(crate) fn finish(
    a: u64,
    b: u64,
    tie: usize,
    observer: &mut impl Observer,
    cpu: Cpu,
) -> WordGcd {
    if a == 0 || b == 0 {
        return WordGcd { gcd: a | b, side: usize::from(a == 0), matrix: WordMatrix::IDENTITY };
    }
    let swapped = select(a == b, tie == 1, a < b);
    let (one, other) = (u64::from(!swapped), u64::from(swapped));
    let ([top, bottom], [gcd, _]) =
        word_steps([a, b], swapped, [[one, other], [other, one]], 1, observer, cpu);
    let in_order = top[0].wrapping_mul(bottom[1]).wrapping_sub(top[1].wrapping_mul(bottom[0])) == 1;
    let pick = |row: [u64; 2], column: usize| select(in_order, row[column], row[1 - column]);
    let matrix = WordMatrix([pick(top, 0), pick(top, 1), pick(bottom, 0), pick(bottom, 1)]);
    debug_assert!(matrix.is_within(1, u128::MAX));
    WordGcd { gcd, side: usize::from(in_order), matrix }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_step_is_taken_on_numbers_below_the_floor() {
        let (mut x, mut y) = ([5, 13], [7, 8]);
        assert!(!steps(&mut Pair::new([&mut x, &mut y]), 200, 0, &mut (), &mut (), Cpu::PORTABLE));
        assert_eq!([x, y], [[5, 13], [7, 8]]);
    }
}
