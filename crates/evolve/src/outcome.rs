//! What a run delivers.

use hairpin_fast::Trial;
use hairpin_levels::Level;
use hairpin_track::{Circuit, SPEED_BINS};
use serde::Serialize;

use crate::error::Result;
use crate::folder::files::TRACKS_FOLDER;
use crate::polar::time_trials;
use crate::{Evolution, Member, Settings, finds};

/// The result of a run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The seed of the run.
    pub seed: u64,
    /// The number of candidates, invalid ones included.
    pub evaluations: u64,
    /// The delivered circuits, which are valid and distinct, best first.
    pub tracks: Vec<Track>,
}

/// A delivered circuit, measured as it is in its file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Track {
    /// The level file, relative to the run's folder.
    pub file: String,
    /// The fitness in bits. With two objectives, it is their mean.
    pub fitness: f64,
    /// The entropy of the curvature, in bits.
    pub curvature_entropy: f64,
    /// The entropy of the speed in the simulated expert's second lap, in bits.
    pub speed_entropy: f64,
    /// The length of the centre line.
    pub length_m: f64,
    /// The time of the simulated expert's second lap.
    pub lap_s: f64,
    #[serde(skip)]
    pub(crate) speed_shares: [f64; SPEED_BINS],
    #[serde(skip)]
    pub(crate) level: Level,
}

impl Outcome {
    pub(crate) fn of(evolution: &Evolution) -> Result<Self> {
        let Settings { goal, seed, .. } = evolution.settings;
        let chosen = finds::choose(&evolution.finds, goal);
        let level = |(number, find): (u32, &Member)| {
            let name = format!("{}-{seed}-{number:02}", goal.name());
            Ok(Level::from_genome(
                &name,
                evolution.encoding.genome(&find.genes)?,
                Some(seed),
            )?)
        };
        let levels: Vec<Level> = (1..).zip(&chosen).map(level).collect::<Result<_>>()?;
        let trials = time_trials(&levels.iter().map(|level| &level.circuit).collect::<Vec<&Circuit>>());
        let track = |(index, (level, trial)): (usize, (Level, Trial))| Track {
            file: format!("{TRACKS_FOLDER}/{:02}.json", index + 1),
            fitness: chosen[index].score.fitness(),
            curvature_entropy: level.circuit.curvature_entropy(),
            speed_entropy: trial.speed_entropy,
            length_m: level.circuit.length_m(),
            lap_s: trial.lap_s,
            speed_shares: trial.speed_shares,
            level,
        };
        let tracks = levels.into_iter().zip(trials).enumerate().map(track).collect();
        Ok(Self {
            seed,
            evaluations: evolution.evaluations(),
            tracks,
        })
    }
}
