//! Other cars: leave the line to pass one, leave room for one alongside, and do not run into one.

use crate::spec;

/// The distance that drivers keep between the middles of two cars side by side.
const SIDE_BY_SIDE_M: f64 = spec::WIDTH_M + 1.1;
/// The distance that drivers keep between the middles of two cars in a row.
const NOSE_TO_TAIL_M: f64 = spec::LENGTH_M + 2.0;
const WALL_GAP_M: f64 = 0.5 * spec::WIDTH_M + 0.6;
/// A driver pulls out this long before they would reach the car ahead.
const PULL_OUT_S: f64 = 2.5;
const SLOWING_MPS2: f64 = 4.5;
/// A speed that is just enough to steer round a car that has stopped.
const CREEP_MPS: f64 = 2.5;
/// The room to steer round a stopped car, which is left behind it until it is under way.
const STANDOFF_M: f64 = 14.0;
const UNDER_WAY_MPS: f64 = 6.0;
/// How far behind and ahead a driver notices other cars.
const NOTICED_M: std::ops::Range<f64> = -10.0..220.0;
/// A pass in a bend needs more room: this, over its radius.
const BEND_ROOM_M2: f64 = 80.0;
const COMMIT_S: f64 = 0.7;
const LANE_CHANGE_MPS: f64 = 3.0;

/// Another car, as a driver sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neighbour {
    /// How far ahead the other car is along the road; negative behind.
    pub ahead_m: f64,
    /// The other car's offset to the left of the centre line.
    pub lateral_m: f64,
    /// The other car's speed along the road.
    pub speed_mps: f64,
}

impl Neighbour {
    /// A car on the same circuit, whatever lap each is on; `None` if it is too far away to notice.
    #[inline]
    pub fn on_lap(lap_m: f64, ahead_m: f64, lateral_m: f64, speed_mps: f64) -> Option<Self> {
        // The fast simulator's cars are all within one lap, and spared the division.
        let ahead_m = match ahead_m.abs() {
            apart_m if apart_m < 0.5 * lap_m => ahead_m,
            apart_m if apart_m < 1.5 * lap_m => ahead_m - lap_m.copysign(ahead_m),
            _ => ahead_m - lap_m * (ahead_m / lap_m).round(),
        };
        NOTICED_M.contains(&ahead_m).then_some(Self {
            ahead_m,
            lateral_m,
            speed_mps,
        })
    }
}

/// What a driver does about other cars.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Tactic {
    /// The offset to hold instead of the racing line.
    pub lane_m: f64,
    /// How far the driver has left the line, from 0 (on the line) to 1 (in the lane).
    pub commitment: f64,
    /// The highest speed at which the driver will not run into another car.
    pub top_speed_mps: f64,
    /// Near an obstacle, everyone keeps to their line and nobody passes.
    is_single_file: bool,
}

impl Tactic {
    /// A driver makes for where their line will be after this long.
    pub const LOOK_AHEAD_S: f64 = 0.5;

    /// Decides, from how far ahead each obstacle is, whether to keep in single file.
    #[inline]
    pub fn mind_blocks(&mut self, mut ahead_m: impl Iterator<Item = f64>, speed_mps: f64) {
        self.is_single_file =
            ahead_m.any(|ahead_m| (-NOSE_TO_TAIL_M..STANDOFF_M + PULL_OUT_S * speed_mps).contains(&ahead_m));
    }

    /// Thinks again after `step_s`. The line's offset and the road's curvature are those [`Self::LOOK_AHEAD_S`] ahead.
    #[inline]
    pub fn revise(
        &mut self,
        own: Neighbour,
        [line_m, curvature_per_m]: [f64; 2],
        width_m: f64,
        others: &[Neighbour],
        step_s: f64,
    ) {
        let edge_m = (0.5 * width_m - WALL_GAP_M).max(0.0);
        let mut right_m = -edge_m;
        let mut left_m = edge_m;
        self.top_speed_mps = f64::INFINITY;
        let mut is_in_traffic = false;
        for other in others {
            let gap_m = other.ahead_m - NOSE_TO_TAIL_M;
            let is_catching = other.ahead_m > 0.0 && gap_m < 3.0 + PULL_OUT_S * (own.speed_mps - other.speed_mps);
            let bend_room_m = if other.speed_mps > UNDER_WAY_MPS {
                BEND_ROOM_M2 * curvature_per_m.abs()
            } else {
                0.0
            };
            let fits = |sign: f64| sign * other.lateral_m + SIDE_BY_SIDE_M + bend_room_m <= edge_m;
            let nearer = (own.lateral_m - other.lateral_m).signum();
            let opening = [nearer, -nearer]
                .into_iter()
                .find(|sign| is_catching && !self.is_single_file && fits(*sign));
            let side = if (-NOSE_TO_TAIL_M..spec::LENGTH_M + 0.5).contains(&other.ahead_m) {
                Some(nearer)
            } else {
                opening
            };
            // With no room to pass, a driver who is still half a car behind drops back.
            let is_shut_out = is_catching && opening.is_none() && other.ahead_m > 0.5 * spec::LENGTH_M;
            let is_behind =
                other.ahead_m > spec::LENGTH_M && (other.lateral_m - own.lateral_m).abs() < SIDE_BY_SIDE_M - 0.6;
            if is_shut_out || is_behind {
                let standoff_m = STANDOFF_M * (1.0 - other.speed_mps / UNDER_WAY_MPS).clamp(0.0, 1.0);
                let closing_mps = (2.0 * SLOWING_MPS2 * (gap_m - standoff_m).max(0.0)).sqrt() + gap_m.min(0.0);
                self.top_speed_mps = self.top_speed_mps.min((other.speed_mps + closing_mps).max(CREEP_MPS));
            }
            if self.is_single_file {
                continue;
            }
            match side {
                Some(1.0) => right_m = right_m.max(other.lateral_m + SIDE_BY_SIDE_M),
                Some(_) => left_m = left_m.min(other.lateral_m - SIDE_BY_SIDE_M),
                None => continue,
            }
            is_in_traffic = true;
        }
        if !is_in_traffic && self.commitment == 0.0 {
            return;
        }
        // Squeezed from both sides, a driver holds their place.
        let wanted_m = if right_m <= left_m {
            line_m.clamp(right_m, left_m)
        } else {
            own.lateral_m.clamp(-edge_m, edge_m)
        };
        if self.commitment == 0.0 {
            self.lane_m = own.lateral_m;
        }
        self.lane_m += (wanted_m - self.lane_m).clamp(-LANE_CHANGE_MPS * step_s, LANE_CHANGE_MPS * step_s);
        let is_displaced = is_in_traffic && wanted_m != line_m;
        let change_s = if is_displaced { step_s } else { -step_s };
        self.commitment = (self.commitment + change_s / COMMIT_S).clamp(0.0, 1.0);
    }
}
