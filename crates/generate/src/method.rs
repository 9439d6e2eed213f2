//! The names of the methods that draw a lap.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

/// A way to draw a circuit's plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// A convex hull with displaced midpoints (Maciel 2013).
    Hull,
    /// The outline of connected Voronoi cells (Piaggi 2025).
    Voronoi,
    /// Noise in polar coordinates.
    Perlin,
    /// Polar control points with slopes (Loiacono, Cardamone and Lanzi 2011).
    Polar,
}

impl Method {
    /// Every method.
    pub const ALL: [Self; 4] = [Self::Hull, Self::Voronoi, Self::Perlin, Self::Polar];

    /// The method's name, as it is written in files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hull => "hull",
            Self::Voronoi => "voronoi",
            Self::Perlin => "perlin",
            Self::Polar => "polar",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that no [`Method`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no method `{0}`; choose from {names}", names = Method::ALL.map(Method::name).join(", "))]
pub struct UnknownMethod(String);

impl FromStr for Method {
    type Err = UnknownMethod;

    fn from_str(name: &str) -> Result<Self, UnknownMethod> {
        Self::ALL
            .into_iter()
            .find(|method| method.name() == name)
            .ok_or_else(|| UnknownMethod(name.into()))
    }
}
