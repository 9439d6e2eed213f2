//! What a race on a circuit is started with.

use hairpin_drive::{Assists, CarKind, Model, Preset, grid_slot, refuge_m};
use hairpin_track::{Circuit, Conditions, Road};
use serde::{Deserialize, Serialize};

/// A mixed field is drawn from these in turn.
const MIX: [Preset; 5] = [
    Preset::Skilled,
    Preset::Intermediate,
    Preset::Casual,
    Preset::Expert,
    Preset::Novice,
];

/// Everything but the controls that decides how a race on a circuit goes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Heat {
    /// The circuit's name.
    pub name: String,
    /// The seed of the rivals' errors.
    pub seed: u64,
    /// The kind of car that everyone drives.
    pub car: CarKind,
    /// The aids that are on in the owner's car at the start.
    pub assists: Assists,
    /// The number of laps; `None` for a race with no finish.
    pub laps: Option<u32>,
    /// Simulated drivers, from pole position back. The owner's car starts behind them all.
    pub rivals: Vec<Model>,
    /// The light and the weather.
    #[serde(default, skip_serializing_if = "Conditions::is_default")]
    pub conditions: Conditions,
    /// The circuit, which must close or wrap.
    pub circuit: Circuit,
}

impl Heat {
    /// The most cars in a race, the owner's included.
    pub const MAX_CARS: usize = 20;

    /// Three laps alone, with the default car and assists.
    pub fn new(name: &str, circuit: Circuit, seed: u64) -> Self {
        Self {
            name: name.into(),
            seed,
            car: CarKind::default(),
            assists: Assists::default(),
            laps: Some(3),
            rivals: Vec::new(),
            conditions: Conditions::default(),
            circuit,
        }
    }

    /// Rivals of every level, in no order of speed, so that there is passing to do.
    pub fn mixed_field(count: usize) -> Vec<Model> {
        MIX.into_iter().cycle().take(count).map(Model::from).collect()
    }

    /// The distance and lateral offset of each car, the owner's first.
    pub(crate) fn grid(&self, road: &Road) -> Vec<(f64, f64)> {
        let cars = self.rivals.len() + 1;
        let slots = (0..cars).map(|index| grid_slot(index, cars, road.wraps(), |at_m| road.frame(at_m).width_m));
        slots
            .map(|(at_m, lateral_m)| (at_m, refuge_m(road.blocks_from(at_m)).unwrap_or(lateral_m)))
            .collect()
    }
}
