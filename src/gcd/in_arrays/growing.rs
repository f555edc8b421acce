//! Cofactors in arrays.

use crate::arch::Cpu;
use crate::gcd::word_matrix::WordMatrix;
use crate::limbs::{Room, trim};

/// Up to here, unrolled loops over all the limbs beat kernels on those that are in use.
pub(super) const UNROLLED_LIMBS: usize = 8;

/// Two numbers that only grow, under matrices with no negative entry.
pub(super) struct Growing<const N: usize> {
    pub(super) sides: [[u64; N]; 2],
    /// The limbs above this are zero.
    pub(super) len: usize,
}

impl<const N: usize> Growing<N> {
    /// 1 on one side, and 0 on the other.
    #[inline(always)]
    pub(super) fn unit(side: usize) -> Self {
        let mut sides = [[0; N]; 2];
        if let Some(lowest) = sides[side].first_mut() {
            *lowest = 1;
        }
        Self { sides, len: 1 }
    }

    /// The number on the other side gains a trimmed quotient times that on this one. The result must fit.
    #[inline(always)]
    pub(super) fn gain(&mut self, side: usize, quotient: &[u64], room: &mut Room<'_>) {
        if let [word @ ..0x4000_0000_0000_0000] = *quotient {
            return self
                .mix(room.cpu(), WordMatrix([1, word * side as u64, word * (1 - side as u64), 1]));
        }
        let own = self.sides[side];
        room.add_product(&mut self.sides[1 - side], trim(&own), quotient);
        self.len = self.len.max(trim(&self.sides[1 - side]).len());
    }

    /// The sum of both numbers, each times a word. It must fit.
    #[inline(always)]
    pub(super) fn combined(&self, words: [u64; 2]) -> [u64; N] {
        let mut sum = [0; N];
        for (side, word) in self.sides.iter().zip(words) {
            Cpu::PORTABLE.add_mul(&mut sum, side, word);
        }
        sum
    }

    /// See [`Cpu::mix`]. The results must fit.
    #[inline(always)]
    pub(super) fn mix(&mut self, cpu: Cpu, WordMatrix(m): WordMatrix) {
        let ([x, y], len) = (&mut self.sides, self.len);
        if N <= UNROLLED_LIMBS {
            Cpu::PORTABLE.mix::<false>(x, y, m);
        } else if let top = cpu.mix::<false>(&mut x[..len], &mut y[..len], m)
            && top != [0, 0]
        {
            ([x[len], y[len]], self.len) = (top, len + 1);
        }
    }
}
