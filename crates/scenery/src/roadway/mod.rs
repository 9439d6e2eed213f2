//! The road, swept from one cross-section to the next.

mod barrier;
mod fit;
mod section;
mod surface;
mod verge;

use hairpin_track::{Side, Span};

use crate::furniture::light_by_lamps;

use crate::lap::LapGeometry;
use crate::mesh::{Mesh, Placed};
use crate::places::Places;
use barrier::Barriers;
pub(crate) use barrier::CONCRETE_SRGB;
pub use fit::SHOULDER_EDGE_M;
pub(crate) use fit::{BARRIER_THICKNESS_M, FOOTING_REACH_M, SKIRT_REACH_M};
use section::{CrossSection, Slice};
use surface::Surface;
use verge::Verges;

/// Room for this many triangles is reserved for each cross-section, so that the mesh is allocated once.
const TRIANGLES_PER_SECTION: usize = 76;

/// The asphalt, markings, barriers and verges of one span, relative to the centre of its start.
pub fn roadway(span: &Span) -> Placed {
    roadway_among(span, &Places::None)
}

pub(crate) fn roadway_among(span: &Span, places: &Places) -> Placed {
    let origin_m = span.frame(span.start_m()).centre_m;
    let sections = section::sections(span, origin_m, None, places);
    let mut mesh = Mesh::with_capacity(TRIANGLES_PER_SECTION * sections.len());
    sweep(&mut mesh, &sections, span, span.segment().turn(), places);
    if span.index() == 0 {
        Barriers::new().close_start(&mut mesh, &sections[0]);
        Verges::new().close_start(&mut mesh, &sections[0]);
    } else {
        Surface::new().underlay_joint(&mut mesh, &sections[0]);
    }
    Placed { origin_m, mesh }
}

/// Adds a span of a circuit, narrowed where the rest of the lap is in its way. `turn` is the side to which it turns, if
/// it is part of a corner.
pub(crate) fn lay_circuit_span(
    placed: &mut Placed,
    lap: &LapGeometry,
    span: &Span,
    turn: Option<Side>,
    places: &Places,
) {
    let sections = section::sections(span, placed.origin_m, Some(lap), places);
    if placed.mesh.positions_m.is_empty() {
        Surface::new().underlay_joint(&mut placed.mesh, &sections[0]);
    }
    sweep(&mut placed.mesh, &sections, span, turn, places);
}

fn sweep(mesh: &mut Mesh, sections: &[CrossSection], span: &Span, turn: Option<Side>, places: &Places) {
    let surface = Surface::new();
    let barriers = Barriers::new();
    let verges = Verges::new();
    for (near, far) in sections.iter().zip(&sections[1..]) {
        let slice = Slice::between(near, far, span, turn);
        let first_vertex = mesh.paints.len();
        for side in Side::BOTH {
            surface.lay_half(mesh, &slice, side);
            barriers.build(mesh, &slice, side);
            verges.lay(mesh, &slice, side);
        }
        surface.lay_centre_line(mesh, &slice, !places.is_venue());
        if near.is_tunnel && far.is_tunnel {
            light_by_lamps(mesh, first_vertex, slice.bay);
        }
    }
}
