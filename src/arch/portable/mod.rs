//! The kernels in plain Rust, with the types on which all their forms agree.

pub(in crate::arch) mod divsteps;
pub(in crate::arch) mod euclid;
pub(in crate::arch) mod field;
pub(crate) mod halves;
pub(in crate::arch) mod limbs;
#[cfg(feature = "rings")]
pub(in crate::arch) mod modular;
pub(in crate::arch) mod residues;
pub(in crate::arch) mod rows;
pub(in crate::arch) mod stein;
pub(in crate::arch) mod update;
pub(in crate::arch) mod words;
