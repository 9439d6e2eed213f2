//! One race: what is asked for, and what comes of it.

use hairpin_drive::Model;
use hairpin_track::{Circuit, SPEED_BINS, entropy_bits};

/// What ends a race.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum End {
    /// Every car has done this many laps.
    Laps(u32),
    /// This much time has passed.
    Seconds(f64),
    /// Every car is this far past the start line.
    Metres(f64),
}

/// A race to run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Heat<'a> {
    /// The circuit, which must close or wrap.
    pub circuit: &'a Circuit,
    /// The driver of each car, up to [`LANES`](crate::LANES). The first starts last, as in the game.
    pub drivers: &'a [Model],
    /// The seed of the drivers' errors. With the same seed, they misjudge each corner as they do in the game.
    pub seed: u64,
    /// What ends the race.
    pub end: End,
    /// Whether each car keeps a [`Standing::log`].
    pub is_logged: bool,
    /// Whether each car keeps a [`Standing::path`].
    pub is_traced: bool,
}

impl<'a> Heat<'a> {
    /// A heat that keeps neither logs nor paths.
    pub fn new(circuit: &'a Circuit, drivers: &'a [Model], seed: u64, end: End) -> Self {
        Self {
            circuit,
            drivers,
            seed,
            end,
            is_logged: false,
            is_traced: false,
        }
    }
}

/// One moment of a car's race.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The speed along the nose.
    pub speed_mps: f32,
    /// The acceleration that the tyres give along the nose.
    pub acceleration_mps2: f32,
    /// The pedals, from -1 (full brake) to 1 (full throttle).
    pub pedal: f32,
}

/// One car's result.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Standing {
    /// The car's place in the race, from one.
    pub position: usize,
    /// The time of each finished lap. The first is from a standing start.
    pub laps_s: Vec<f64>,
    /// The time from the start to the car's finish.
    pub total_s: f64,
    /// How far the car got past the start line, along the centre line.
    pub distance_m: f64,
    /// The number of times that it hit a wall or an obstacle. A scrape counts once.
    pub wall_hits: u32,
    /// Times it was stuck or stopped by a block, and put back on the road.
    pub resets: u32,
    /// Samples at even intervals after the first lap; only in a heat that `is_logged`.
    pub log: Vec<Sample>,
    /// Distance, lateral offset and speed after each tick; only in a heat that `is_traced`.
    pub path: Vec<[f32; 3]>,
    /// The highest speed at any tick.
    pub top_speed_mps: f32,
    /// How often a reacting driver's command changed.
    pub command_changes: u32,
    pub(crate) speed_counts: [f64; SPEED_BINS],
}

impl Standing {
    /// The entropy of the car's speeds over the second lap, in bits; `None` until that lap is finished.
    pub fn speed_entropy(&self) -> Option<f64> {
        (self.laps_s.len() >= 2).then(|| entropy_bits(&self.speed_counts))
    }
}

/// A race's result.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// Each car's result, in the order of the drivers.
    pub cars: Vec<Standing>,
    /// The number of passes that were held.
    pub overtakes: u32,
    /// The time for which pairs of cars were in contact.
    pub touching_s: f64,
    /// The time until the last car finished.
    pub time_s: f64,
}
