//! Variable-time functions on `[u64; N]`, the lowest limb first. They need no heap, and no `alloc`.
//!
//! **They leak their operands through timing.** They are for public values, as in verifying a signature;
//! secrets go to [`ct`](crate::ct).
//!
//! They run the kernels of the general functions, and give the same answers. Their time is quadratic,
//! which suits up to a few thousand bits. A call takes up to 1,600 + 280·N bytes of stack. The two functions
//! on many pairs take up to 52 KiB more, on a CPU that has vector lanes.
//!
//! ```
//! assert_eq!(limbgcd::fixed::inverse(&[3, 0], &[7, 0]), Some([5, 0]));
//! ```

mod many;
mod pair;

pub use many::{gcd_many, jacobi_many};
pub use pair::{PartialXgcd, Remainder, gcd, inverse, jacobi, partial_xgcd, xgcd};
