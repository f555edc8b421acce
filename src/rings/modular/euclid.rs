//! Euclid's algorithm, one step at a time and with no inverse: the dividend is scaled instead.

use alloc::vec::Vec;

use super::field::Field;
use crate::arch::Cpu;

/// Across a wider gap in degree, an inverse costs less than scaling the dividend again and again.
pub(super) const WIDEST_GAP: usize = 8;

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
    fn apply(self, f: Field, cpu: Cpu, a: &mut Vec<u64>, b: &[u64], start: usize) {
        let Self { scale, shift, low, high } = self;
        let term = |a: u64, b: u64, below: u64| {
            if f.is_narrow() {
                f.modulus.combine([scale, low, high], [a, b, below])
            } else {
                f.add(f.add(f.mul(scale, a), f.mul(low, b)), f.mul(high, below))
            }
        };
        // From `first` to `last`, both terms of the multiplier meet a coefficient of `b`.
        let (first, last) = (start.max(shift + 1), shift + b.len());
        a.resize(a.len().max(last + 1), 0);
        f.scale(&mut a[start.min(shift)..shift], scale);
        if let Some(&top) = b.last() {
            if start <= shift {
                a[shift] = term(a[shift], b[0], 0);
            }
            let (within, b) = (&mut a[first..last], &b[first - shift - 1..]);
            if f.is_narrow() {
                cpu.combine(f.modulus, [scale, low, high], within, b);
            } else {
                within.iter_mut().zip(b.windows(2)).for_each(|(a, b)| *a = term(*a, b[1], b[0]));
            }
            a[last] = term(a[last], 0, top);
        }
        f.scale(&mut a[last + usize::from(!b.is_empty())..], scale);
        while a.pop_if(|top| *top == 0).is_some() {}
    }
}

/// Runs Euclid's algorithm on two rows, led by their first entries, while the second has more than
/// `floor` coefficients.
///
/// With a floor, which must be half the first degree, the first entries are left right only from
/// that power up.
pub(super) fn reduce<const N: usize>(
    f: Field,
    cpu: Cpu,
    rows: &mut [[Vec<u64>; N]; 2],
    floor: usize,
) {
    specialised(f, cpu, rows.each_mut(), floor, |_| {});
}

/// A dividend was scaled, and then lost a multiple of the divisor.
pub(super) struct Step<'a> {
    pub(super) scale: u64,
    /// Those of the dividend, before and after.
    pub(super) lens: [usize; 2],
    pub(super) divisor: &'a [u64],
}

/// [`reduce`], which tells of each step.
pub(super) fn reduce_noting(
    f: Field,
    cpu: Cpu,
    rows: [&mut [Vec<u64>]; 2],
    floor: usize,
    note: &mut dyn FnMut(Step<'_>),
) {
    specialised(f, cpu, rows, floor, note);
}

#[inline(always)]
fn specialised<Row: AsMut<[Vec<u64>]> + ?Sized>(
    f: Field,
    cpu: Cpu,
    [a, b]: [&mut Row; 2],
    floor: usize,
    note: impl FnMut(Step<'_>),
) {
    if cpu.has_ifma() {
        cpu.with_digits(
            #[inline(always)]
            |cpu| steps(f, cpu, [a.as_mut(), b.as_mut()], floor, note),
        );
    } else {
        cpu.specialised(
            #[inline(always)]
            |cpu| steps(f, cpu, [a.as_mut(), b.as_mut()], floor, note),
        );
    }
}

#[inline(always)]
fn steps(
    f: Field,
    cpu: Cpu,
    [a, b]: [&mut [Vec<u64>]; 2],
    floor: usize,
    mut note: impl FnMut(Step<'_>),
) {
    while b[0].len() > floor {
        // No later quotient depends on a lower power than the degree that has been lost.
        let start = (2 * floor + 1).saturating_sub(b[0].len());
        while a[0].len() >= b[0].len() {
            let (step, before) = (Elimination::new(f, &a[0], &b[0]), a[0].len());
            for (column, (a, b)) in a.iter_mut().zip(&*b).enumerate() {
                step.apply(f, cpu, a, b, if column == 0 { start } else { 0 });
            }
            note(Step { scale: step.scale, lens: [before, a[0].len()], divisor: &b[0] });
        }
        a.swap_with_slice(b);
    }
}
