//! Stein's binary gcd on many limbs, in batches.
//!
//! A batch runs about 30 steps on the top and bottom words alone, and applies them as one matrix.

mod batch;
#[cfg(feature = "alloc")]
mod digit_batches;
#[cfg(feature = "alloc")]
mod driver;
#[cfg(feature = "alloc")]
mod float_batches;
mod follower;
mod in_place;
mod limb_batches;
mod register;
mod run;
mod short;

#[cfg(feature = "alloc")]
pub(super) use driver::{follow, gcd};
pub(super) use follower::{BatchMatrix, Follower};
pub(super) use in_place::follow_in_arrays;
pub(super) use register::{Register, capacity};
pub(super) use run::Reached;
pub(super) use short::{gcd_with_double, gcd_with_limb, gcd_word};
