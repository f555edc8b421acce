//! The gcd algorithms, on magnitudes.
//!
//! There are two drivers. A `Follower` can follow `stein`. An `Observer` or a `Ledger` can follow
//! `euclid`, which is made of the steps in `lehmer` and `half_gcd`. docs/algorithms.md has the proofs.

pub(crate) mod bezout;
pub(crate) mod cofactors;
pub(crate) mod dispatch;
mod euclid;
mod half_gcd;
pub(crate) mod jacobi;
mod lead;
mod ledger;
mod lehmer;
mod matrix;
mod observer;
mod outlook;
mod pair;
pub(crate) mod quotients;
mod stein;
mod stein_cofactors;
pub(crate) mod stopped;
pub(crate) mod tally;
mod tape;
mod unscale;
