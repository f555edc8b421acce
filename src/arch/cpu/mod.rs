//! What the CPU has, and the states of it that a call must respect.

mod choices;
pub(in crate::arch) mod data_timing;
pub(in crate::arch) mod detect;
#[cfg(any(x86_kernels, neon_kernels))]
pub(in crate::arch) mod float_state;
pub(in crate::arch) mod generation;
