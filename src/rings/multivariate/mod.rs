//! Sparse polynomials over the integers, in several variables.

mod array;
mod gcd;
mod heap;
mod key;
mod kronecker;
mod layout;
mod limits;
mod names;
mod operators;
mod order;
mod parse;
mod products;
mod reader;
mod schoolbook;
mod table;
mod terms;
mod value;

#[cfg(feature = "internals")]
pub use gcd::Method;
pub use limits::ParsePolynomialError;
pub use value::Multivariate;
