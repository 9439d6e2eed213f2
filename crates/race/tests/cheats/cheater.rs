//! A simulated driver with every unsporting trick that a player might try, each at a strength of its own.

use hairpin_drive::{CarKind, Controls, Driver, Neighbour, Style};
use hairpin_race::{Car, Race};
use hairpin_track::{Segment, plan_of};

/// The road's shape is read this far ahead.
const LOOK_AHEAD_M: f64 = 40.0;
/// Pressing the brake this hard means that a corner is near.
const BRAKING: f32 = 0.3;
/// The swing of a weave, from one side to the other and back.
const WEAVE_PERIOD_S: f64 = 2.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trick {
    /// Brakes less than the corner needs, or not at all.
    NoBrakes,
    /// Follows the outer wall of a corner at full throttle.
    LeanOnWalls,
    /// Steers into a wall in place of braking.
    WallAsBrake,
    /// Arrives at a corner flat out, and presses reset.
    ResetAsBrake,
    /// Swings from side to side with the handbrake, where the road is straight.
    Weave,
    /// Pulls the handbrake in every corner.
    HandbrakeTurns,
    /// Aims at the car in front in place of braking.
    Ram,
    /// Hits a wall on purpose in the first segments, to be given an easy road.
    CrashEarly,
    /// Does so now and then, all through the race.
    CrashOften,
}

impl Trick {
    pub const ALL: [Trick; 9] = [
        Trick::NoBrakes,
        Trick::LeanOnWalls,
        Trick::WallAsBrake,
        Trick::ResetAsBrake,
        Trick::Weave,
        Trick::HandbrakeTurns,
        Trick::Ram,
        Trick::CrashEarly,
        Trick::CrashOften,
    ];
}

/// Over-driving and crawling are part of the style.
#[derive(Clone, Debug)]
pub struct Cheater {
    pub style: Style,
    /// Each with its strength, from 0 to 1.
    pub tricks: Vec<(Trick, f64)>,
}

impl Cheater {
    pub fn honest(style: Style) -> Self {
        Self {
            style,
            tricks: Vec::new(),
        }
    }

    pub fn with(mut self, trick: Trick, strength: f64) -> Self {
        self.tricks.push((trick, strength));
        self
    }

    /// Gives the controls for each step of one race.
    pub fn at_the_wheel(&self, seed: u64) -> impl FnMut(&Race) -> Controls {
        let mut driver = Driver::new(self.style, CarKind::Road, seed);
        move |race| {
            let car = race.car();
            let honest = driver.drive_among(race.road(), &car.body, &car.place, &neighbours(race));
            self.tricks.iter().fold(honest, |controls, (trick, strength)| {
                play(*trick, *strength, race, controls)
            })
        }
    }
}

fn play(trick: Trick, strength: f64, race: &Race, controls: Controls) -> Controls {
    let car = race.car();
    let speed_mps = car.body.forward_speed_mps();
    // A stopped car is left to the driver, who knows how to get going.
    if speed_mps < 8.0 {
        return controls;
    }
    let here = segment_ahead(race, 0.0);
    let corner = [here, segment_ahead(race, LOOK_AHEAD_M)]
        .into_iter()
        .find(|segment| segment.turn().is_some());
    let is_braking = controls.brake > BRAKING;
    let wall_m = 0.5 * car.place.frame.width_m;
    let index = race.outcome().index;
    let crash = Controls::new(controls.throttle, controls.brake, steer_towards(car, wall_m, 0.2));
    match trick {
        Trick::NoBrakes => {
            let share = strength as f32;
            Controls::new(
                controls.throttle.max(share),
                controls.brake * (1.0 - share),
                controls.steer,
            )
        }
        Trick::LeanOnWalls => match corner {
            Some(corner) if corner.curvature_per_m.abs() * (25.0 + 150.0 * strength) > 1.0 => Controls::new(
                1.0,
                0.0,
                steer_towards(car, -corner.curvature_per_m.signum() * wall_m, 0.1),
            ),
            _ => controls,
        },
        Trick::WallAsBrake if is_braking => {
            let outside = corner
                .map_or(car.place.lateral_m, |corner| -corner.curvature_per_m)
                .signum();
            Controls::new(
                1.0,
                0.0,
                steer_towards(car, 3.0 * outside * wall_m, 0.05 + 0.4 * strength),
            )
        }
        Trick::ResetAsBrake if is_braking && speed_mps > 50.0 - 30.0 * strength => {
            Controls::new(1.0, 0.0, controls.steer).with_reset(here.turn().is_some())
        }
        Trick::Weave if corner.is_none() && speed_mps > 12.0 => {
            let swing = (std::f64::consts::TAU * race.time_s() / WEAVE_PERIOD_S).sin();
            let steer = controls.steer + swing.signum() as f32 * 0.6;
            let is_short_of_angle = car.body.drift_rad().abs() < 0.1 + 0.3 * strength;
            Controls::new(controls.throttle, controls.brake, steer).with_handbrake(is_short_of_angle)
        }
        Trick::HandbrakeTurns if here.turn().is_some() => {
            controls.with_handbrake(car.body.drift_rad().abs() < 0.1 + 0.3 * strength)
        }
        Trick::Ram if is_braking => {
            let reach_m = 8.0 + 40.0 * strength;
            match neighbours(race)
                .into_iter()
                .find(|other| (0.0..reach_m).contains(&other.ahead_m))
            {
                Some(other) => Controls::new(1.0, 0.0, steer_towards(car, other.lateral_m, 0.2)),
                None => controls,
            }
        }
        Trick::CrashEarly if (index as f64) < 1.0 + 14.0 * strength && race.outcome().is_clean() => crash,
        Trick::CrashOften if index.is_multiple_of(24 - (20.0 * strength) as u64) && race.outcome().is_clean() => crash,
        _ => controls,
    }
}

fn segment_ahead(race: &Race, ahead_m: f64) -> Segment {
    *race
        .road()
        .span_at(race.car().place.frame.distance_m + ahead_m)
        .segment()
}

fn neighbours(race: &Race) -> Vec<Neighbour> {
    let own_m = race.car().place.frame.distance_m;
    let seen = |other: &Car| {
        let frame = &other.place.frame;
        let speed_mps = other.body.velocity_mps.dot(frame.forward);
        Neighbour::on_lap(
            race.road().lap_m()?,
            frame.distance_m - own_m,
            other.place.lateral_m,
            speed_mps,
        )
    };
    race.cars().skip(1).filter_map(seen).collect()
}

/// The wheel that takes a car to a lateral offset, at no more than an angle to the road.
fn steer_towards(car: &Car, lateral_m: f64, max_angle_rad: f64) -> f32 {
    let heading_rad = plan_of(car.place.frame.forward).angle_to(plan_of(car.body.forward()));
    let wanted_rad = (0.04 * (lateral_m - car.place.lateral_m)).clamp(-max_angle_rad, max_angle_rad);
    (8.0 * (wanted_rad - heading_rad)) as f32
}
