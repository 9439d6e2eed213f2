//! Laps and sectors, counted by distance along the road, so that reversing over the line gains nothing.

use bevy::prelude::*;
use hairpin_drive::STEP_S;
use hairpin_track::{SPEED_BINS, entropy_bits, speed_bin};

use crate::Car;
use crate::judging::SegmentProgress;
use crate::schedule::{RaceStep, Stage};

/// The number of sectors in a lap. All have the same length.
pub const SECTORS: usize = 3;

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(RaceStep, time_laps.in_set(Stage::Time));
}

/// One car's race on a circuit. It stops changing when the car finishes.
#[derive(Component, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Timing {
    /// The time since the start.
    pub time_s: f64,
    /// The furthest that it has been past the start line.
    pub distance_m: f64,
    /// The race time at the end of each sector so far.
    pub splits_s: Vec<f64>,
    /// The number of times that the car hit a wall or an obstacle. A scrape counts once.
    pub wall_hits: usize,
    /// Times it was put back on the road.
    pub resets: u32,
    /// The laps, counted from zero, in which it was put back on the road.
    reset_laps: Vec<u32>,
    lap_m: f64,
    race_laps: Option<u32>,
    /// Steps of the second lap at each speed.
    speeds: [f64; SPEED_BINS],
}

impl Timing {
    pub(crate) fn new(lap_m: f64, race_laps: Option<u32>, distance_m: f64) -> Self {
        Self {
            time_s: 0.0,
            distance_m,
            splits_s: Vec::new(),
            wall_hits: 0,
            resets: 0,
            reset_laps: Vec::new(),
            lap_m,
            race_laps,
            speeds: [0.0; SPEED_BINS],
        }
    }

    /// Laps finished.
    pub fn laps(&self) -> u32 {
        (self.splits_s.len() / SECTORS) as u32
    }

    /// Whether it has done all of the race's laps.
    pub fn is_finished(&self) -> bool {
        self.race_laps == Some(self.laps())
    }

    /// The race time at which a sector began, counted from zero over all laps; the first began at the start.
    pub fn sector_start_s(&self, sector: usize) -> f64 {
        sector.checked_sub(1).map_or(0.0, |before| self.splits_s[before])
    }

    /// The time of each finished lap. The first is from a standing start.
    pub fn laps_s(&self) -> impl Iterator<Item = f64> {
        (0..self.laps() as usize)
            .map(|lap| self.sector_start_s((lap + 1) * SECTORS) - self.sector_start_s(lap * SECTORS))
    }

    /// The time of the quickest finished lap.
    pub fn best_lap_s(&self) -> Option<f64> {
        self.laps_s().reduce(f64::min)
    }

    /// Whether the car was put back on the road in a lap, counted from zero. Such a lap sets no record.
    pub fn was_reset_in_lap(&self, lap: u32) -> bool {
        self.reset_laps.contains(&lap)
    }

    /// The quickest finished lap with no reset.
    pub fn best_valid_lap_s(&self) -> Option<f64> {
        let valid = (0..).zip(self.laps_s()).filter(|(lap, _)| !self.was_reset_in_lap(*lap));
        valid.map(|(_, lap_s)| lap_s).reduce(f64::min)
    }

    /// The entropy of the car's speeds over the second lap, in bits (Loiacono, Cardamone and Lanzi 2011); `None` until
    /// that lap is finished.
    pub fn speed_entropy(&self) -> Option<f64> {
        (self.laps() >= 2).then(|| entropy_bits(&self.speeds))
    }

    /// Whether it leads another car: by finishing first, or else by distance.
    pub fn is_ahead_of(&self, other: &Timing) -> bool {
        if self.is_finished() && other.is_finished() {
            self.time_s < other.time_s
        } else {
            self.distance_m > other.distance_m
        }
    }

    fn step(&mut self, distance_m: f64, speed_mps: f64) {
        let before_m = self.distance_m;
        self.time_s += STEP_S;
        self.distance_m = before_m.max(distance_m);
        if self.laps() == 1 {
            self.speeds[speed_bin(speed_mps)] += 1.0;
        }
        let gate_m = (self.splits_s.len() + 1) as f64 * self.lap_m / SECTORS as f64;
        if distance_m >= gate_m {
            let crossed_s = self.time_s - STEP_S * ((distance_m - gate_m) / (distance_m - before_m)).min(1.0);
            self.splits_s.push(crossed_s);
            if self.is_finished() {
                self.time_s = crossed_s;
                self.distance_m = gate_m;
            }
        }
    }
}

pub(crate) fn time_laps(mut cars: Query<(&Car, &SegmentProgress, &mut Timing)>) {
    for (car, progress, mut timing) in cars.iter_mut().filter(|(.., timing)| !timing.is_finished()) {
        if progress.outcome.resets > timing.resets {
            let lap = timing.laps();
            timing.reset_laps.push(lap);
        }
        timing.step(car.place.frame.distance_m, car.body.speed_mps());
        timing.wall_hits = progress.outcome.hits.len();
        timing.resets = progress.outcome.resets;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_steady_car_laps_in_length_over_speed_and_one_speed_has_no_entropy() {
        let mut timing = Timing::new(1000.0, Some(2), -6.0);
        for step in 1.. {
            timing.step(-6.0 + 37.0 * STEP_S * f64::from(step), 37.0);
            if timing.is_finished() {
                break;
            }
        }
        let laps_s: Vec<f64> = timing.laps_s().collect();
        assert!(
            (laps_s[0] - 1006.0 / 37.0).abs() < 1e-9 && (laps_s[1] - 1000.0 / 37.0).abs() < 1e-9,
            "{laps_s:?}"
        );
        assert_eq!((timing.speed_entropy(), timing.distance_m), (Some(0.0), 2000.0));
    }

    #[test]
    fn going_back_and_forth_over_the_line_makes_no_lap() {
        let mut timing = Timing::new(300.0, None, -6.0);
        for step in 0..5000 {
            timing.step(20.0 * (f64::from(step) / 100.0).sin(), 5.0);
        }
        assert_eq!((timing.splits_s.len(), timing.speed_entropy()), (0, None));
    }
}
