//! The gcd algorithms, on magnitudes.
//!
//! There are two drivers. A `Follower` can follow `stein`. An `Observer` or a `Ledger` can follow
//! `euclid`, which is made of the steps in `lehmer` and `half_gcd`. docs/algorithms.md has the proofs.

#[cfg(feature = "alloc")]
pub(crate) mod bezout;
#[cfg(feature = "alloc")]
pub(crate) mod cofactors;
#[cfg(feature = "alloc")]
pub(crate) mod dispatch;
#[cfg(feature = "alloc")]
mod euclid;
#[cfg(feature = "alloc")]
mod half_gcd;
pub(crate) mod in_arrays;
#[cfg(feature = "alloc")]
pub(crate) mod jacobi;
#[cfg(feature = "alloc")]
mod lead;
mod ledger;
mod lehmer;
#[cfg(feature = "alloc")]
mod matrix;
mod observer;
#[cfg(feature = "alloc")]
mod outlook;
mod pair;
#[cfg(feature = "alloc")]
pub(crate) mod quotients;
mod stein;
#[cfg(feature = "alloc")]
mod stein_cofactors;
#[cfg(feature = "alloc")]
pub(crate) mod stopped;
pub(crate) mod symbol;
pub(crate) mod tally;
#[cfg(feature = "alloc")]
mod tape;
#[cfg(feature = "alloc")]
mod unscale;
