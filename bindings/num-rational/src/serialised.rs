//! For serde a fraction is the pair of its parts. What is read is not reduced.

use num_integer::Integer;
use serde::de::{Error, Unexpected};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::ratio::Ratio;

impl<T: Clone + Integer + Serialize> Serialize for Ratio<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.numer, &self.denom).serialize(serializer)
    }
}

impl<'de, T: Clone + Integer + Deserialize<'de>> Deserialize<'de> for Ratio<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match <(T, T)>::deserialize(deserializer)? {
            (numer, denom) if !denom.is_zero() => Ok(Self::new_raw(numer, denom)),
            _ => Err(Error::invalid_value(
                Unexpected::Signed(0),
                &"a ratio with non-zero denominator",
            )),
        }
    }
}
