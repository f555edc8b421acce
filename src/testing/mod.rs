//! Operands that break gcd code, and a check of its answers that needs no second gcd.
//!
//! This crate's own tests, benchmarks and fuzz targets use this code. The values that a seed gives
//! may change between releases.
//!
//! ```
//! use limbgcd::testing::{Generator, Shape, check_bezout};
//!
//! let mut generator = Generator::new(1);
//! for &shape in Shape::ALL {
//!     let (a, b) = generator.pair(shape, 500);
//!     let found = limbgcd::xgcd(&a, &b);
//!     assert_eq!(check_bezout(&a, &b, &found.gcd, &found.x, &found.y), Ok(()));
//! }
//! ```

mod certificate;
mod generator;

pub use certificate::{Flaw, check_bezout, check_least_cofactors};
pub use generator::{Generator, Shape};
