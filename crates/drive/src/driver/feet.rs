//! Pedals: a speed plan in which every corner is misjudged a little, and which the driver follows late.

use hairpin_track::Road;

use super::mistakes::{Misjudgement, corners_in_sight};
use super::traffic::Tactic;
use super::{Style, Technique, View};
use crate::{CarKind, Effort, GRAVITY_MPS2, Line, STEP_S, plan_speeds_mps};

/// The time in which a speed error is meant to be gone.
pub const CATCH_UP_S: f64 = 0.45;
/// The acceleration that a driver expects of a full throttle.
pub const FULL_THROTTLE_MPS2: f64 = 5.5;
/// The time to move a foot from full throttle to full brake.
pub const FOOT_TRAVEL_S: f64 = 0.2;

/// The share of their speed that a driver gives up off the line, where corners are tighter than was planned.
pub const OFF_LINE_SLOWING: f64 = 0.03;
/// A driver aims for no lower speed, unless another car is in the way.
pub const MIN_TARGET_MPS: f64 = 5.0;

#[derive(Clone, Debug)]
pub(super) struct Feet {
    style: Style,
    technique: Technique,
    seed: u64,
    /// The planned speed at each station of the line.
    speeds_mps: Vec<f64>,
    /// The middle of each corner in sight, and how it is misjudged.
    corners: Vec<(f64, Misjudgement)>,
    /// The pedals, from -1 (full brake) to 1 (full throttle).
    pedal: f64,
}

impl Feet {
    pub fn new(style: Style, technique: Technique, seed: u64) -> Self {
        Self {
            style,
            technique,
            seed,
            speeds_mps: Vec::new(),
            corners: Vec::new(),
            pedal: 0.0,
        }
    }

    pub fn plan(&mut self, line: &Line, road: &Road, car: CarKind) {
        let misjudge = |(middle_m, key): (f64, u64)| {
            (
                middle_m,
                Misjudgement::of(&self.style, self.seed, key).with_practice(self.technique, middle_m),
            )
        };
        self.corners = corners_in_sight(line, road).into_iter().map(misjudge).collect();
        let meant_mps2 = self.style.grip_share * car.grip_mps2() * road.grip_share();
        self.speeds_mps = plan_speeds_mps(line, |station| {
            let away_m = |corner: &&(f64, Misjudgement)| (corner.0 - station.distance_m).abs();
            let nearest = self.corners.iter().min_by(|a, b| away_m(a).total_cmp(&away_m(b)));
            let factor = nearest.map_or(1.0, |(_, misjudged)| misjudged.speed_factor);
            Effort {
                cornering_mps2: meant_mps2 * factor * factor,
                braking_mps2: meant_mps2 * self.style.braking_share,
            }
        });
        for speed_mps in &mut self.speeds_mps {
            *speed_mps = speed_mps.min(self.style.top_speed_mps);
        }
    }

    fn planned_mps(&self, line: &Line, distance_m: f64) -> f64 {
        let (index, share) = line.between(distance_m);
        self.speeds_mps[index] * (1.0 - share) + self.speeds_mps[index + 1] * share
    }

    /// The speed that the driver wants to reach within [`CATCH_UP_S`].
    pub fn target_mps(&self, line: &Line, view: &View, tactic: &Tactic) -> f64 {
        let speed_mps = view.speed_mps.max(0.0);
        let next_corner = self.corners.iter().find(|(middle_m, _)| *middle_m > view.distance_m);
        let late_s = next_corner.map_or(0.0, |(_, misjudged)| misjudged.late_s);
        // Aiming at the plan one catch-up time ahead brakes at just the planned rate.
        let mut target_mps = self.planned_mps(line, view.distance_m + speed_mps * (CATCH_UP_S - late_s));
        target_mps = target_mps.min(self.planned_mps(line, view.distance_m - speed_mps * late_s.max(0.0)));
        // A car that points away from the road is slowed until it is gathered up.
        target_mps = target_mps
            .min(8.0 / view.heading_rad.abs().max(0.01).powf(1.2))
            .max(MIN_TARGET_MPS);
        (target_mps * (1.0 - OFF_LINE_SLOWING * tactic.commitment)).min(tactic.top_speed_mps)
    }

    /// Moves the foot for one step, and gives the throttle and the brake.
    pub fn press(&mut self, line: &Line, car: CarKind, view: &View, tactic: &Tactic) -> (f64, f64) {
        let speed_mps = view.speed_mps.max(0.0);
        let target_mps = self.target_mps(line, view, tactic);
        let slope = line.sample(view.distance_m, |station| station.slope);
        let needed_mps2 = (target_mps - speed_mps) / CATCH_UP_S + car.coasting_mps2(speed_mps) + GRAVITY_MPS2 * slope;
        let wanted = if needed_mps2 > 0.0 {
            needed_mps2 / (FULL_THROTTLE_MPS2 + car.coasting_mps2(speed_mps))
        } else {
            -car.brake_for(-needed_mps2, speed_mps)
        };
        let max_travel = 2.0 * STEP_S / FOOT_TRAVEL_S;
        self.pedal += (wanted.clamp(-1.0, 1.0) - self.pedal).clamp(-max_travel, max_travel);
        (self.pedal.max(0.0), (-self.pedal).max(0.0))
    }
}
