//! What a personal run delivers.

use hairpin_levels::Level;
use hairpin_track::Circuit;
use serde::Serialize;

use super::Tailor;
use super::design::Design;
use super::tailor::{Measure, NEAR};
use crate::Cascade;
use crate::error::{EvolveError, Result};
use crate::folder::TRACKS_FOLDER;
use crate::polar::time_trials;

/// Ten trials flatter the lucky, so the finds are driven again, this often.
pub(super) const RETRIALS: usize = 200;
/// Leaves room within [`NEAR`] for the luck that is left.
const RETRIED_NEAR: f64 = 0.015;
const MOST_DELIVERED: usize = 5;

/// The result of a run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The run's own.
    pub seed: u64,
    /// The candidates that were asked for, invalid ones included.
    pub evaluations: u64,
    /// As a share of `straight_m`.
    pub target: f64,
    /// In a trial.
    pub target_m: f64,
    /// What the driver covers on a straight road in a trial.
    pub straight_m: f64,
    /// If not, the one track is the nearest that was found.
    #[serde(rename = "on_target")]
    pub is_on_target: bool,
    /// Valid, and best first. Never empty.
    pub tracks: Vec<Track>,
}

/// A delivered track, and how the driver does on it in the fast simulator.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Track {
    /// Relative to the run's folder.
    pub file: String,
    /// The second fitness times the third, or the first if that alone was used.
    pub fitness: f64,
    /// The mean, as a share of the distance on a straight.
    pub progress: f64,
    /// Its standard deviation.
    pub progress_spread: f64,
    /// The mean of each trial's.
    pub top_speed_mps: f64,
    /// In a trial, on average.
    pub wall_hits: f64,
    /// In bits.
    pub curvature_entropy: f64,
    /// In bits, of the simulated expert's second lap.
    pub speed_entropy: f64,
    /// Of the centre line.
    pub length_m: f64,
    /// Ready to race.
    #[serde(skip)]
    pub level: Level,
}

impl Tailor {
    /// From the whole run, the fastest and most varied tracks among those near the target.
    pub fn outcome(&self) -> Result<Outcome> {
        let evaluations = u64::from(self.generations_done()) * Cascade::<Design>::POPULATION as u64;
        let designs: Vec<Design> = self.finds.iter().map(|(design, _)| design.clone()).collect();
        let measures = self.measure(&designs, RETRIALS, self.generations_done().into());
        let mut finds: Vec<(Design, Measure)> =
            designs.into_iter().zip(measures).filter_map(|(design, measure)| Some((design, measure?))).collect();
        self.rank(&mut finds, RETRIED_NEAR);
        let mut finds = finds.into_iter().fold(Vec::<(Design, Measure)>::new(), |mut distinct, find| {
            let is_copy = distinct.iter().any(|(better, _)| better.is_like(&find.0));
            distinct.extend((!is_copy).then_some(find));
            distinct
        });
        let miss = |(_, measure): &(Design, Measure)| (measure.progress - self.target()).abs();
        finds.truncate(finds.iter().filter(|find| miss(find) <= RETRIED_NEAR).count().clamp(1, MOST_DELIVERED));
        let is_on_target = miss(finds.first().ok_or(EvolveError::NothingValid(evaluations))?) <= NEAR;

        let circuits: Vec<Circuit> = finds.iter().filter_map(|(design, _)| design.circuit()).collect();
        let trials = time_trials(&circuits.iter().collect::<Vec<&Circuit>>());
        let (seed, target) = (self.settings.seed, self.target());
        let track = |(index, circuit): (usize, Circuit)| {
            let (design, measure) = &finds[index];
            let mut level = Level::new(&format!("for-{}-{seed}-{:02}", self.settings.driver, index + 1), circuit);
            (level.seed, level.genome) = (Some(seed), design.genome());
            Track {
                file: format!("{TRACKS_FOLDER}/{:02}.json", index + 1),
                fitness: self.merit(measure),
                progress: measure.progress,
                progress_spread: measure.spread,
                top_speed_mps: measure.top_speed_mps,
                wall_hits: measure.wall_hits,
                curvature_entropy: level.circuit.curvature_entropy(),
                speed_entropy: trials[index].speed_entropy,
                length_m: level.circuit.length_m(),
                level,
            }
        };
        let (tracks, straight_m) = (circuits.into_iter().enumerate().map(track).collect(), self.straight_m);
        Ok(Outcome { seed, evaluations, target, target_m: target * straight_m, straight_m, is_on_target, tracks })
    }
}
