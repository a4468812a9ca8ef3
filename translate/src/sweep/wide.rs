//! Whole numbers that survive tools which read JSON numbers as doubles, as jq and JavaScript do.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Up to here, each whole number has a double of its own.
const EXACT: u64 = 1 << 53;

/// Written as a number up to 2⁵³, and as a string of digits above. Either is read at any size.
#[derive(Clone, Copy)]
pub(super) struct Wide(pub(super) u64);

pub(super) fn serialize<S: Serializer>(number: &u64, serializer: S) -> Result<S::Ok, S::Error> {
    if *number <= EXACT { serializer.serialize_u64(*number) } else { serializer.collect_str(number) }
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "a whole number, or a string of its digits")]
    enum Written {
        Number(u64),
        Digits(String),
    }
    match Written::deserialize(deserializer)? {
        Written::Number(number) => Ok(number),
        Written::Digits(digits) => digits.parse().map_err(D::Error::custom),
    }
}

impl Serialize for Wide {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(&self.0, serializer)
    }
}

impl<'de> Deserialize<'de> for Wide {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize(deserializer).map(Self)
    }
}
