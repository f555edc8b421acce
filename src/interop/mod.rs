//! `Operand` and `Secret` for the types of the language and of other crates.

#[cfg(feature = "crypto-bigint")]
mod crypto_bigint;
#[cfg(feature = "dashu")]
mod dashu;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod num_bigint;
#[cfg(feature = "alloc")]
mod primitives;
#[cfg(feature = "rug")]
mod rug;
#[cfg(feature = "ruint")]
mod ruint;
#[allow(dead_code, reason = "each optional operand type uses a part")]
mod words;
