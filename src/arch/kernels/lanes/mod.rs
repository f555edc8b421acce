//! Many gcds at once, one in each vector lane. `portable` has no lanes; calling one of these on it is a bug, and panics.
//! None of them depends on the floating-point state.
#![cfg_attr(not(any(x86_kernels, neon_kernels)), allow(dead_code, unused_variables))]

pub(in crate::arch) mod contract;
pub(in crate::arch) mod divsteps;
pub(in crate::arch) mod words;

use self::contract::Block;
use self::divsteps::Set;
use super::choose;
#[cfg(neon_kernels)]
use crate::arch::aarch64::lanes as neon;
#[cfg(x86_kernels)]
use crate::arch::x86::{avx2::lanes as avx2, ifma::lanes as ifma};
use crate::arch::{Backend, Cpu};

/// Runs the function of this name, of the best back end that `$cpu` has.
macro_rules! in_lanes {
    ($cpu:expr, $name:ident($($argument:expr),*)) => {
        choose!(
            $cpu,
            Ifma,
            // SAFETY: a `Cpu` at `Ifma` has AVX-512 F, BW and CD.
            unsafe { ifma::$name($($argument),*) },
            choose!(
                $cpu,
                Avx2,
                // SAFETY: a `Cpu` at `Avx2` has AVX2.
                unsafe { avx2::$name($($argument),*) },
                Neon,
                neon::$name($($argument),*),
                no_lanes()
            )
        )
    };
}

fn no_lanes<R>() -> R {
    unreachable!("this back end has no lanes")
}

impl Cpu {
    /// Whether the back end has these kernels.
    #[inline(always)]
    pub(crate) fn has_lanes(self) -> bool {
        cfg!(any(x86_kernels, neon_kernels)) && self.backend() != Backend::Portable
    }

    /// Puts the gcds of the first `count` pairs in the places of their second numbers. All else becomes arbitrary.
    pub(crate) fn gcds_in_lanes(self, pairs: &mut Block<u64>, count: usize) {
        in_lanes!(self, gcds(pairs, count))
    }

    /// The same for numbers of 32 bits.
    pub(crate) fn narrow_gcds_in_lanes(self, pairs: &mut Block<u32>, count: usize) {
        in_lanes!(self, narrow_gcds(pairs, count))
    }

    /// Takes divsteps on pairs of so many limbs until they end, and follows their `symbol` if asked. In each set, the rows
    /// `2i` and `2i + 1` hold the `i`th 32 bits of each odd `f` and each `g`, and there are at least `rows_for(limbs)` rows.
    pub(crate) fn divsteps_in_lanes(self, sets: &mut [Set<'_>], limbs: usize, symbol: bool) {
        in_lanes!(self, divsteps(sets, limbs, symbol))
    }
}
