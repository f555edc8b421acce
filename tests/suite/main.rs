//! The library's tests, in one binary. Those against GMP need the `rug` feature.

#[cfg(feature = "rug")]
mod against_gmp;
mod against_num_bigint;
mod cases;
mod int;
#[cfg(feature = "rug")]
mod oracle;
mod support;
#[cfg(feature = "parallel")]
mod threads;
mod tuning_file;
mod word;
