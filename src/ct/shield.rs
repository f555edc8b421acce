//! What goes round each public function, so that it leaves no secret behind.

use super::storage::Secret;
use crate::arch::{stack, with_independent_timing};

/// The words of stack that the divsteps take, apart from any copies of the operands. The checks `constant-time` and
/// `trace` fail if a secret is left beyond these bounds.
const FRAMES: usize = if cfg!(neon_kernels) { 330 } else { 205 };

/// Runs a function that takes divsteps on secrets of this type. Its stack also holds a `Workspace`, a modulus and a result.
#[inline(always)]
pub(super) fn computing<T: Secret + ?Sized, R>(job: impl FnOnce() -> R) -> R {
    shielded::<([u64; FRAMES], [T::Buffer<1>; 26]), R>(job)
}

/// Runs a function that only copies a secret of this type.
#[inline(always)]
pub(super) fn copying<T: Secret + ?Sized, R>(job: impl FnOnce() -> R) -> R {
    shielded::<([u64; 50], [T::Buffer<1>; 6]), R>(job)
}

#[inline(always)]
fn shielded<Depth, R>(job: impl FnOnce() -> R) -> R {
    with_independent_timing(
        #[inline(always)]
        || stack::wiping::<Depth, R>(job),
    )
}
