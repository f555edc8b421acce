//! The classical gcd methods, step by step, on integers of any size.
//!
//! They are written to be read, compared and taught, not for speed. Each works on the sizes of its
//! operands, in the order given.
//!
//! ```
//! use limbgcd::classic::{Method, steps};
//!
//! let count = |method| steps(method, &272526, &32574).count();
//! assert_eq!([Method::Subtraction, Method::Division, Method::Harris].map(count), [37, 9, 6]);
//! ```

mod methods;
mod tables;
mod worst_cases;

pub use methods::{Base, Method, Step, Steps, steps, xgcd};
pub use tables::{BerlekampRow, SaundersonRow, berlekamp_table, saunderson_table};
pub use worst_cases::{dupre_bound, fibonacci_pair, lame_bound, pell_pair};
