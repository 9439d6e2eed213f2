//! A closed road as a whole: where it leaves itself little room, and where it passes over itself.

use std::collections::HashMap;

use glam::{DVec2, DVec3, I64Vec2, i64vec2};
use hairpin_track::{Frame, Road, Side, plan_of};

const STEP_M: f64 = 1.0;
/// The side of a cell of the grid in which cross-sections are looked up.
const CELL_M: f64 = 24.0;
/// Two places are different passes if the road between them is this much longer than the straight line.
const MIN_DETOUR: f64 = 1.3;
/// The inner edge keeps this far from the centre of its corner, which leaves room for the barrier.
const INNER_RADIUS_M: f64 = 0.6;
/// Where the road is narrowed, it widens again by this much for each metre before and after its corner.
const FLARE: f64 = 1.0;
/// Room beside the road is measured up to this distance, which is more than any verge needs.
const MAX_ROOM_M: f64 = 4.0;
/// A road this much higher than another passes over it and not beside it.
const MIN_OVERPASS_RISE_M: f64 = 4.0;
/// A road this near to another, seen from above, may cross it. It is under half of the least gap between two roads
/// that run side by side.
const OVERLAP_M: f64 = 0.9;
/// A deck runs on this far each way from the road under it.
const DECK_OVERHANG_M: f64 = 10.0;

/// A closed road, indexed so that the other passes near any place can be found. A pass is a part of the lap as it
/// goes by that place.
pub(crate) struct LapGeometry {
    pub road: Road,
    pub length_m: f64,
    /// The distances at which each bridge deck begins and ends, in order. The last may end in the next lap.
    pub decks_m: Vec<[f64; 2]>,
    /// Cross-sections, by where their centres are.
    cells: HashMap<I64Vec2, Vec<Frame>>,
    widest_m: f64,
}

/// A cross-section of another pass, seen from a point.
pub(crate) struct Neighbour {
    /// How far the point is beyond the pass's edge, seen from above. It is zero over or under the pass.
    pub gap_m: f64,
    /// The height of the part of the pass that is nearest to the point.
    pub height_m: f64,
}

impl LapGeometry {
    pub fn new(road: Road) -> Self {
        let frames: Vec<Frame> = road
            .spans()
            .flat_map(|span| span.frames(f64::INFINITY, STEP_M))
            .collect();
        let mut cells: HashMap<_, Vec<_>> = HashMap::new();
        for frame in &frames {
            cells.entry(cell(plan_of(frame.centre_m))).or_default().push(*frame);
        }
        let widest_m = frames.iter().map(|frame| frame.width_m).fold(0.0, f64::max);
        let length_m = road.last().end_m();
        let mut lap = Self {
            road,
            length_m,
            decks_m: Vec::new(),
            cells,
            widest_m,
        };
        lap.decks_m = lap.find_decks_m(&frames);
        lap
    }

    fn find_decks_m(&self, frames: &[Frame]) -> Vec<[f64; 2]> {
        let is_over = |frame: &&Frame| {
            self.rises_m(frame, OVERLAP_M)
                .any(|rise_m| rise_m < -MIN_OVERPASS_RISE_M)
        };
        let mut decks_m: Vec<[f64; 2]> = Vec::new();
        for frame in frames.iter().filter(is_over) {
            let from_m = frame.distance_m - DECK_OVERHANG_M;
            let to_m = frame.distance_m + DECK_OVERHANG_M;
            match decks_m.last_mut() {
                Some(deck_m) if deck_m[1] >= from_m => deck_m[1] = to_m,
                _ => decks_m.push([from_m, to_m]),
            }
        }
        // A deck that carries the start line was found in two parts.
        if let [first_m, .., last_m] = &mut decks_m[..]
            && last_m[1] >= first_m[0] + self.length_m
        {
            last_m[1] = first_m[1] + self.length_m;
            decks_m.remove(0);
        }
        decks_m
    }

    pub fn is_deck(&self, distance_m: f64) -> bool {
        self.decks_m
            .iter()
            .any(|[from_m, to_m]| (distance_m - from_m).rem_euclid(self.length_m) <= to_m - from_m)
    }

    /// How far above `frame` each other pass is that comes within `reach_m` of it.
    pub fn rises_m(&self, frame: &Frame, reach_m: f64) -> impl Iterator<Item = f64> {
        // The points across the road are closer together than the narrowest road is wide.
        let steps = (frame.width_m / 3.0).ceil();
        (0..=steps as u32).flat_map(move |step| {
            let point_m = frame.point((f64::from(step) / steps - 0.5) * frame.width_m, 0.0);
            self.neighbours(frame, point_m, reach_m)
                .map(move |other| other.height_m - point_m.y)
        })
    }

