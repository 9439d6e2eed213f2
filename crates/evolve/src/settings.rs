//! What a designer asks of an evolution.

use std::ops::RangeInclusive;

use hairpin_layout::Limits;
use serde::{Deserialize, Serialize};

use crate::error::{EvolveError, Result};

const MAX_LAP_M: f64 = 25_000.0;

/// What is maximised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Goal {
    /// Curvature entropy, by the genetic algorithm.
    Curvature,
    /// Speed entropy, by the genetic algorithm.
    Speed,
    /// Curvature entropy and speed entropy together, by NSGA-II.
    Pareto,
}

/// What every delivered circuit keeps to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bounds {
    /// The least length of the lap.
    pub min_length_m: f64,
    /// The greatest length of the lap.
    pub max_length_m: f64,
    /// The width of the road, from wall to wall.
    pub width_m: f64,
    /// The least radius of the centre line.
    pub min_radius_m: f64,
    /// The least length of the straight that the lap starts on.
    pub min_straight_m: f64,
    /// The height from the lowest point to the highest. A lap on which that would be too steep gets less.
    pub elevation_m: f64,
    /// The most that a curve is banked.
    pub banking_deg: f64,
}

/// All that decides a run's result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// What is maximised.
    #[serde(rename = "objective")]
    pub goal: Goal,
    /// The seed of all the run's randomness.
    pub seed: u64,
    /// The number of control points in a genome.
    pub points: usize,
    /// The number of candidates in a generation.
    pub population: usize,
    /// The number of generations that are bred after generation 0, which is random.
    pub generations: u32,
    /// Whether every generation is random, as a baseline for the search to beat.
    #[serde(rename = "random")]
    pub is_random: bool,
    /// The bounds that every delivered circuit keeps to.
    #[serde(flatten)]
    pub bounds: Bounds,
}

impl Goal {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Curvature => "curvature",
            Self::Speed => "speed",
            Self::Pareto => "pareto",
        }
    }

    pub(crate) fn objective_count(self) -> usize {
        if self == Self::Pareto { 2 } else { 1 }
    }
}

impl Default for Bounds {
    fn default() -> Self {
        Self {
            min_length_m: 500.0,
            max_length_m: 4000.0,
            width_m: 12.0,
            min_radius_m: Limits::GENERATED.min_radius_m,
            min_straight_m: 0.0,
            elevation_m: 0.0,
            banking_deg: 0.0,
        }
    }
}

impl Bounds {
    /// Sets the bounds on a lap's length. With no greatest length, that is the default or twice the least, whichever is
    /// more.
    pub fn set_lengths(&mut self, min_length_m: f64, max_length_m: Option<f64>) {
        let roomy_m = (2.0 * min_length_m).clamp(Self::default().max_length_m, MAX_LAP_M);
        self.min_length_m = min_length_m;
        self.max_length_m = max_length_m.unwrap_or(roomy_m);
    }
}

impl Settings {
    /// The settings of Loiacono, Cardamone and Lanzi 2011: ten candidates for each control point, and 300 generations.
    pub fn new(goal: Goal, points: usize, seed: u64) -> Self {
        let population = points.saturating_mul(10);
        Self {
            goal,
            seed,
            points,
            population,
            generations: 300,
            is_random: false,
            bounds: Bounds::default(),
        }
    }

    /// Refuses a setting that is out of range. Width, elevation and banking are left to the genome, which has its own
    /// limits.
    pub(crate) fn check(&self) -> Result<()> {
        let Bounds {
            min_length_m,
            max_length_m,
            min_radius_m,
            min_straight_m,
            ..
        } = self.bounds;
        check("the number of points", self.points as f64, 3.0..=100.0)?;
        check("the population", self.population as f64, 2.0..=10_000.0)?;
        check("the number of generations", self.generations.into(), 0.0..=100_000.0)?;
        check("the least length in metres", min_length_m, 300.0..=24_000.0)?;
        // A search over real numbers never hits one length exactly.
        check(
            "the greatest length in metres",
            max_length_m,
            (1.01 * min_length_m).round()..=MAX_LAP_M,
        )?;
        let circle_radius_m = (max_length_m / std::f64::consts::TAU).floor();
        check(
            "the least radius in metres",
            min_radius_m,
            Limits::GENERATED.min_radius_m..=circle_radius_m,
        )?;
        check("the least straight in metres", min_straight_m, 0.0..=0.5 * max_length_m)
    }
}

pub(crate) fn check(name: &str, value: f64, range: RangeInclusive<f64>) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(EvolveError::Settings(format!(
        "{name} is {value}, but must be from {} to {}",
        range.start(),
        range.end()
    )))
}
