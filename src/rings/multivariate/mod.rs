//! Sparse polynomials over the integers, in several variables.

mod gcd;
mod heap;
mod kronecker;
mod layout;
mod limits;
mod order;
mod parse;
mod products;
mod table;
mod terms;
mod value;

#[cfg(feature = "internals")]
pub use gcd::Method;
pub use limits::ParsePolynomialError;
pub use value::Multivariate;
