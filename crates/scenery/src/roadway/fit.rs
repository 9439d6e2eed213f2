//! The width of the barrier and the verge, and how a verge is fitted in where a circuit passes close to itself.

use hairpin_track::{Frame, Side};

use crate::lap::LapGeometry;

/// The thickness of a barrier at its foot. Plinth and blocks share it, so either meets the asphalt and the shoulder.
pub(crate) const BARRIER_THICKNESS_M: f32 = 0.35;
/// How far beyond the road's edge the gravel shoulder ends, in the road's plane.
pub const SHOULDER_EDGE_M: f64 = BARRIER_THICKNESS_M as f64 + 1.2;
/// How far the skirt reaches beyond the shoulder. The terrain's rim is just beyond it, so the skirt's foot is buried
/// however the ground falls away.
pub(crate) const SKIRT_REACH_M: f32 = 0.45;
/// The ground may be dug away to the level of a road that is this near, so walls go down as far.
pub(crate) const FOOTING_REACH_M: f64 = 13.0;

/// How one verge is narrowed and deepened to make room for the rest of a lap.
#[derive(Clone, Copy)]
pub(super) struct VergeFit {
    /// The share of the verge's full width that there is room for.
    pub share: f32,
    /// The drop to a lower road nearby, which makes the skirt a retaining wall.
    pub wall_m: f32,
}

impl VergeFit {
    /// A verge with nothing in its way.
    pub const OPEN: Self = Self {
        share: 1.0,
        wall_m: 0.0,
    };

    pub fn on_lap(lap: &LapGeometry, frame: &Frame, side: Side) -> Self {
        let full_m = SHOULDER_EDGE_M as f32 + SKIRT_REACH_M - BARRIER_THICKNESS_M;
        let edge_m = frame.beside(side, 0.0, 0.0);
        Self {
            share: ((lap.room_m(frame, side) as f32 - BARRIER_THICKNESS_M) / full_m).clamp(0.0, 1.0),
            wall_m: (edge_m.y - lap.floor_m(frame, edge_m, FOOTING_REACH_M)) as f32,
        }
    }
}
