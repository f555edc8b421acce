//! Polynomials modulo a prime of one word, as slices of residues in the form of a [`Field`], from the
//! constant up. All that are passed or returned are trimmed, unless they are a window of a product.

mod division;
mod euclid;
mod field;
mod gcd;
mod half_gcd;
mod matrix;
mod planes;
mod primes;
mod product;
mod resultant;
mod spectra;

pub(super) use division::{divide, monic_quotient};
pub(super) use field::{Field, trimmed};
pub(super) use gcd::{gcd, xgcd};
pub(super) use primes::is_prime;
pub(crate) use primes::primes;
pub(super) use product::product;
pub(super) use resultant::resultant;
