//! Where the places to remember are. Each is an area of the plan, so the land and the road agree on it without asking
//! each other: whatever road crosses a gorge is a bridge, and whatever enters a ridge is a tunnel.

mod round_lap;

use std::sync::Arc;

use glam::{DVec2, i64vec2};
use hairpin_track::{Frame, plan_of};

use crate::random::{SplitMix64, Stream};

/// On an open road, the middle of a place comes this often along the plan's x axis, and the first this far on.
const SPACING_M: f64 = 760.0;
const FIRST_M: f64 = 560.0;
/// The kinds that come in turn, each with half its length along the x axis.
const IN_TURN: [(PlaceKind, f64); 4] = [
    (PlaceKind::Lake, 250.0),
    (PlaceKind::Gorge, 62.0),
    (PlaceKind::Tunnel, 62.0),
    (PlaceKind::Village, 120.0),
];
/// The depth of a point that is near no place of a kind.
const FAR_OUTSIDE_M: f64 = -1000.0;
/// No bank reaches further than this beyond a lake's outline.
const SHORE_REACH_M: f64 = 100.0;
/// A bridge begins this far before the ground falls away.
const ABUTMENT_M: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PlaceKind {
    Lake,
    /// A lake so large that its far side is never seen. Its depth is asked for as a lake's.
    Coast,
    Gorge,
    Tunnel,
    Village,
    /// The level ground round a venue's start, for the stands and the pits.
    Paddock,
}

/// A place beside a circuit: all that is within `radius_m` of a line from one end to the other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    kind: PlaceKind,
    ends_m: [DVec2; 2],
    radius_m: f64,
}

/// The places of one setting.
#[derive(Clone, Debug)]
pub(crate) enum Places {
    None,
    /// Bands across the plan's x axis, which an endless road cannot go round.
    InTurn {
        seed: u64,
    },
    Venue {
        areas: Arc<[Area]>,
        /// The height of the lake, which is under all the road beside it.
        water_level_m: f64,
    },
}

impl Places {
    /// How far a point is inside the nearest place of a kind. It is negative outside.
    pub fn depth_m(&self, kind: PlaceKind, plan_m: DVec2) -> f64 {
        match self {
            Places::None => FAR_OUTSIDE_M,
            Places::InTurn { seed } => depth_in_turn_m(*seed, kind, plan_m.x),
            Places::Venue { areas, .. } => {
                let is_of_kind =
                    |area: &&Area| area.kind == kind || (area.kind, kind) == (PlaceKind::Coast, PlaceKind::Lake);
                areas
                    .iter()
                    .filter(is_of_kind)
                    .map(|area| area.depth_m(plan_m))
                    .fold(FAR_OUTSIDE_M, f64::max)
            }
        }
    }

    /// Whether a point could be on a bank or in water. This quick test rules out most of the land.
    pub fn is_near_water(&self, plan_m: DVec2) -> bool {
        self.depth_m(PlaceKind::Lake, plan_m) > -SHORE_REACH_M || self.depth_m(PlaceKind::Gorge, plan_m) > 0.0
    }

    pub fn is_venue(&self) -> bool {
        matches!(self, Places::Venue { .. })
    }

    pub fn has_coast(&self) -> bool {
        matches!(self, Places::Venue { areas, .. } if areas.iter().any(|area| area.kind == PlaceKind::Coast))
    }

    pub fn is_bridge(&self, frame: &Frame) -> bool {
        self.depth_m(PlaceKind::Gorge, plan_of(frame.centre_m)) > -ABUTMENT_M
    }

    pub fn is_tunnel(&self, frame: &Frame) -> bool {
        self.depth_m(PlaceKind::Tunnel, plan_of(frame.centre_m)) > 0.0
    }
}

impl Area {
    fn depth_m(&self, plan_m: DVec2) -> f64 {
        let [from_m, to_m] = self.ends_m;
        let line_m = to_m - from_m;
        let share = ((plan_m - from_m).dot(line_m) / line_m.length_squared().max(1e-9)).clamp(0.0, 1.0);
        self.radius_m - plan_m.distance(from_m + share * line_m)
    }
}

/// Each round of four places has an order of its own.
fn depth_in_turn_m(seed: u64, kind: PlaceKind, x_m: f64) -> f64 {
    let number = ((x_m - FIRST_M) / SPACING_M).round().max(0.0) as i64;
    let count = IN_TURN.len() as i64;
    let mut random = SplitMix64::new(seed, Stream::Places, i64vec2(number / count, 0));
    let mut order = IN_TURN;
    for last in (1..order.len()).rev() {
        order.swap(last, (random.next_u64() % (last as u64 + 1)) as usize);
    }
    let (nearest, half_length_m) = order[(number % count) as usize];
    if nearest != kind {
        return FAR_OUTSIDE_M;
    }
    half_length_m - (x_m - FIRST_M - SPACING_M * number as f64).abs()
}
