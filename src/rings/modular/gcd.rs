//! The driver: divisions and half-gcds while the pair is long, and then single steps.

use alloc::vec::Vec;

use super::division::divide;
use super::euclid::{self, WIDEST_GAP};
use super::field::Field;
use super::half_gcd::half_gcd;
use super::matrix::{Matrix, Pair};
use super::planes;
use crate::limbs::Scratch;

/// Steps until the second polynomial is zero, or the first is short and only a little the longer.
fn shorten(
    f: Field,
    [mut a, mut b]: Pair,
    short: usize,
    mut record: impl FnMut(Matrix),
    s: &mut Scratch<'_>,
) -> Pair {
    while !b.is_empty() {
        let (gap, stride) = (a.len().wrapping_sub(b.len()), stride(a.len()));
        if a.len() < short && gap <= WIDEST_GAP {
            break;
        }
        if a.len() < short || gap > stride / 2 || stride == 0 {
            let [quotient, rest] = divide(f, a, &b, s);
            record(Matrix::of_step(f, quotient));
            (a, b) = (b, rest);
        } else {
            let (matrix, mut s) = (half_gcd(f, [&a, &b], stride, s), s.frame());
            let window = 0..a.len() - matrix.degree();
            [a, b] = matrix.ready(f, 2 * stride + 1, &mut s).apply([&a, &b], window, &mut s);
            record(matrix);
        }
    }
    [a, b]
}

/// How much degree a half-gcd is to take from a polynomial of this length. Just under a power of two,
/// the products of each level of its recursion fill their transforms.
fn stride(len: usize) -> usize {
    let most = len.saturating_sub(1) / 2;
    (most / 31).checked_ilog2().map_or(most, |log| 31 << log)
}

/// A gcd, which need not be monic.
pub(in crate::rings) fn gcd(f: Field, [a, b]: Pair, s: &mut Scratch<'_>) -> Vec<u64> {
    let pair = if a.len() >= b.len() { [a, b] } else { [b, a] };
    if let Some([gcd]) = planes::last_row(f, &pair, s.cpu()) {
        return gcd;
    }
    let mut rows = shorten(f, pair, s.thresholds().polynomial_half_gcd, drop, s).map(|side| [side]);
    euclid::reduce(f, s.cpu(), &mut rows, 0);
    let [[gcd], _] = rows;
    gcd
}

/// A gcd and its two cofactors.
pub(in crate::rings) fn xgcd(f: Field, pair: Pair, s: &mut Scratch<'_>) -> [Vec<u64>; 3] {
    if let Some(row) = planes::last_row(f, &pair, s.cpu()) {
        return row;
    }
    let mut matrices = Vec::new();
    // A step with cofactors costs three times as much, so the half-gcd pays sooner.
    let pair =
        shorten(f, pair, s.thresholds().polynomial_half_gcd / 3, |matrix| matrices.push(matrix), s);
    let (Matrix([last, _]), gcd) = Matrix::of_steps(f, pair, 0, s);
    // From the end only one row is needed, and it grows as the matrices do.
    let [x, y] = matrices.iter().rfold(last, |row, matrix| matrix.after_row(f, &row, s));
    [gcd, x, y]
}
