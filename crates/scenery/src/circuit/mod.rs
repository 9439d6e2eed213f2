//! The scenery of a closed road, which is known whole and may pass beside or over itself.

mod corners;

use hairpin_track::Road;

use crate::{Gate, Placed, gantry, roadway};
pub use corners::{Corner, corners};

/// The road and all its furniture, in pieces that can be culled.
pub fn circuit_scenery(road: &Road) -> Vec<Placed> {
    road.spans().map(roadway).chain([gantry(&road.frame(0.0), Gate::Start)]).collect()
}
