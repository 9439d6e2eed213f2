//! The road and the rule, which most systems of a race read.

use bevy::prelude::*;
use hairpin_adapt::{Designer, Tuning};
use hairpin_track::Road;

/// The part of the road that exists at present.
#[derive(Resource, Deref, DerefMut)]
pub(crate) struct LiveRoad(pub Road);

/// The rule and its constants.
#[derive(Resource)]
pub(crate) struct Rules {
    pub designer: Designer,
    pub tuning: Tuning,
    /// Whether road is laid as the car goes; false on a road that was given whole.
    pub is_endless: bool,
}
