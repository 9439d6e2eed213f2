//! The road, swept from one cross-section to the next.

mod barrier;
mod section;
mod surface;
mod verge;

use hairpin_track::{Side, Span};

use crate::{Mesh, Placed};
use barrier::Barriers;
pub(crate) use barrier::THICKNESS_M as BARRIER_THICKNESS_M;
use section::Slice;
use surface::Surface;
pub use verge::SHOULDER_EDGE_M;
pub(crate) use verge::SKIRT_REACH_M;
use verge::Verges;

/// Enough that the mesh is allocated once.
const TRIANGLES_PER_SECTION: usize = 76;

/// The asphalt, markings, barriers and verges of one span, relative to the centre of its start.
pub fn roadway(span: &Span) -> Placed {
    let origin_m = span.frame(span.start_m()).centre_m;
    let sections = section::sections(span, origin_m);
    let (surface, barriers, verges) = (Surface::new(), Barriers::new(), Verges::new());
    let mut mesh = Mesh::with_capacity(TRIANGLES_PER_SECTION * sections.len());
    for (near, far) in sections.iter().zip(&sections[1..]) {
        let slice = Slice::between(near, far, span);
        for side in Side::BOTH {
            surface.lay_half(&mut mesh, &slice, side);
            barriers.build(&mut mesh, &slice, side);
            verges.lay(&mut mesh, &slice, side);
        }
        surface.lay_centre_line(&mut mesh, &slice);
    }
    if span.index() == 0 {
        barriers.close_start(&mut mesh, &sections[0]);
        verges.close_start(&mut mesh, &sections[0]);
    } else {
        surface.underlay_joint(&mut mesh, &sections[0]);
    }
    Placed { origin_m, mesh }
}

/// Puts corners that are anticlockwise on the left of the road in order for either side.
fn wound<T>(side: Side, [a, b, c, d]: [T; 4]) -> [T; 4] {
    match side {
        Side::Left => [a, b, c, d],
        Side::Right => [a, d, c, b],
    }
}
