//! The half-gcd. The quotients that lower a degree by up to k depend only on the top 2k + 1
//! coefficients, so their matrix comes from two such problems of half the size.

use super::division::divide;
use super::field::Field;
use super::matrix::Matrix;
use crate::limbs::Scratch;

/// The steps that lower the degree of `a` by as much as they can, up to `stride`. That degree is at
/// least twice the stride, and at least that of `b`.
pub(super) fn half_gcd(
    f: Field,
    [a, b]: [&[u64]; 2],
    stride: usize,
    s: &mut Scratch<'_>,
) -> Matrix {
    let lowest = a.len() - (2 * stride + 1);
    let pair = [a, b].map(|side| side.get(lowest..).unwrap_or_default());
    if stride <= s.thresholds().polynomial_leaf || pair[1].len() <= stride {
        return Matrix::of_steps(f, pair.map(<[u64]>::to_vec), stride, s).0;
    }
    let (half, mut s) = (stride.div_ceil(2), s.frame());
    let first = half_gcd(f, pair, half, &mut s);
    let (done, ready) = (first.degree(), first.ready(f, stride + 1, &mut s));
    let (left, [a, b]) = (stride - done, ready.apply(pair, done..2 * stride + 1 - done, &mut s));
    let second = if done == half || b.len() <= left {
        half_gcd(f, [&a, &b], left, &mut s)
    } else {
        // The next quotient spans the middle, so neither half could take it.
        let [quotient, rest] = divide(f, a, &b, &mut s);
        let later = half_gcd(f, [&b, &rest], left + 1 - quotient.len(), &mut s);
        let step = Matrix::of_step(f, quotient);
        Matrix(later.0.map(|row| step.after_row(f, &row, &mut s)))
    };
    Matrix(second.0.map(|row| ready.after_row(&row, &mut s)))
}
