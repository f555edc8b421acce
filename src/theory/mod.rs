//! What computer algebra builds on the gcd.
//!
//! Functions of a few operands take subquadratic time, and so do [`crt`] and [`from_terms`]. But all
//! the [`convergents`] together have quadratic size; [`solve_linear`] and [`xgcd_all`] take an extended
//! gcd for each coefficient that lowers the gcd; and a basis of k unknowns has k² entries.
//!
//! Each function takes any [`Operand`](crate::Operand). Results that may be negative or outgrow a
//! fixed width come in its `Unbounded` type: `BigInt` for `BigUint`, [`Int`](crate::Int) for machine
//! integers, and otherwise the operand's own.
//!
//! ```
//! use limbgcd::theory::{crt, rational_reconstruction};
//!
//! // −3/7 modulo 101 and modulo 103.
//! let class = crt([(14, 101), (29, 103)])?.expect("the moduli are coprime");
//! let fraction = rational_reconstruction(&class.residue, &class.modulus)?;
//! assert_eq!(fraction.expect("it is small enough").to_string(), "-3/7");
//! # Ok::<(), limbgcd::Error>(())
//! ```

mod approximation;
mod congruence;
mod continued_fraction;
mod diophantine;
mod inverses;
pub(crate) mod kronecker;
mod partial;
mod reconstruction;

pub use approximation::best_approximation;
pub use congruence::{Congruence, crt, solve_congruence};
pub use continued_fraction::{
    ContinuedFraction, Terms, continued_fraction, convergents, from_terms, shared_terms, terms,
};
pub use diophantine::{Combination, Solutions, solve_linear, xgcd_all};
pub use inverses::mod_inverse_all;
pub use partial::{PartialXgcd, Remainder, partial_xgcd};
pub use reconstruction::{rational_reconstruction, rational_reconstruction_within};
