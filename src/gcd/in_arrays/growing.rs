//! Cofactors in arrays.

use crate::arch::Cpu;
use crate::gcd::word_matrix::WordMatrix;
use crate::limbs::{Room, trim};

/// Up to here, a loop over all the limbs beats one over those in use, whose end is hard to predict.
const WHOLE_LIMBS: usize = 8;

/// The kernels for arrays of this length. The compiler unrolls the plain ones on short arrays.
#[inline(always)]
pub(super) fn for_arrays<const N: usize>(cpu: Cpu) -> Cpu {
    if N <= WHOLE_LIMBS { Cpu::PORTABLE } else { cpu }
}

/// Two numbers that only grow, under matrices with no negative entry.
pub(super) struct Growing<const N: usize> {
    pub(super) sides: [[u64; N]; 2],
    /// The limbs above this are zero.
    len: usize,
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
            let m = WordMatrix([1, word * side as u64, word * (1 - side as u64), 1]);
            return self.mix(room.cpu(), m);
        }
        let [x, y] = &mut self.sides;
        let (own, other) = if side == 0 { (x, y) } else { (y, x) };
        room.add_product(other, trim(own), quotient);
        self.len = self.len.max(trim(other).len());
    }

    /// See [`Cpu::mix`]. The results must fit.
    #[inline(always)]
    pub(super) fn mix(&mut self, cpu: Cpu, WordMatrix(m): WordMatrix) {
        let ([x, y], len) = (&mut self.sides, if N <= WHOLE_LIMBS { N } else { self.len });
        let top = for_arrays::<N>(cpu).mix::<false>(&mut x[..len], &mut y[..len], m);
        if len < N && top != [0, 0] {
            ([x[len], y[len]], self.len) = (top, len + 1);
        }
    }

    /// The sum of the numbers, each times a word. It must fit.
    #[inline(always)]
    pub(super) fn combined(&self, cpu: Cpu, words: [u64; 2]) -> [u64; N] {
        let (cpu, mut sum) = (for_arrays::<N>(cpu), [0; N]);
        cpu.add_mul(&mut sum, &self.sides[0], words[0]);
        cpu.add_mul(&mut sum, &self.sides[1], words[1]);
        sum
    }
}
