//! Division.

#[cfg(feature = "alloc")]
mod choice;
mod fold;
#[cfg(feature = "alloc")]
pub(crate) mod hensel;
pub(crate) mod limb;
#[cfg(feature = "alloc")]
mod multiple;
#[cfg(feature = "alloc")]
pub(crate) mod newton;
#[cfg(feature = "alloc")]
mod recursive;
pub(crate) mod residue;
pub(crate) mod schoolbook;

#[cfg(feature = "alloc")]
pub(crate) use {
    choice::{div_exact, div_rem, remainder, short_exact},
    multiple::{dividing_side, is_product, side_and_quotient},
};
