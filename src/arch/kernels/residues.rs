//! The contracts of the kernels that fold a long number into a short one of the same residue class.

use super::choose;
#[cfg(x86_kernels)]
use crate::arch::piece_bits;
use crate::arch::portable::residues as portable;
#[cfg(x86_kernels)]
use crate::arch::x86::avx2::residues as avx2;
#[cfg(x86_kernels)]
use crate::arch::x86::ifma::residues as ifma;
use crate::arch::{Cpu, Weights};

impl Cpu {
    /// `Σ limbs[i]·weights[i]`, in three limbs. Unless `WIDE`, that must fit two.
    #[inline(always)]
    pub(crate) fn dot<const N: usize, const WIDE: bool>(
        self,
        limbs: &[u64; N],
        weights: &[u64; N],
    ) -> [u64; 3] {
        choose!(
            self,
            Avx2,
            avx2::dot::<N, WIDE>(limbs, weights),
            limbs
                .iter()
                .zip(weights)
                .fold([0; 3], |sum, (&a, &b)| portable::add_term::<WIDE>(sum, a, b))
        )
    }

    /// One more term of such a sum.
    #[inline(always)]
    pub(crate) fn add_term<const WIDE: bool>(self, sum: [u64; 3], a: u64, b: u64) -> [u64; 3] {
        choose!(
            self,
            Avx2,
            avx2::add_term::<WIDE>(sum, a, b),
            portable::add_term::<WIDE>(sum, a, b)
        )
    }

    /// Horner's rule in four lanes. `limbs`, with at least one zero limb below it, is cut into blocks
    /// of `VECTORS` times four. From the lowest block up, a lane becomes the sum of the halves of
    /// its limbs in the block, times the weights of their `vectors`, and of the halves of its own
    /// words, times the weights of their `pieces`.
    ///
    /// Weights have at most `PIECES` times `piece_bits`. A lane is one word for each piece, which
    /// sums the products with that piece. Returns them by piece.
    #[inline(always)]
    pub(crate) fn fold_lanes<const VECTORS: usize, const PIECES: usize>(
        self,
        limbs: &[u64],
        vectors: &[Weights; VECTORS],
        pieces: &[Weights; PIECES],
    ) -> [[u64; 4]; PIECES] {
        choose!(
            self,
            Avx2,
            // SAFETY: a `Cpu` at `Avx2` has AVX2.
            unsafe { avx2::fold_lanes(limbs, vectors, pieces, piece_bits(VECTORS, PIECES)) },
            portable::fold_lanes(limbs, vectors, pieces)
        )
    }

    /// Horner's rule in eight lanes, on digits of 40 bits. `limbs`, with at least one zero limb below
    /// it, is cut into blocks of eight groups. A group is five limbs, so one digit for each lane.
    /// From the lowest block up, a lane becomes the sum of its digits in the block, times the
    /// weights of their `groups`, and of its own three digits, times the weights of those `pieces`.
    ///
    /// Returns the lanes, each below 2^108.
    #[inline(always)]
    pub(crate) fn fold_digits(
        self,
        limbs: &[u64],
        groups: &[u64; 8],
        pieces: &[u64; 3],
    ) -> [u128; 8] {
        choose!(
            self,
            Ifma,
            {
                // SAFETY: a `Cpu` at `Ifma` has AVX-512 F, BW, VBMI and IFMA.
                let [low, high] = unsafe { ifma::fold_digits(limbs, groups, pieces) };
                core::array::from_fn(|lane| u128::from(low[lane]) + (u128::from(high[lane]) << 52))
            },
            portable::fold_digits(limbs, groups, pieces)
        )
    }
}
