//! The resultant, by following Euclid's steps.

use alloc::vec::Vec;

use super::division::divide;
use super::euclid::{self, Step, WIDEST_GAP};
use super::field::Field;
use crate::limbs::Scratch;

/// For a `b` that is no longer than `a`, and not constant: a row, and the fraction by which to multiply it. Then its
/// first entry is the resultant. Unless that is zero, the second is the `x` of least degree for which `x·a` is the
/// resultant modulo `b`.
pub(in crate::rings) fn resultant<const N: usize>(
    f: Field,
    [a, b]: [Vec<u64>; 2],
    s: &mut Scratch<'_>,
) -> ([Vec<u64>; N], [u64; 2]) {
    // Res(b, a) is lc(b) to the degree of a, times the values of a at the roots of b.
    let (mut above, mut below) = (f.one, f.one);
    let mut note = |Step { scale, lens: [before, after], divisor }: Step<'_>| {
        let (degree, [before, after]) = (divisor.len() - 1, [before - 1, after.saturating_sub(1)]);
        above = f.mul(above, f.power(divisor[degree], (before - after) as u64));
        below = f.mul(below, f.power(scale, degree as u64));
        // The two change places when the remainder is the shorter.
        if after < degree && after & degree & 1 == 1 {
            above = f.neg(above);
        }
    };
    let (before, is_negated) = (a.len(), (a.len() - 1) & (b.len() - 1) & 1 == 1);
    let mut rows: [[Vec<u64>; N]; 2] =
        [(); 2].map(|()| core::array::from_fn(|at| Vec::with_capacity(at * (b.len() + 1))));
    if let Some(cofactor) = rows[0].get_mut(1) {
        cofactor.push(f.one);
    }
    (rows[0][0], rows[1][0]) = (a, b);
    if let [[a, ..], [b, ..]] = rows.each_mut().map(|row| &mut row[..])
        && a.len() > b.len() + WIDEST_GAP
    {
        [_, *a] = divide(f, core::mem::take(a), b, s);
        note(Step { scale: f.one, lens: [before, a.len()], divisor: b });
    }
    let [a, b] = &mut rows;
    euclid::reduce_noting(f, s.cpu(), [a, b], 0, &mut note);
    let [last, _] = rows;
    let [constant] = last[0][..] else { return (last, [0, f.one]) };
    (last, [if is_negated { f.neg(above) } else { above }, f.mul(below, constant)])
}
