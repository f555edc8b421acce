//! The public gcd functions: signs, zeros and allocation.

mod all;
pub(crate) mod many;
mod pair;
mod workspace;

pub use all::{gcd_all, lcm_all};
pub use many::gcd_many;
pub use pair::{
    Bezout, Fraction, GcdCofactors, gcd, gcd_cofactors, gcd_with, is_coprime, lcm, mod_inverse,
    reduce_fraction, xgcd,
};
pub use workspace::Workspace;
