//! The gcd algorithms, on magnitudes.
//!
//! `dispatch` names a route, over two drivers. A `Follower` can follow `stein`. An `Observer` or a `Ledger`
//! can follow `euclid`, which is made of the steps in `lehmer` and `half_gcd`. docs/algorithms.md has the proofs.

pub(crate) mod dispatch;
mod euclid;
pub(crate) mod in_arrays;
mod ledger;
mod lehmer;
mod observer;
mod pair;
mod relay;
mod stein;
pub(crate) mod symbol;
pub(crate) mod tally;
mod word_matrix;

#[cfg(feature = "alloc")]
pub(crate) mod bezout;
#[cfg(feature = "alloc")]
pub(crate) mod cofactors;
#[cfg(feature = "alloc")]
mod first_division;
#[cfg(feature = "alloc")]
mod half_gcd;
#[cfg(feature = "alloc")]
pub(crate) mod jacobi;
#[cfg(feature = "alloc")]
mod matrix;
#[cfg(feature = "alloc")]
pub(crate) mod plain;
#[cfg(feature = "alloc")]
pub(crate) mod quotients;
#[cfg(feature = "alloc")]
mod stein_cofactors;
#[cfg(feature = "alloc")]
pub(crate) mod stopped;
#[cfg(feature = "alloc")]
mod tape;
#[cfg(feature = "alloc")]
mod unscale;
