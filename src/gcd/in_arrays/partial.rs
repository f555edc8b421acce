//! Euclid's algorithm, stopped at the first remainder within a bound: Lehmer's steps, then divisions.

use super::growing::Growing;
use crate::arch::Cpu;
use crate::gcd::ledger::{WordLedger, WordMatrix};
use crate::gcd::lehmer::{self, NEAR_BITS};
use crate::gcd::pair::Pair;
use crate::limbs::div::schoolbook;
use crate::limbs::{bits, compare, trim};

/// The rows of the `M` with `(a, b) = M·(the pair now)`.
struct Rows<const N: usize>([Growing<N>; 2]);

impl<const N: usize> WordLedger for Rows<N> {
    #[inline(always)]
    fn word_matrix(&mut self, [m00, m01, m10, m11]: WordMatrix, cpu: Cpu) {
        for row in &mut self.0 {
            row.mix(cpu, [m00, m10, m01, m11]);
        }
    }
}

impl<const N: usize> Rows<N> {
    /// One step, in which `side` lost this trimmed quotient times the other.
    #[inline(always)]
    fn quotient(&mut self, side: usize, quotient: &[u64], cpu: Cpu) {
        if let [word @ ..0x4000_0000_0000_0000] = *quotient {
            return self.word_matrix([1, word * (1 - side as u64), word * side as u64, 1], cpu);
        }
        for row in &mut self.0 {
            let own = row.sides[side];
            for (at, &limb) in quotient.iter().enumerate() {
                cpu.add_mul(&mut row.sides[1 - side][at..], &own, limb);
            }
            row.len = row.len.max(trim(&row.sides[1 - side]).len());
        }
    }

    /// The side of the last step. A step on side 1 adds the second column to the first.
    fn last_side(&self) -> usize {
        usize::from(self.0.iter().all(|row| compare(&row.sides[0], &row.sides[1]).is_ge()))
    }
}

pub(crate) struct Partial<const N: usize> {
    /// Where that remainder stands. The one before it is on the other side.
    pub(crate) side: usize,
    pub(crate) values: [[u64; N]; 2],
    rows: Rows<N>,
}

impl<const N: usize> Partial<N> {
    #[inline]
    pub(crate) fn new(cpu: Cpu, mut values: [[u64; N]; 2], bound: &[u64]) -> Self {
        let (mut rows, floor) = (Rows([Growing::unit(0), Growing::unit(1)]), bits(bound));
        let mut within = [1, 0].into_iter().find(|&side| compare(&values[side], bound).is_le());
        let side = loop {
            if let Some(side) = within {
                break side;
            }
            let [x, y] = &mut values;
            if bits(x).min(bits(y)) > floor + NEAR_BITS {
                lehmer::steps(
                    &mut Pair::new([x, y]),
                    floor,
                    floor + NEAR_BITS,
                    &mut rows,
                    &mut (),
                    cpu,
                );
            }
            let order = compare(x, y);
            let side = if order.is_eq() { rows.last_side() } else { order.is_lt().into() };
            let (large, small) = if side == 0 { (x, trim(y)) } else { (y, trim(x)) };
            let (len, mut quotient) = (trim(large).len(), [0; N]);
            schoolbook::div_rem(cpu, &mut quotient[..=len - small.len()], &mut large[..len], small);
            rows.quotient(side, trim(&quotient[..=len - small.len()]), cpu);
            within = compare(&large[..len], bound).is_le().then_some(side);
        };
        Self { side, values, rows }
    }

    /// The cofactors `[x, y]` of one side: it is `x·a − y·b` on side 0, and the negative on side 1.
    #[inline(always)]
    pub(crate) fn cofactors(&self, side: usize) -> [[u64; N]; 2] {
        [self.rows.0[1].sides[1 - side], self.rows.0[0].sides[1 - side]]
    }
}
