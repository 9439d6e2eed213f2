//! The player's choice of how hard the `flow` rule should be.

use std::str::FromStr;

use serde::de::IntoDeserializer;
use serde::{Deserialize, Serialize};

/// How often the `flow` rule means a player to crash. The other rules ignore it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Challenge {
    /// The player seldom crashes.
    Relaxed,
    /// The player crashes now and then.
    #[default]
    Normal,
    /// The player often crashes.
    Intense,
}

impl FromStr for Challenge {
    type Err = serde::de::value::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::deserialize(name.into_deserializer())
    }
}
