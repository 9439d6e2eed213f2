//! The three levels of detail.

use std::str::FromStr;

use bevy::light::{CascadeShadowConfig, CascadeShadowConfigBuilder};
use bevy::prelude::*;
use hairpin_scenery::Detail;
use serde::de::IntoDeserializer;
use serde::{Deserialize, Serialize};

use crate::game::platform::IS_BROWSER;

/// The level of detail that is drawn. As a resource it can differ from the saved setting for one run.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Quality {
    Low,
    #[default]
    Medium,
    High,
}

impl FromStr for Quality {
    type Err = serde::de::value::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::deserialize(name.into_deserializer())
    }
}

impl Quality {
    pub const NAMES: [(Quality, &str); 3] = [
        (Quality::Low, "Low"),
        (Quality::Medium, "Medium"),
        (Quality::High, "High"),
    ];

    /// The next level down, if there is one.
    pub fn lower(self) -> Option<Self> {
        match self {
            Quality::Low => None,
            Quality::Medium => Some(Quality::Low),
            Quality::High => Some(Quality::Medium),
        }
    }

    pub fn detail(self) -> Detail {
        match self {
            Quality::Low => Detail::Low,
            Quality::Medium => Detail::Medium,
            Quality::High => Detail::High,
        }
    }

    pub fn msaa(self) -> Msaa {
        if self == Quality::Low { Msaa::Off } else { Msaa::Sample4 }
    }

    /// The sun's shadows. On `low` there are none: the car has only the soft patch that the shader draws under it.
    pub fn shadows(self) -> Option<CascadeShadowConfig> {
        let (num_cascades, maximum_distance) = match self {
            Quality::Low => return None,
            // WebGL 2 has one cascade, which must cover less to stay sharp.
            Quality::Medium if IS_BROWSER => (1, 55.0),
            Quality::High if IS_BROWSER => (1, 100.0),
            Quality::Medium => (2, 110.0),
            Quality::High => (3, 200.0),
        };
        Some(
            CascadeShadowConfigBuilder {
                num_cascades,
                maximum_distance,
                first_cascade_far_bound: 20.0,
                ..default()
            }
            .build(),
        )
    }
}
