//! Polynomials over the integers. They are no Euclidean domain, so they have methods of their own.

mod basics;
mod gcd;
mod heuristic;
mod images;
mod kronecker;
mod lift;
mod ops;
mod quotient;
mod resultant;
mod sturm;
mod sum;

pub use gcd::GcdCofactors;
pub(super) use {
    basics::{content_of, height_of},
    kronecker::{pack, unpack},
    lift::{Lift, Reducer},
    sum::{Factor, Sum, add_long, shortfall},
};
#[cfg(feature = "internals")]
pub(crate) use {
    heuristic::gcd as heuristic_gcd,
    images::gcd as modular_gcd,
    quotient::{Split, exact_quotient},
};
