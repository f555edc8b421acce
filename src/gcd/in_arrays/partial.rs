//! Euclid's algorithm with both cofactors: to its end, or to the first remainder within a bound.

use super::growing::Growing;
use crate::arch::Cpu;
use crate::gcd::euclid;
use crate::gcd::followers::Ledger;
use crate::gcd::pair::Pair;
use crate::gcd::word_matrix::WordMatrix;
use crate::limbs::{Room, assign, bits, compare};

/// The rows of the `M` with `(a, b) = M·(the pair now)`.
struct Rows<const N: usize>([Growing<N>; 2]);

impl<const N: usize> Rows<N> {
    #[inline(always)]
    fn identity() -> Self {
        Self([Growing::unit(0), Growing::unit(1)])
    }
}

impl<const N: usize> Ledger for Rows<N> {
    #[inline(always)]
    fn word_matrix(&mut self, m: WordMatrix, cpu: Cpu) {
        for row in &mut self.0 {
            row.mix(cpu, m.transposed());
        }
    }

    #[inline(always)]
    fn quotient(&mut self, side: usize, quotient: &[u64], room: &mut Room<'_>) {
        for row in &mut self.0 {
            row.gain(side, quotient, room);
        }
    }

    /// A step on side 1 adds the second column to the first.
    fn last_side(&self) -> usize {
        usize::from(self.0.iter().all(|row| compare(&row.sides[0], &row.sides[1]).is_ge()))
    }
}

/// The gcd of numbers that are not zero, its cofactors `[x, y]`, and its side as in [`Partial::cofactors`].
#[inline]
pub(crate) fn xgcd<const N: usize>(
    cpu: Cpu,
    mut values: [[u64; N]; 2],
) -> ([u64; N], [[u64; N]; 2], usize) {
    let mut rows = Rows::<N>::identity();
    let ([x, y], room) = (&mut values, &mut Room::Arrays(cpu, &mut [0; N]));
    let (mut pair, mut gcd) = (Pair::new([x, y]), [0; N]);
    let (side, column) = euclid::to_end(&mut pair, None, &mut rows, room);
    assign(&mut gcd, pair.get(side));
    (gcd, [rows.0[1].combined(cpu, column), rows.0[0].combined(cpu, column)], side)
}

pub(crate) struct Partial<const N: usize> {
    /// Where that remainder stands. The one before it is on the other side.
    pub(crate) side: usize,
    pub(crate) values: [[u64; N]; 2],
    rows: Rows<N>,
}

impl<const N: usize> Partial<N> {
    #[inline(never)]
    pub(crate) fn new(cpu: Cpu, mut values: [[u64; N]; 2], bound: &[u64]) -> Self {
        let mut rows = Rows::identity();
        let is_within = |value: &[u64]| compare(value, bound).is_le();
        let side = [1, 0].into_iter().find(|&side| is_within(&values[side])).unwrap_or_else(|| {
            let ([x, y], room) = (&mut values, &mut Room::Arrays(cpu, &mut [0; N]));
            let mut pair = Pair::new([x, y]);
            euclid::to_bound(&mut pair, bits(bound), &|value, _| is_within(value), &mut rows, room)
        });
        Self { side, values, rows }
    }

    /// The cofactors `[x, y]` of one side: it is `x·a − y·b` on side 0, and the negative on side 1.
    #[inline(always)]
    pub(crate) fn cofactors(&self, side: usize) -> [[u64; N]; 2] {
        [self.rows.0[1].sides[1 - side], self.rows.0[0].sides[1 - side]]
    }
}
