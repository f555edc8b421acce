//! Gcds of machine integers: `const`, without the heap, and without a branch but the loop's own.
//!
//! The signed forms return the unsigned type, in which `gcd(MIN, 0)` fits. Their time depends on
//! the operands.
//!
//! ```
//! const COMMON: u64 = limbgcd::word::gcd_u64(1071, 1029);
//! assert_eq!(COMMON, 21);
//! assert_eq!(limbgcd::word::gcd_i8(i8::MIN, 0), 128);
//! ```

mod many;
mod single;

pub use many::{Lane, gcd_many};
pub use single::*;
