//! Fast multiprecision GCD in pure Rust, with GMP's exact answers.
#![no_std]
#![deny(unsafe_code, missing_docs, clippy::undocumented_unsafe_blocks)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod arch;
mod error;
pub mod word;

pub use arch::Backend;
pub use error::Error;

#[cfg(feature = "alloc")]
mod api;
#[cfg(feature = "alloc")]
mod gcd;
#[cfg(feature = "alloc")]
mod int;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
#[cfg(feature = "alloc")]
mod interop;
#[cfg(feature = "alloc")]
mod limbs;
#[cfg(feature = "alloc")]
mod operand;
#[cfg(feature = "alloc")]
mod parallel;
#[cfg(feature = "testing")]
pub mod testing;

#[cfg(feature = "alloc")]
pub use {
    api::*,
    gcd::dispatch::Algorithm,
    int::{Int, ParseIntError},
    limbs::config::Thresholds,
    operand::{FromLimbs, Operand, SignedLimbs},
};
