//! The lines that a recording is made of.

use hairpin_drive::{Assists, Controls, Moment, View, first_physics_version};
use serde::{Deserialize, Serialize};

use crate::{Finished, Heat, Race, Setup};

pub(super) const FORMAT: &str = "hairpin-recording";
pub(super) const VERSION: u32 = 3;
/// The last line, without which a file that was cut off between two lines would look whole.
pub(super) const END: &str = r#"{"end":true}"#;

/// The first line.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Header {
    pub(super) format: String,
    pub(super) version: u32,
    #[serde(default = "first_physics_version")]
    pub(super) physics_version: u32,
}

/// A line of a recording after its header.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Entry {
    /// A race begins.
    Run {
        /// What the race was started with.
        setup: Box<Setup>,
        /// The simulated driver; `None` for a person.
        driver: Option<String>,
    },
    /// A race on a circuit begins. The steps are those of the first car; its rivals follow from the seed.
    Heat {
        /// What the race was started with.
        heat: Box<Heat>,
        /// The simulated driver; `None` for a person.
        driver: Option<String>,
    },
    /// The aids change, from the next step on.
    Assists(Assists),
    /// The race is rewound before the next step.
    Rewind {},
    /// One step.
    Step(Step),
    /// The step before finished a segment.
    Segment(Box<Finished>),
}

impl Entry {
    /// Whether a race begins with this entry.
    pub fn begins_race(&self) -> bool {
        matches!(self, Entry::Run { .. } | Entry::Heat { .. })
    }

    /// The race that begins with this entry, if one does.
    pub fn begin_race(&self) -> Option<Race> {
        match self {
            Entry::Run { setup, .. } => Some(Race::endless(setup)),
            Entry::Heat { heat, .. } => Some(Race::on_circuit(heat)),
            _ => None,
        }
    }

    /// Does to a race what was done to the recorded one.
    pub fn apply_to(&self, race: &mut Race) {
        match self {
            Entry::Assists(assists) => race.set_assists(*assists),
            Entry::Rewind {} => _ = race.rewind(),
            Entry::Step(step) => race.step(step.controls),
            Entry::Run { .. } | Entry::Heat { .. } | Entry::Segment(_) => {}
        }
    }
}

/// The controls of one step, and the car after it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The time since the start of the run.
    pub time_s: f64,
    /// The controls exactly as given, so that the run can be driven again.
    pub controls: Controls,
    /// The car's position in the world, where Y is up.
    pub position_m: [f64; 3],
    /// The distance along the centre line.
    pub distance_m: f64,
    /// The offset to the left of the centre line.
    pub lateral_m: f64,
    /// The speed along the car's nose; negative in reverse.
    pub speed_mps: f64,
    /// The angle of the nose, to the left of the road's direction.
    pub heading_deg: f64,
    /// The drift angle; negative when the tail slides out to the right.
    pub drift_deg: f64,
    /// The gear, which is -1 in reverse.
    pub gear: i8,
    /// Engine speed.
    pub rpm: f64,
    /// Whether the car presses on a wall.
    pub on_wall: bool,
}

impl Step {
    /// The part of this step that a player model may know.
    pub fn moment(&self) -> Moment {
        Moment {
            view: View::new(
                self.distance_m,
                self.lateral_m,
                self.speed_mps,
                self.heading_deg.to_radians(),
            ),
            pedal: self.controls.throttle - self.controls.brake,
            steer: self.controls.steer,
            is_on_wall: self.on_wall,
        }
    }

    /// The step that a race has just made, rounded to thousandths.
    pub fn of(race: &Race) -> Self {
        let car = race.car();
        let round = |value: f64| (value * 1000.0).round() / 1000.0 + 0.0;
        let [along, nose] = [car.place.frame.forward, car.body.forward()].map(hairpin_track::plan_of);
        Self {
            time_s: round(race.time_s()),
            controls: car.controls,
            position_m: car.body.position_m.to_array().map(round),
            distance_m: round(car.place.frame.distance_m),
            lateral_m: round(car.place.lateral_m),
            speed_mps: round(car.body.forward_speed_mps()),
            heading_deg: round(along.perp_dot(nose).atan2(along.dot(nose)).to_degrees()),
            drift_deg: round(car.body.drift_rad().to_degrees()),
            gear: car.vehicle.gear(),
            rpm: car.vehicle.rpm().round(),
            on_wall: car.scrape_m.is_some(),
        }
    }
}
