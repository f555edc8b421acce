//! The kernels of the two back ends of x86-64.
#![cfg_attr(emulated_ifma, allow(unused_unsafe))]

pub(in crate::arch) mod avx2;
pub(in crate::arch) mod ifma;
