//! Lehmer's step: run Euclid's algorithm on the top two limbs, then apply its matrix to the rest.

use core::hint::select_unpredictable as select;
use core::num::NonZeroU64;

use super::matrix::WordMatrix;
use super::observer::{Ledger, Observer};
use super::pair::Pair;
use crate::arch::Cpu;
use crate::limbs::mul::matrix::Action;
use crate::limbs::shift::funnel_left;
use crate::limbs::{double, halves};

/// Removes up to 62 bits from both numbers, and leaves them at or above 2^floor. Returns false if
/// the top limbs decide no step: the next quotient is large, or the one after it, or the floor is near.
#[inline]
pub(super) fn step(
    pair: &mut Pair<'_>,
    floor: u64,
    ledger: &mut impl Ledger,
    observer: &mut impl Observer,
    cpu: Cpu,
) -> bool {
    let Some(m) = simulate(pair, floor, observer, cpu) else { return false };
    let [x, y] = &mut pair.sides;
    let overflow = cpu.mix::<true>(x, y, Action::Inverse.arrange(m));
    debug_assert_eq!(overflow, [0, 0]);
    pair.shrink();
    ledger.word_matrix(m, cpu);
    true
}

#[inline(always)]
fn simulate(
    pair: &Pair<'_>,
    floor: u64,
    observer: &mut impl Observer,
    cpu: Cpu,
) -> Option<WordMatrix> {
    let [x, y] = pair.sides.each_ref().map(|side| match **side {
        [.., low, middle, high] => [low, middle, high],
        [middle, high] => [0, middle, high],
        [high] => [0, 0, high],
        [] => [0; 3],
    });
    let shift = (x[2] | y[2]).leading_zeros();
    let [x, y] = [x, y].map(|x| [funnel_left(x[0], x[1], shift), funnel_left(x[1], x[2], shift)]);
    // The floor as a power of two in units of the last bit of the high words.
    let floor = floor.cast_signed() + 64 + i64::from(shift) - 64 * pair.len() as i64;

    let m = half_round(x[1], y[1], floor, observer, cpu);
    if m[1] | m[2] == 0 {
        return None;
    }
    let (x, y) = (double(x[0], x[1]), double(y[0], y[1]));
    let combine = |own: u64, x: u128, other: u64, y: u128| {
        halves(x.wrapping_mul(u128::from(own)).wrapping_sub(y.wrapping_mul(u128::from(other))))
    };
    let (x, y) = (combine(m[3], x, m[1], y), combine(m[0], y, m[2], x));
    let shift = (x[1] | y[1]).leading_zeros();
    let [x, y] = [x, y].map(|x| funnel_left(x[0], x[1], shift));
    let n = half_round(x, y, floor + i64::from(shift), observer, cpu);
    Some([
        m[0] * n[0] + m[1] * n[2],
        m[0] * n[1] + m[1] * n[3],
        m[2] * n[0] + m[3] * n[2],
        m[2] * n[1] + m[3] * n[3],
    ])
}

/// Euclid's algorithm on two words, while both stay at or above 2^32 + 2^max(32, floor). Each row of
/// the matrix then sums to less than 2^31, so the words' truncation moves the results by under 2^32.
#[inline(always)]
fn half_round<O: Observer>(a: u64, b: u64, floor: i64, observer: &mut O, cpu: Cpu) -> WordMatrix {
    let least = match floor {
        ..=32 => 1 << 33,
        33..64 => (1 << 32) + (1 << floor),
        _ => return [1, 0, 0, 1],
    };
    // A column is two 32-bit entries in one word.
    let mut swapped = a < b;
    let first = select(swapped, 1 << 32, 1);
    let (mut words, mut columns) = ([a.max(b), a.min(b)], [first, first ^ (1 << 32 | 1)]);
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
            (words, columns) = ([y, x - y], [columns[0] + columns[1], columns[0]]);
        }
    }
    let [x, y] = cpu.euclid_steps(words, columns, least, O::WATCHES.then_some(step));
    let (top, bottom) = (|column| column & 0xffff_ffff, |column| column >> 32);
    // The determinant tells which column is which.
    let in_order = top(x) * bottom(y) > top(y) * bottom(x);
    let (first, second) = (select(in_order, x, y), select(in_order, y, x));
    [top(first), top(second), bottom(first), bottom(second)]
}

/// Whether `x / y` is so close to the golden ratio that about a dozen quotients in a row are 1.
#[inline(always)]
fn is_near_golden([x, y]: [u64; 2]) -> bool {
    /// 2^32 over the golden ratio.
    const RECIPROCAL: u64 = 0x9e37_79b9;
    ((x >> 32) * RECIPROCAL).abs_diff(y) < y >> 16
}

/// The end of Euclid's algorithm on two words.
pub(crate) struct WordGcd {
    pub(crate) gcd: u64,
    /// Where the gcd stands; the other side is zero.
    pub(crate) side: usize,
    /// The matrix of all the steps. Its entries may fill their words.
    pub(crate) matrix: WordMatrix,
}

/// Euclid's algorithm to the end, on two exact words. If they are equal, it starts on side `tie`.
#[inline]
pub(crate) fn finish(a: u64, b: u64, tie: usize, observer: &mut impl Observer) -> WordGcd {
    let mut swapped = select(a == b, tie == 1, a < b);
    let (mut x, mut y) = select(swapped, (b, a), (a, b));
    let [top, bottom] = [u64::from(!swapped), u64::from(swapped)];
    // Each row holds its entry in the column of x, and then that in the column of y.
    let mut rows = [[top, bottom], [bottom, top]];
    while let Some(divisor) = NonZeroU64::new(y) {
        let (quotient, rest) = Cpu::divide(x, divisor);
        let twice = rest > y / 2;
        observer.step(usize::from(swapped), quotient);
        observer.step(usize::from(!swapped), u64::from(twice));
        (x, y) = (select(twice, rest, y), select(twice, y - rest, rest));
        for [x_entry, y_entry] in &mut rows {
            let grown = *y_entry + quotient * *x_entry;
            (*x_entry, *y_entry) =
                (select(twice, x_entry.wrapping_add(grown), grown), select(twice, grown, *x_entry));
        }
        swapped ^= !twice;
    }
    let [top, bottom] =
        rows.map(|[x_entry, y_entry]| select(swapped, (y_entry, x_entry), (x_entry, y_entry)));
    WordGcd { gcd: x, side: usize::from(swapped), matrix: [top.0, top.1, bottom.0, bottom.1] }
}
