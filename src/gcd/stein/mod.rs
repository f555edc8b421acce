//! Stein's binary gcd on many limbs, in batches.
//!
//! A batch runs about 30 steps on the top and bottom words alone, and applies them as one matrix.

mod batch;
#[cfg(feature = "alloc")]
mod digit_batches;
mod driver;
#[cfg(feature = "alloc")]
mod float_batches;
mod follower;
mod limb_batches;
mod registers;
mod short;

pub(super) use driver::run;
pub(super) use follower::{BatchMatrix, Follower};
pub(super) use limb_batches::{Stop, run_short};
pub(super) use registers::Registers;
#[cfg(feature = "alloc")]
pub(super) use registers::{capacity, in_registers};
pub(crate) use short::gcd_double;
pub(super) use short::{gcd_beside_words, gcd_with_double, gcd_with_limb, gcd_word};
