//! The kernels of the `neon` back end. `scripts/check estimate` ranks them against the portable ones.
//!
//! The assembly serves Linux, macOS and Windows alike. So it names no register, has only numbered
//! labels, and aligns nothing, which the unwind tables of Windows could not describe. Nor does it use
//! `.rept`: the compiler judges the reach of its branches by the lines that it sees.

pub(in crate::arch) mod divsteps;
pub(in crate::arch) mod euclid;
pub(in crate::arch) mod field;
pub(in crate::arch) mod lanes;
pub(in crate::arch) mod limbs;
pub(in crate::arch) mod stein;
pub(in crate::arch) mod update;
