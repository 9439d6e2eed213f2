//! What tells the driver about the road ahead.
//!
//! A sign is built facing Z, with X to the reader's right. Its face glows, to be legible in any light.

mod boards;
mod gantry;
mod lettering;

use hairpin_track::{Road, Segment, Span};

use crate::lap::Lap;
use crate::{Corner, Mesh, Placed};
pub(crate) use gantry::gate_line;
pub use gantry::{Gate, gantry};

const INK_SRGB: u32 = 0x1b1d24;
const PAPER_SRGB: u32 = 0xf1eee4;
const YELLOW_SRGB: u32 = 0xf9c928;
const STEEL_SRGB: u32 = 0x59616d;
/// Each layer of a face stands this far in front of the one behind.
const LAYER_M: f32 = 0.02;

/// A corner is one grade more severe for each pair whose radius it is under and whose angle it reaches.
/// A short bend can be straightened, however tight it is.
const GRADES_M_DEG: [(f64, f64); 3] = [(120.0, 20.0), (65.0, 45.0), (35.0, 85.0)];

/// From 1 for a gentle bend to 4 for a hairpin; `None` on a straight.
pub fn corner_severity(segment: &Segment) -> Option<u8> {
    let (radius_m, angle_deg) = (segment.radius_m()?, segment.angle_deg());
    Some(severity(|widest_m| if radius_m < widest_m { angle_deg } else { 0.0 }))
}

/// Grades a corner by the angle that it turns through at less than a given radius.
pub(crate) fn severity(tighter_deg: impl Fn(f64) -> f64) -> u8 {
    1 + GRADES_M_DEG.iter().filter(|&&(widest_m, least_deg)| tighter_deg(widest_m) >= least_deg).count() as u8
}

/// The chevrons round a curve that has just been laid, and the braking boards before it. A straight has none.
pub fn signs(road: &Road, span: &Span) -> Placed {
    let mut placed = Placed { origin_m: span.frame(span.start_m()).centre_m, mesh: Mesh::default() };
    if let Some((turn, severity)) = span.segment().turn().zip(corner_severity(span.segment())) {
        let earlier = road.spans().rev().filter(|earlier| earlier.index() < span.index());
        let straights = earlier.take_while(|earlier| earlier.segment().turn().is_none());
        let corner = Corner { entry_m: span.entry_m(), end_m: span.end_m(), turn, severity };
        let boards = boards::Boards { road, lap: None, corner };
        boards.add_chevrons(&mut placed);
        boards.add_braking_boards(&mut placed, straights.last().unwrap_or(span).start_m());
    }
    placed
}

/// The same for a corner of a circuit, which is `approach_m` after the one before.
pub(crate) fn circuit_signs(lap: &Lap, &corner: &Corner, approach_m: f64) -> Placed {
    let mut placed = Placed { origin_m: lap.road.frame(corner.entry_m).centre_m, mesh: Mesh::default() };
    let boards = boards::Boards { road: lap.road, lap: Some(lap), corner };
    boards.add_chevrons(&mut placed);
    boards.add_braking_boards(&mut placed, corner.entry_m - approach_m);
    placed
}
