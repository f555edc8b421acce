//! Euclid's algorithm beyond the integers.
//!
//! A ring is a value that implements [`EuclideanDomain`], so that it can carry a modulus chosen at
//! run time. Polynomials over a prime field have a half-gcd, those over the rationals are treated modulo primes, and
//! the gcd of Gaussian or Eisenstein integers comes from a few integer gcds. Elsewhere each step of Euclid's
//! algorithm is a whole division and product in the ring.
//!
//! Polynomials over the integers are no Euclidean domain, and have methods of their own: [`Polynomial`] in one
//! variable, and [`Multivariate`] in several.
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
pub(crate) mod multivariate;
mod operators;
mod polynomial;
mod prime_field;
mod quadratic;
mod rational_polynomial;
mod text;

pub use domain::{EuclideanDomain, Integers, gcd, xgcd};
pub use hurwitz::{Hurwitz, HurwitzQuaternions};
pub use integral::GcdCofactors;
pub use multivariate::{Multivariate, ParsePolynomialError};
pub use polynomial::Polynomial;
pub use prime_field::PolynomialsModPrime;
pub use quadratic::{Eisenstein, EisensteinIntegers, Gaussian, GaussianIntegers};
pub use rational_polynomial::{RationalPolynomial, RationalPolynomials};
