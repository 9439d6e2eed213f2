//! The boards and gantries that tell the driver about the road ahead.
//!
//! A sign is built facing Z, with X to the reader's right. Its face glows, to be legible in any light.

mod boards;
mod gantry;
pub(crate) mod lettering;
pub(crate) mod style;

use hairpin_track::{Road, Span};

use crate::corners::{Corner, corner_severity};
use crate::lap::LapGeometry;
use crate::mesh::{Mesh, Placed};
use crate::places::Places;
pub(crate) use boards::draw_arrow;
pub(crate) use gantry::gate_line;
pub use gantry::{Gate, gantry};

/// The chevrons round a curve that has just been laid, and the braking boards before it. A straight has none.
pub fn signs(road: &Road, span: &Span) -> Placed {
    signs_among(road, span, &Places::None)
}

pub(crate) fn signs_among(road: &Road, span: &Span, places: &Places) -> Placed {
    let mut placed = Placed {
        origin_m: span.frame(span.start_m()).centre_m,
        mesh: Mesh::default(),
    };
    if let Some(turn) = span.segment().turn()
        && let Some(severity) = corner_severity(span.segment())
    {
        let earlier = road.spans().rev().filter(|earlier| earlier.index() < span.index());
        let straights = earlier.take_while(|earlier| earlier.segment().turn().is_none());
        let corner = Corner {
            entry_m: span.entry_m(),
            end_m: span.end_m(),
            turn,
            severity,
        };
        let boards = boards::Boards {
            road,
            lap: None,
            places,
            corner,
        };
        boards.add_chevrons(&mut placed);
        boards.add_braking_boards(&mut placed, straights.last().unwrap_or(span).start_m());
    }
    placed
}

/// The chevrons and braking boards of a circuit's corner, which begins `approach_m` after the end of the one before.
pub(crate) fn circuit_signs(lap: &LapGeometry, &corner: &Corner, approach_m: f64, places: &Places) -> Placed {
    let mut placed = Placed {
        origin_m: lap.road.frame(corner.entry_m).centre_m,
        mesh: Mesh::default(),
    };
    let boards = boards::Boards {
        road: &lap.road,
        lap: Some(lap),
        places,
        corner,
    };
    boards.add_chevrons(&mut placed);
    boards.add_braking_boards(&mut placed, corner.entry_m - approach_m);
    placed
}
