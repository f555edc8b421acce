//! Euclid's algorithm, one step at a time and with no inverse: the dividend is scaled instead.

use alloc::vec::Vec;

use super::field::Field;
use crate::arch::Cpu;
use crate::limbs::{trim, wide_mul};

/// `a ← scale·a + xˢʰⁱᶠᵗ·(low + high·x)·b`, which clears the top two coefficients of the dividend
/// that it was made for, or the top one if the degrees are equal.
#[derive(Clone, Copy)]
struct Elimination {
    scale: u64,
    shift: usize,
    low: u64,
    high: u64,
}

impl Elimination {
    /// For a `b` that is not zero, and no longer than `a`.
    #[inline(always)]
    fn new(f: Field, a: &[u64], b: &[u64]) -> Self {
        let top_two = |x: &[u64]| (x[x.len() - 1], x.len().checked_sub(2).map_or(0, |at| x[at]));
        let ((a_top, a_next), (b_top, b_next)) = (top_two(a), top_two(b));
        let Some(shift) = a.len().checked_sub(b.len() + 1) else {
            return Self { scale: b_top, shift: 0, low: f.neg(a_top), high: 0 };
        };
        let low = f.sub(f.mul(a_top, b_next), f.mul(a_next, b_top));
        Self { scale: f.mul(b_top, b_top), shift, low, high: f.neg(f.mul(a_top, b_top)) }
    }

    /// Leaves the coefficients below `start` as they are.
    #[inline(always)]
    fn apply<const NARROW: bool>(self, f: Field, a: &mut Vec<u64>, b: &[u64], start: usize) {
        let Self { scale, shift, low, high } = self;
        let term = |a: u64, b: u64, below: u64| {
            if NARROW {
                f.reduce(wide_mul(scale, a) + wide_mul(low, b) + wide_mul(high, below))
            } else {
                f.add(f.add(f.mul(scale, a), f.mul(low, b)), f.mul(high, below))
            }
        };
        let (first, last) = (start.max(shift), shift + b.len());
        a.resize(a.len().max(last + 1), 0);
        f.scale(&mut a[start..first], scale);
        let (skipped, b) = b.split_at(first - shift);
        let mut below = skipped.last().copied().unwrap_or(0);
        for (a, &b) in a[first..last].iter_mut().zip(b) {
            (*a, below) = (term(*a, b, below), b);
        }
        a[last] = term(a[last], 0, below);
        f.scale(&mut a[last + 1..], scale);
        a.truncate(trim(a).len());
    }
}

/// Runs Euclid's algorithm on two rows, led by their first entries, while the second has more than
/// `floor` coefficients. The first must be no shorter than the second.
///
/// With a floor, which must be half the first degree, the first entries are left right only from
/// that power up.
pub(super) fn reduce<const N: usize>(
    f: Field,
    cpu: Cpu,
    rows: &mut [[Vec<u64>; N]; 2],
    floor: usize,
) {
    if f.is_narrow() {
        cpu.specialised(
            #[inline(always)]
            || steps::<N, true>(f, rows, floor),
        );
    } else {
        cpu.specialised(
            #[inline(always)]
            || steps::<N, false>(f, rows, floor),
        );
    }
}

#[inline(always)]
fn steps<const N: usize, const NARROW: bool>(
    f: Field,
    [a, b]: &mut [[Vec<u64>; N]; 2],
    floor: usize,
) {
    while b[0].len() > floor {
        // No later quotient depends on a lower power than the degree that has been lost.
        let start = (2 * floor + 1).saturating_sub(b[0].len());
        while a[0].len() >= b[0].len() {
            let step = Elimination::new(f, &a[0], &b[0]);
            for (column, (a, b)) in a.iter_mut().zip(&*b).enumerate() {
                step.apply::<NARROW>(f, a, b, if column == 0 { start } else { 0 });
            }
        }
        core::mem::swap(a, b);
    }
}
