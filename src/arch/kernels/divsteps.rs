//! Runs of twenty divsteps on the low bits of two numbers. No branch and no address depends on their data.
//!
//! With `zeta = −δ − 1/2`, a divstep is:
//! - if `g` is odd and `zeta < 0`: `(zeta, f, g) ← (−zeta − 2, g, (g − f)/2)`;
//! - else: `(zeta, f, g) ← (zeta − 1, f, (g + (g mod 2)·f)/2)`.

#[cfg(neon_kernels)]
use crate::arch::aarch64::divsteps as neon;
#[cfg_attr(
    any(x86_kernels, neon_kernels),
    allow(unused_imports, reason = "it is their reference")
)]
pub(crate) use crate::arch::portable::divsteps::masked_run;
#[cfg(any(x86_kernels, neon_kernels))]
use crate::arch::portable::divsteps::packed;
pub(crate) use crate::arch::portable::divsteps::{Matrix, RUN_STEPS, Trace};
#[cfg(x86_kernels)]
use crate::arch::x86::avx2::divsteps as avx2;

/// The matrix of a run, from 20 bits of an odd `f` and of `g`.
#[inline(always)]
pub(crate) fn run(zeta: &mut i64, f: i64, g: i64) -> Matrix {
    #[cfg(x86_kernels)]
    return avx2::run::<RUN_STEPS>(zeta, f, g);
    #[cfg(neon_kernels)]
    return packed(zeta, f, g, neon::with_selects::<RUN_STEPS, false>).0;
    #[cfg(not(any(x86_kernels, neon_kernels)))]
    masked_run(zeta, f, g).0
}

/// The same with its trace, from 21 bits.
#[inline(always)]
pub(crate) fn traced_run(zeta: &mut i64, f: i64, g: i64) -> (Matrix, Trace) {
    #[cfg(x86_kernels)]
    return packed(
        zeta,
        f,
        g,
        #[inline(always)]
        |[zeta, f, g]| avx2::with_moves::<RUN_STEPS, true>([zeta, f, g, 0, 0]),
    );
    #[cfg(neon_kernels)]
    return packed(zeta, f, g, neon::with_selects::<RUN_STEPS, true>);
    #[cfg(not(any(x86_kernels, neon_kernels)))]
    masked_run(zeta, f, g)
}
