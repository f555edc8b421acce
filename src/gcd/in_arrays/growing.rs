//! Cofactors in arrays.

use crate::arch::Cpu;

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

    /// See [`Cpu::mix`]. The results must fit.
    #[inline(always)]
    pub(super) fn mix(&mut self, cpu: Cpu, m: [u64; 4]) {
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
