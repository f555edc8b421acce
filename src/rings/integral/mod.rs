//! Polynomials over the integers. They are no Euclidean domain, so they have methods of their own.

mod basics;
mod gcd;
mod heuristic;
mod images;
mod kronecker;
mod ops;
mod quotient;
mod sturm;

pub use gcd::GcdCofactors;
#[cfg(feature = "internals")]
pub(crate) use {
    heuristic::gcd as heuristic_gcd,
    images::gcd as modular_gcd,
    quotient::{Split, exact_quotient},
};
