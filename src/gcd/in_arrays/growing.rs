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

/// The sum of two numbers, each times a word. It must fit.
#[inline(always)]
pub(super) fn combined<const N: usize>(
    cpu: Cpu,
    [x, y]: &[[u64; N]; 2],
    words: [u64; 2],
) -> [u64; N] {
    let (cpu, mut sum) = (for_arrays::<N>(cpu), [0; N]);
    cpu.add_mul(&mut sum, x, words[0]);
    cpu.add_mul(&mut sum, y, words[1]);
    sum
}

/// Two numbers that only grow, under matrices with no negative entry. They are arrays or slices of one length.
pub(super) struct Growing<S> {
    pub(super) sides: [S; 2],
    /// The limbs above this are zero.
    len: usize,
}

impl<S: AsRef<[u64]> + AsMut<[u64]>> Growing<S> {
    /// Makes two zeros into 1 on one side, and 0 on the other.
    #[inline(always)]
    pub(super) fn unit(mut sides: [S; 2], side: usize) -> Self {
        if let Some(lowest) = sides[side].as_mut().first_mut() {
            *lowest = 1;
        }
        Self { sides, len: 1 }
    }

    /// The number on the other side gains a trimmed quotient times that on this one. The result must fit.
    #[inline(always)]
    pub(super) fn gain(&mut self, cpu: Cpu, side: usize, quotient: &[u64], room: &mut Room<'_>) {
        if let [word @ ..0x4000_0000_0000_0000] = *quotient {
            return self.mix(cpu, WordMatrix([1, word * side as u64, word * (1 - side as u64), 1]));
        }
        let [x, y] = &mut self.sides;
        let (own, other) = if side == 0 { (x, y) } else { (y, x) };
        room.add_product(other.as_mut(), trim(own.as_ref()), quotient);
        self.len = self.len.max(trim(other.as_ref()).len());
    }

    /// See [`Cpu::mix`]. The results must fit.
    #[inline(always)]
    pub(super) fn mix(&mut self, cpu: Cpu, WordMatrix(m): WordMatrix) {
        let [x, y] = &mut self.sides;
        let (x, y) = (x.as_mut(), y.as_mut());
        let len = if x.len() <= WHOLE_LIMBS { x.len() } else { self.len };
        let top = cpu.mix::<false>(&mut x[..len], &mut y[..len], m);
        if len < x.len() && top != [0, 0] {
            ([x[len], y[len]], self.len) = (top, len + 1);
        }
    }
}
