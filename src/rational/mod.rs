//! [`Rational`], a fraction in lowest terms.

mod convert;
pub(crate) mod floats;
mod henrici;
mod ops;
mod rounding;
mod text;
mod value;
mod words;

pub use text::ParseRationalError;
pub use value::Rational;
