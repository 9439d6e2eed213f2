//! A recorded drive, in the form that driver models are fitted to.

use hairpin_track::Circuit;
use serde::{Deserialize, Serialize};

use crate::View;

/// A drive as a player model may know it: the road, the controls and the telemetry, but not who drove.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// The road that was driven. An endless road becomes a ribbon, on which the drive starts as a lone car does.
    pub circuit: Circuit,
    /// One moment for each step of full physics.
    pub moments: Vec<Moment>,
}

/// One step of a [`Trace`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    /// Where the car is on the road, and how fast it goes.
    pub view: View,
    /// The pedals, from -1 (full brake) to 1 (full throttle).
    pub pedal: f32,
    /// The steering, from -1 (full right) to 1 (full left).
    pub steer: f32,
    /// Whether the car presses on a wall or an obstacle.
    pub is_on_wall: bool,
}
