//! The points and lines that show how a genome becomes a lap.

use glam::DVec2;
use hairpin_track::{Pose, Stretch};

const STEP_M: f64 = 5.0;
const MAX_STEPS_PER_STRETCH: f64 = 200.0;

/// How a genome becomes a lap, seen from above in one frame. The lap runs the same way round as the circuit, but does
/// not begin at its start line.
/// A part that a faulty genome does not have is empty.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Construction {
    /// The points that an editor may move: Voronoi sites, scattered points or control points. A `perlin` genome has
    /// none.
    pub handles_m: Vec<DVec2>,
    /// For each handle: whether its cell is inside the lap, or it is on the hull. Control points always are.
    pub is_active: Vec<bool>,
    /// The lines that explain the handles: cell edges, hull edges or spokes.
    pub guides_m: Vec<[DVec2; 2]>,
    /// The corners of the closed polygon that the road smooths.
    pub polygon_m: Vec<DVec2>,
    /// The centre line of the road. It is closed, and does not repeat its first point.
    pub centre_line_m: Vec<DVec2>,
}

impl Construction {
    pub(crate) fn mirror(&mut self) {
        let lines_m = [&mut self.handles_m, &mut self.polygon_m, &mut self.centre_line_m]
            .into_iter()
            .flatten();
        for point_m in lines_m.chain(self.guides_m.iter_mut().flatten()) {
            point_m.y = -point_m.y;
        }
    }
}

/// Points along the centre line of these stretches, laid from `pose`.
pub(crate) fn traced_m(mut pose: Pose, stretches: &[Stretch]) -> Vec<DVec2> {
    let mut line_m = Vec::new();
    for stretch in stretches {
        let steps = (stretch.length_m / STEP_M).ceil().min(MAX_STEPS_PER_STRETCH);
        let after = |share: f64| pose.advanced(share * stretch.length_m, stretch.curvature_per_m);
        line_m.extend((0..steps as u32).map(|step| after(f64::from(step) / steps).position_m));
        pose = after(1.0);
    }
    line_m
}
