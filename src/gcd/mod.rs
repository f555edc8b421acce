//! The gcd algorithms, on magnitudes.
//!
//! `prepare` readies a pair, and `dispatch` names its route. Each of `plain`, `jacobi`, `cofactors` and `inverse`
//! is one `match` on that route. The routes lead to two drivers: `stein`, and `euclid`, which is made of the steps
//! in `lehmer` and `half_gcd`. docs/algorithms.md has the proofs.

pub(crate) mod dispatch;
mod euclid;
mod followers;
pub(crate) mod in_arrays;
mod lehmer;
pub(crate) mod many;
mod pair;
mod relay;
mod stein;
pub(crate) mod symbol;
pub(crate) mod tally;
mod word_matrix;

pub(crate) use stein::gcd_double;

cfg_if::cfg_if! {
    if #[cfg(feature = "alloc")] {
        pub(crate) mod cofactors;
        pub(crate) mod common;
        mod half_gcd;
        pub(crate) mod inverse;
        pub(crate) mod jacobi;
        mod matrix;
        pub(crate) mod plain;
        mod prepare;
        pub(crate) mod quotients;
        pub(crate) mod stopped;
        mod tape;
        mod tape_inverse;
    }
}
