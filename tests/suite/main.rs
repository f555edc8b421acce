//! The library's tests, in one binary. Those against GMP need the `rug` feature.

#[cfg(feature = "rug")]
mod against_gmp;
mod against_num_bigint;
mod batch;
mod built;
mod cases;
mod classic;
mod ct;
mod dispatch;
mod division;
mod families;
mod fixed;
mod float_state;
mod int;
mod integer_polynomials;
mod interop;
mod many;
mod many_oracle;
mod modular_polynomials;
mod multivariate;
mod numeric_traits;
#[cfg(feature = "rug")]
mod oracle;
mod plain;
mod plain_multivariate;
mod polynomial_text;
mod rational;
#[cfg(feature = "rug")]
mod rational_oracle;
mod rings;
mod stein;
mod support;
mod symbol;
mod theory;
#[cfg(feature = "parallel")]
mod threads;
mod transform_limit;
mod tuning_file;
mod word;
