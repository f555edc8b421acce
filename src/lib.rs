//! Fast multiprecision GCD in pure Rust, with GMP's exact answers.
#![no_std]
#![deny(unsafe_code, missing_docs, clippy::undocumented_unsafe_blocks)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod arch;
pub mod ct;
mod error;
mod interop;
pub mod word;

pub use arch::Backend;
pub use error::Error;

#[cfg(feature = "alloc")]
mod api;
#[cfg(feature = "alloc")]
pub mod batch;
#[cfg(feature = "alloc")]
pub mod classic;
#[cfg(feature = "alloc")]
mod gcd;
#[cfg(feature = "alloc")]
mod int;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
#[cfg(feature = "alloc")]
mod limbs;
#[cfg(feature = "alloc")]
mod operand;
#[cfg(feature = "alloc")]
mod parallel;
#[cfg(feature = "alloc")]
mod progress;
#[cfg(feature = "alloc")]
pub mod rings;
#[cfg(feature = "testing")]
pub mod testing;
#[cfg(feature = "alloc")]
pub mod theory;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use progress::done as __progress;
#[cfg(feature = "alloc")]
pub use {
    api::{
        Bezout, Fraction, Workspace, gcd, gcd_all, gcd_with, is_coprime, lcm, lcm_all, mod_inverse,
        reduce_fraction, xgcd,
    },
    gcd::dispatch::Algorithm,
    int::{Int, ParseIntError},
    limbs::config::Thresholds,
    operand::{FromLimbs, Operand, SignedLimbs},
    theory::kronecker::kronecker,
};
