//! The gcd algorithms, on magnitudes.
//!
//! `stein` stands alone. All else is one Euclidean driver, `euclid`, made of the steps in `lehmer`
//! and `half_gcd`; an `Observer` or a `Ledger` can follow it. docs/algorithms.md has the proofs.

pub(crate) mod cofactors;
pub(crate) mod dispatch;
pub(crate) mod euclid;
mod half_gcd;
pub(crate) mod jacobi;
mod ledger;
mod lehmer;
mod matrix;
mod observer;
pub(crate) mod pair;
pub(crate) mod quotients;
mod stein;
pub(crate) mod tally;
pub(crate) mod tape;
