//! [`Rational`], a fraction in lowest terms.

mod apply;
mod convert;
pub(crate) mod floats;
mod foreign;
mod formula;
mod henrici;
pub(crate) mod mixed;
mod ops;
mod order;
mod rounding;
mod row;
mod text;
mod value;
mod words;

pub use text::ParseRationalError;
pub use value::Rational;