    /// The passes other than that of `own` whose edges are within `reach_m` of a point.
    pub fn neighbours(&self, own: &Frame, point_m: DVec3, reach_m: f64) -> impl Iterator<Item = Neighbour> {
        let is_other = move |frame: &&Frame| {
            self.along_m(own, frame) > MIN_DETOUR * plan_of(frame.centre_m - own.centre_m).length() + STEP_M
        };
        let neighbour = move |frame: &Frame| {
            let offset_m = DVec2::from_angle(-frame.heading_rad).rotate(plan_of(point_m - frame.centre_m));
            let half_m = 0.5 * DVec2::new(STEP_M, frame.width_m * frame.bank_rad.cos());
            let nearest_m = offset_m.clamp(-half_m, half_m);
            let height_m = frame.centre_m.y + nearest_m.x * frame.slope - nearest_m.y * frame.bank_rad.tan();
            Neighbour {
                gap_m: offset_m.distance(nearest_m),
                height_m,
            }
        };
        self.around(point_m, reach_m)
            .filter(is_other)
            .map(neighbour)
            .filter(move |other| other.gap_m < reach_m)
    }

    /// The height of a point, or of the lowest other pass within `reach_m` of it.
    pub fn floor_m(&self, own: &Frame, point_m: DVec3, reach_m: f64) -> f64 {
        self.neighbours(own, point_m, reach_m)
            .map(|other| other.height_m)
            .fold(point_m.y, f64::min)
    }

    /// The cross-section with its inner edge drawn in, where a corner is so tight that the edge would fold over.
    pub fn narrowed(&self, mut frame: Frame) -> Frame {
        let [left_m, right_m] = Side::BOTH.map(|side| {
            let radius_m = self.radius_m(&frame, side);
            (radius_m - INNER_RADIUS_M).max(0.5 * radius_m).min(0.5 * frame.width_m)
        });
        frame.centre_m += frame.left * 0.5 * (left_m - right_m);
        frame.width_m = left_m + right_m;
        frame
    }

    /// How far beyond an edge things may reach: to the centre of a corner, or halfway to another pass.
    pub fn room_m(&self, frame: &Frame, side: Side) -> f64 {
        let edge_m = frame.beside(side, 0.0, 0.0);
        let centre_line = self.road.frame(frame.distance_m);
        let to_centre_m = self.radius_m(&centre_line, side) - edge_m.distance(centre_line.centre_m);
        let beside = self
            .neighbours(frame, edge_m, 2.0 * MAX_ROOM_M)
            .filter(|other| other.height_m < edge_m.y + MIN_OVERPASS_RISE_M);
        beside
            .map(|other| 0.5 * other.gap_m)
            .fold(to_centre_m.min(MAX_ROOM_M), f64::min)
    }

    /// The radius of the tightest turn to one side nearby, eased so that it does not jump at a joint.
    fn radius_m(&self, own: &Frame, side: Side) -> f64 {
        let turning = self
            .around(own.centre_m, MAX_ROOM_M)
            .filter(|frame| frame.curvature_per_m * side.sign() > 0.0);
        let eased_m =
            |frame: &Frame| frame.curvature_per_m.abs().recip() + FLARE * (self.along_m(own, frame) - STEP_M).max(0.0);
        turning.map(eased_m).fold(f64::INFINITY, f64::min)
    }

    /// The distance along the road between two cross-sections, the shorter way round the lap.
    fn along_m(&self, from: &Frame, to: &Frame) -> f64 {
        let ahead_m = (to.distance_m - from.distance_m).rem_euclid(self.length_m);
        ahead_m.min(self.length_m - ahead_m)
    }

    /// Every cross-section whose edge is within `reach_m` of a point, and some more.
    fn around(&self, point_m: DVec3, reach_m: f64) -> impl Iterator<Item = &Frame> {
        let reach_m = reach_m + 0.5 * self.widest_m + STEP_M;
        let [low, high] = [-reach_m, reach_m].map(|offset_m| cell(plan_of(point_m) + offset_m));
        let cells = (low.x..=high.x).flat_map(move |x| (low.y..=high.y).map(move |y| i64vec2(x, y)));
        cells.filter_map(|cell| self.cells.get(&cell)).flatten()
    }
}

fn cell(plan_m: DVec2) -> I64Vec2 {
    (plan_m / CELL_M).floor().as_i64vec2()
}
