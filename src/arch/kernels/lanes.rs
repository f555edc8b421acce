//! Many gcds at once, one in each vector lane.

use super::choose;
use crate::arch::Cpu;
#[cfg(x86_kernels)]
use crate::arch::x86::ifma::lanes as ifma;

#[cfg_attr(not(x86_kernels), allow(unused_variables))]
impl Cpu {
    /// Fills a prefix of `out` with gcds computed across vector lanes, and returns its length.
    pub(crate) fn gcd_lanes_u64(self, a: &[u64], b: &[u64], out: &mut [u64]) -> usize {
        // SAFETY: a `Cpu` at `Ifma` has AVX-512 F and CD.
        choose!(self, Ifma, unsafe { ifma::gcd_u64(a, b, out) }, 0)
    }

    /// [`Cpu::gcd_lanes_u64`] for 32-bit lanes.
    pub(crate) fn gcd_lanes_u32(self, a: &[u32], b: &[u32], out: &mut [u32]) -> usize {
        // SAFETY: a `Cpu` at `Ifma` has AVX-512 F and CD.
        choose!(self, Ifma, unsafe { ifma::gcd_u32(a, b, out) }, 0)
    }
}
