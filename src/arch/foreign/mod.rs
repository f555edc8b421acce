//! What needs `unsafe`, and is no kernel.

#[cfg(feature = "alloc")]
pub(crate) mod inline_one;
#[cfg(feature = "parallel")]
pub(crate) mod loan;
#[cfg(feature = "rug")]
pub(crate) mod mpz;
pub(crate) mod stack;
