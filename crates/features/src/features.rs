//! The list of features, and the races that measure them.

use std::collections::BTreeMap;

use hairpin_drive::{Model, Preset};
use hairpin_fast::{End, Heat, race_all};
use hairpin_track::Circuit;
use serde::{Deserialize, Serialize};

use crate::racing::Racing;
use crate::shape::Shape;

/// The drivers of every race. The first starts last, and the rest from pole back, as in `hairpin race --cars 4`.
const FIELD: [Preset; 4] = [Preset::Expert, Preset::Skilled, Preset::Intermediate, Preset::Casual];
const LAPS: u32 = 5;
/// Races are run in batches of this many, which bounds the memory of the cars' logs.
const RACES_AT_ONCE: usize = 128;

/// One quantity that is measured on a circuit.
#[derive(Clone, Copy, Debug)]
pub struct Feature {
    /// The name by which files and the command line know the feature.
    pub name: &'static str,
    /// A short description of the feature, for reports.
    pub meaning: &'static str,
    of: fn(&Shape, &Racing) -> f64,
}

const fn feature(name: &'static str, meaning: &'static str, of: fn(&Shape, &Racing) -> f64) -> Feature {
    Feature { name, meaning, of }
}

/// Every feature, in the order of [`Features::values`].
pub const FEATURES: [Feature; 22] = [
    feature("length_m", "the length of the lap", |shape, _| shape.length_m),
    feature("radius_mean_m", "the mean radius of the bends", |shape, _| {
        shape.radius_m.mean
    }),
    feature("radius_variance_m2", "the variance of the bends' radii", |shape, _| {
        shape.radius_m.variance
    }),
    feature("left_bends_per_km", "left bends in a kilometre", |shape, _| {
        shape.left_bends_per_km
    }),
    feature("right_bends_per_km", "right bends in a kilometre", |shape, _| {
        shape.right_bends_per_km
    }),
    feature("straights_per_km", "straights in a kilometre", |shape, _| {
        shape.straights_per_km
    }),
    feature("curvature_entropy", "of curvature, in 16 bins", |shape, _| {
        shape.entropy
    }),
    feature(
        "speed_entropy",
        "of the expert's speed in the second lap, in 16 bins",
        |_, race| race.speed_entropy,
    ),
    feature("curvature_entropy_30", "of curvature, in 30 bins", |shape, _| {
        shape.entropy_30
    }),
    feature("speed_entropy_30", "of all cars' speeds, in 30 bins", |_, race| {
        race.speed_entropy_30
    }),
    feature(
        "acceleration_entropy_30",
        "of their acceleration, in 30 bins",
        |_, race| race.acceleration_entropy_30,
    ),
    feature(
        "braking_entropy_30",
        "of the brake pedal while it is pressed, in 30 bins",
        |_, race| race.braking_entropy_30,
    ),
    feature("overtakes", "passes that were held for 3 s", |_, race| race.overtakes),
    feature("gap_mean_s", "the mean gap from car to car at the finish", |_, race| {
        race.gap_s.mean
    }),
    feature("gap_variance_s2", "the variance of those gaps", |_, race| {
        race.gap_s.variance
    }),
    feature(
        "position_change_mean",
        "the places that a car gains or loses in a lap",
        |_, race| race.places_moved.mean,
    ),
    feature(
        "position_change_variance",
        "the variance of those changes",
        |_, race| race.places_moved.variance,
    ),
    feature("closure_x_m", "how far the lap ends past its start", |shape, _| {
        shape.closure_m[0]
    }),
    feature("closure_y_m", "how far it ends to the left", |shape, _| {
        shape.closure_m[1]
    }),
    feature("closure_angle_deg", "how far its heading is out", |shape, _| {
        shape.closure_angle_deg
    }),
    feature("lap_s", "the mean lap time", |_, race| race.lap_s),
    feature("wall_hits", "of a car in a lap", |_, race| race.wall_hits),
];

/// A value for each of [`FEATURES`]. It is stored by name, so that a later release can add more.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "BTreeMap<String, f64>", into = "BTreeMap<String, f64>")]
pub struct Features(Vec<f64>);

impl Features {
    /// The values in the order of [`FEATURES`]. All are finite.
    pub fn values(&self) -> &[f64] {
        &self.0
    }

    /// The value of the feature with this name, or `None` if there is no such feature.
    pub fn get(&self, name: &str) -> Option<f64> {
        FEATURES
            .iter()
            .position(|feature| feature.name == name)
            .map(|index| self.0[index])
    }
}

impl From<Features> for BTreeMap<String, f64> {
    fn from(features: Features) -> Self {
        FEATURES
            .iter()
            .map(|feature| feature.name.into())
            .zip(features.0)
            .collect()
    }
}

impl TryFrom<BTreeMap<String, f64>> for Features {
    type Error = String;

    fn try_from(named: BTreeMap<String, f64>) -> Result<Self, String> {
        let value =
            |Feature { name, .. }: &Feature| named.get(*name).copied().ok_or_else(|| format!("`{name}` is missing"));
        FEATURES.iter().map(value).collect::<Result<_, _>>().map(Self)
    }
}

/// Measures each circuit, by a race of four simulated drivers over five laps with the seed that is paired with it.
///
/// A circuit's result does not depend on which others are measured with it.
pub fn measure(races: &[(&Circuit, u64)]) -> Vec<Features> {
    let drivers = FIELD.map(Model::from);
    let mut all: Vec<Features> = Vec::with_capacity(races.len());
    for batch in races.chunks(RACES_AT_ONCE) {
        let mut heats = Vec::with_capacity(batch.len());
        for (circuit, seed) in batch {
            let mut heat = Heat::new(circuit, &drivers, *seed, End::Laps(LAPS));
            heat.is_logged = true;
            heats.push(heat);
        }
        for (heat, outcome) in heats.iter().zip(race_all(&heats)) {
            let shape = Shape::of(heat.circuit);
            let racing = Racing::of(&outcome);
            all.push(Features(
                FEATURES.iter().map(|feature| (feature.of)(&shape, &racing)).collect(),
            ));
        }
    }
    all
}
