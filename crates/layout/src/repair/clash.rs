//! Lists all the places where a lap is too near itself, for the repairs to work on.

use std::ops::ControlFlow;

use hairpin_track::Circuit;

use crate::overlap::Overlaps;
use crate::placed::{PlacedStretch, Station};
use crate::validate::Limits;

const RESOLUTION_M: f64 = 2.0;
/// The gap that repairs leave: more than is needed, since they see the road only every few metres.
pub(super) const REPAIRED_GAP_M: f64 = Limits::DRIVABLE.gap_m + 0.3;
/// The most clashes that are listed, which is some 20 km of road on top of other road.
const MAX_CLASHES: usize = 200_000;

/// Pairs of points that are too near each other, and differ in height by less than `headroom_m`.
pub(super) fn clashes(circuit: &Circuit, headroom_m: f64) -> Result<Vec<[Station; 2]>, String> {
    let mut found = Vec::new();
    let overlaps = Overlaps {
        lap: &PlacedStretch::lap(circuit),
        wraps: circuit.wraps(),
        gap_m: REPAIRED_GAP_M,
        headroom_m,
        resolution_m: RESOLUTION_M,
    };
    let search = overlaps.visit(|a, b| {
        found.push([*a, *b]);
        if found.len() < MAX_CLASHES {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    if search.is_break() {
        Err("most of the road lies on top of itself; give one lap only".into())
    } else {
        Ok(found)
    }
}
