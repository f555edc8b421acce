//! The contract of each kernel, and the choice of its form. `B` is 2^64.

pub(in crate::arch) mod digits;
pub(crate) mod divsteps;
mod euclid;
pub(in crate::arch) mod field;
pub(in crate::arch) mod floats;
pub(in crate::arch) mod lanes;
pub(in crate::arch) mod limbs;
#[cfg(feature = "rings")]
mod modular;
pub(in crate::arch) mod products;
mod residues;
mod rows;
mod specialised;
mod stein;
pub(in crate::arch) mod update;

/// Runs the first kernel that the back end of `$cpu` has, or else `$plain`. Those of other
/// architectures are not compiled.
macro_rules! choose {
    ($cpu:expr, Neon, $fast:expr, $plain:expr) => {{
        #[cfg(neon_kernels)]
        let result = if $cpu.backend() == $crate::arch::Backend::Neon { $fast } else { $plain };
        #[cfg(not(neon_kernels))]
        let result = $plain;
        result
    }};
    ($cpu:expr, $least:ident, $fast:expr, Neon, $neon:expr, $plain:expr) => {
        choose!($cpu, $least, $fast, choose!($cpu, Neon, $neon, $plain))
    };
    ($cpu:expr, $least:ident, $fast:expr, $plain:expr) => {{
        #[cfg(x86_kernels)]
        let result = if $cpu.has_x86($crate::arch::Backend::$least) { $fast } else { $plain };
        #[cfg(not(x86_kernels))]
        let result = $plain;
        result
    }};
}
use choose;
