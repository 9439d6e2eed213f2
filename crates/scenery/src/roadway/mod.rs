//! The road, swept from one cross-section to the next.

mod barrier;
mod section;
mod surface;
mod verge;

use hairpin_track::{Side, Span};

use crate::lap::Lap;
use crate::{Mesh, Placed};
use barrier::Barriers;
pub(crate) use barrier::{CONCRETE_SRGB, THICKNESS_M as BARRIER_THICKNESS_M};
use section::{Section, Slice};
use surface::Surface;
pub use verge::SHOULDER_EDGE_M;
use verge::Verges;
pub(crate) use verge::{FOOTING_REACH_M, SKIRT_REACH_M};

/// Enough that the mesh is allocated once.
const TRIANGLES_PER_SECTION: usize = 76;

/// The asphalt, markings, barriers and verges of one span, relative to the centre of its start.
pub fn roadway(span: &Span) -> Placed {
    let origin_m = span.frame(span.start_m()).centre_m;
    let sections = section::sections(span, origin_m, None);
    let mut mesh = Mesh::with_capacity(TRIANGLES_PER_SECTION * sections.len());
    sweep(&mut mesh, &sections, span, span.segment().turn());
    if span.index() == 0 {
        Barriers::new().close_start(&mut mesh, &sections[0]);
        Verges::new().close_start(&mut mesh, &sections[0]);
    } else {
        Surface::new().underlay_joint(&mut mesh, &sections[0]);
    }
    Placed { origin_m, mesh }
}

/// Adds a span that makes room for the rest of its lap. `turn` is the inside, if it is part of a corner.
pub(crate) fn lay_circuit_span(placed: &mut Placed, lap: &Lap, span: &Span, turn: Option<Side>) {
    let sections = section::sections(span, placed.origin_m, Some(lap));
    if placed.mesh.positions_m.is_empty() {
        Surface::new().underlay_joint(&mut placed.mesh, &sections[0]);
    }
    sweep(&mut placed.mesh, &sections, span, turn);
}

fn sweep(mesh: &mut Mesh, sections: &[Section], span: &Span, turn: Option<Side>) {
    let (surface, barriers, verges) = (Surface::new(), Barriers::new(), Verges::new());
    for (near, far) in sections.iter().zip(&sections[1..]) {
        let slice = Slice::between(near, far, span, turn);
        for side in Side::BOTH {
            surface.lay_half(mesh, &slice, side);
            barriers.build(mesh, &slice, side);
            verges.lay(mesh, &slice, side);
        }
        surface.lay_centre_line(mesh, &slice);
    }
}

/// Puts corners that are anticlockwise on the left of the road in order for either side.
fn wound<T>(side: Side, [a, b, c, d]: [T; 4]) -> [T; 4] {
    match side {
        Side::Left => [a, b, c, d],
        Side::Right => [a, d, c, b],
    }
}
