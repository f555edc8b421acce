//! The types and traits of the language and of other crates.

#[allow(unused, reason = "each optional operand type uses a part")]
mod conversions;
#[cfg(feature = "crypto-bigint")]
mod crypto_bigint;
#[cfg(feature = "dashu")]
mod dashu;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod num_bigint;
#[cfg(feature = "num-rational")]
mod num_rational;
#[cfg(feature = "num-traits")]
mod num_traits;
#[cfg(feature = "alloc")]
mod primitives;
#[cfg(feature = "rug")]
mod rug;
#[cfg(feature = "ruint")]
mod ruint;
#[cfg(feature = "serde")]
mod serde;
#[allow(dead_code, reason = "each optional operand type uses a part")]
mod words;
