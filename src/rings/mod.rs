//! Euclid's algorithm beyond the integers.
//!
//! A ring is a value that implements [`EuclideanDomain`], so that it can carry a modulus chosen at
//! run time. Polynomials over a prime field have a half-gcd, and the gcd of those over the integers or
//! the rationals is heuristic or modular. Elsewhere each step of Euclid's algorithm is a whole division
//! and product in the ring: for Gaussian integers of n bits that makes O(n·M(n)) in all, and for an
//! extended gcd of degree d over the rationals, about d⁴.
//!
//! ```
//! use limbgcd::rings::{Gaussian, GaussianIntegers, gcd};
//!
//! // 5² ≡ −1 (mod 13), so 13 and 5 + i share a factor whose norm is 13.
//! assert_eq!(gcd(&GaussianIntegers, &Gaussian::new(13, 0), &Gaussian::new(5, 1)), Gaussian::new(2, 3));
//! ```

mod domain;
mod hurwitz;
pub(crate) mod integral;
pub(crate) mod modular;
mod polynomial;
mod prime_field;
mod quadratic;
mod rational_polynomial;
mod text;

pub use domain::{EuclideanDomain, Integers, gcd, xgcd};
pub use hurwitz::{Hurwitz, HurwitzQuaternions};
pub use integral::GcdCofactors;
pub use polynomial::Polynomial;
pub use prime_field::PolynomialsModPrime;
pub use quadratic::{Eisenstein, EisensteinIntegers, Gaussian, GaussianIntegers};
pub use rational_polynomial::{RationalPolynomial, RationalPolynomials};
