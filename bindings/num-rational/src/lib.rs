//! Fractions of any integer type, with the API of num-rational 0.4. Those of `BigInt` and `BigUint` run on limbgcd.
//!
//! Put this package in place of the original with `[patch.crates-io]`. No answer changes.
//!
//! ```
//! use num_rational::Ratio;
//!
//! assert_eq!(Ratio::new(1, 6) + Ratio::new(1, 10), Ratio::new(4, 15));
//! ```
#![no_std]
#![deny(unsafe_code, missing_docs, clippy::undocumented_unsafe_blocks)]

#[cfg(feature = "num-bigint")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg_attr(feature = "num-bigint", path = "big/mod.rs")]
#[cfg_attr(not(feature = "num-bigint"), path = "big/absent.rs")]
mod big;
mod checked;
mod folds;
mod from_float;
mod number;
mod operators;
mod order;
mod parts;
mod powers;
mod ratio;
mod reduction;
mod rounding;
#[cfg(feature = "serde")]
mod serialised;
mod text;
mod to_float;

pub use ratio::Ratio;
pub use text::ParseRatioError;

/// A fraction of two `isize`.
///
/// ```
/// # #![allow(deprecated)]
/// assert!(num_rational::Rational::new(4, 2).is_integer());
/// ```
#[deprecated(since = "0.4.0", note = "choose a width, with `Rational32` or `Rational64`")]
pub type Rational = Ratio<isize>;

/// A fraction of two `i32`.
///
/// ```
/// assert!(num_rational::Rational32::new(4, 2).is_integer());
/// ```
pub type Rational32 = Ratio<i32>;

/// A fraction of two `i64`.
///
/// ```
/// assert!(num_rational::Rational64::new(4, 2).is_integer());
/// ```
pub type Rational64 = Ratio<i64>;

/// A fraction of any size.
///
/// ```
/// assert!(num_rational::BigRational::new(4.into(), 2.into()).is_integer());
/// ```
#[cfg(feature = "num-bigint")]
pub type BigRational = Ratio<num_bigint::BigInt>;
