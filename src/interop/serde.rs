//! [`Int`] and [`Rational`] as strings. docs/rationals.md has the format, which users store.

use core::fmt;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::int::Int;
use crate::rational::Rational;

/// Reads a string with `parse`.
struct Text<T, C> {
    expected: &'static str,
    parse: fn(&str) -> Result<T, C>,
}

impl<T, C: fmt::Display> Visitor<'_> for Text<T, C> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expected)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        (self.parse)(text).map_err(E::custom)
    }
}

macro_rules! as_text {
    ($($type:ty, $expected:literal, $parse:expr;)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_str(Text { expected: $expected, parse: $parse })
            }
        }
    )*};
}

as_text! {
    Int, "an integer in a string", str::parse;
    // With no exponent, a short string from a stranger cannot ask for a long number.
    Rational, "`n` or `n/d` in a string", |text| Rational::from_ratio(text, str::parse);
}
