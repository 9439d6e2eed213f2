//! What a personal run delivers.

use hairpin_levels::Level;
use hairpin_track::Circuit;
use serde::Serialize;

use super::PersonalSearch;
use super::design::Design;
use super::search::{Measure, TARGET_TOLERANCE};
use crate::Cascade;
use crate::error::{EvolveError, Result};
use crate::folder::files::TRACKS_FOLDER;
use crate::polar::time_trials;

/// How often each find is driven again at the end, since ten trials favour the lucky ones.
pub(super) const RETRIALS: usize = 200;
/// How near the target a delivered track is in those retrials. It leaves room within [`TARGET_TOLERANCE`] for luck.
const RETRIAL_TOLERANCE: f64 = 0.015;
const MAX_DELIVERED: usize = 5;

/// The result of a run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The seed of the run.
    pub seed: u64,
    /// The number of candidates, invalid ones included.
    pub evaluations: u64,
    /// The target, as a share of `straight_m`.
    pub target: f64,
    /// The target, as the distance covered in a trial.
    pub target_m: f64,
    /// What the driver covers on a straight road in a trial.
    pub straight_m: f64,
    /// Whether the best track is on target. If not, it is the only track, and the nearest that was found.
    #[serde(rename = "on_target")]
    pub is_on_target: bool,
    /// The delivered tracks, which are valid, best first. There is at least one.
    pub tracks: Vec<Track>,
}

/// A delivered track, and how the driver does on it in the fast simulator.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Track {
    /// The level file, relative to the run's folder.
    pub file: String,
    /// Relative top speed times the spread of progress, or nearness to the target if that alone selected.
    pub fitness: f64,
    /// The mean distance in a trial, as a share of the distance on a straight.
    pub progress: f64,
    /// The standard deviation of the progress.
    pub progress_spread: f64,
    /// The mean of the trials' top speeds.
    pub top_speed_mps: f64,
    /// The mean number of wall hits in a trial.
    pub wall_hits: f64,
    /// The entropy of the curvature, in bits.
    pub curvature_entropy: f64,
    /// The entropy of the speed in the simulated expert's second lap, in bits.
    pub speed_entropy: f64,
    /// The length of the centre line.
    pub length_m: f64,
    /// The track as a level that is ready to race.
    #[serde(skip)]
    pub level: Level,
}

impl PersonalSearch {
    /// From the whole run, the fastest and most varied tracks among those near the target.
    pub fn outcome(&self) -> Result<Outcome> {
        let evaluations = u64::from(self.generations_done()) * Cascade::<Design>::POPULATION as u64;
        let designs: Vec<Design> = self.finds.iter().map(|(design, _)| design.clone()).collect();
        let measures = self.measure(&designs, RETRIALS, self.generations_done().into());
        let mut finds: Vec<(Design, Measure)> = designs
            .into_iter()
            .zip(measures)
            .filter_map(|(design, measure)| Some((design, measure?)))
            .collect();
        self.rank(&mut finds, RETRIAL_TOLERANCE);
        let mut finds = without_lookalikes(finds);
        let miss = |(_, measure): &(Design, Measure)| (measure.progress - self.target()).abs();
        let near_count = finds.iter().filter(|find| miss(find) <= RETRIAL_TOLERANCE).count();
        finds.truncate(near_count.clamp(1, MAX_DELIVERED));
        let best = finds.first().ok_or(EvolveError::NothingValid(evaluations))?;
        let is_on_target = miss(best) <= TARGET_TOLERANCE;

        let circuits: Vec<Circuit> = finds.iter().filter_map(|(design, _)| design.circuit()).collect();
        let trials = time_trials(&circuits.iter().collect::<Vec<&Circuit>>());
        let seed = self.settings.seed;
        let target = self.target();
        let track = |(index, circuit): (usize, Circuit)| {
            let (design, measure) = &finds[index];
            let mut level = Level::new(
                &format!("for-{}-{seed}-{:02}", self.settings.driver, index + 1),
                circuit,
            );
            level.seed = Some(seed);
            level.genome = design.genome();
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
        let tracks = circuits.into_iter().enumerate().map(track).collect();
        let straight_m = self.straight_m;
        Ok(Outcome {
            seed,
            evaluations,
            target,
            target_m: target * straight_m,
            straight_m,
            is_on_target,
            tracks,
        })
    }
}

/// Drops each find that looks like an earlier one.
fn without_lookalikes(finds: Vec<(Design, Measure)>) -> Vec<(Design, Measure)> {
    let mut distinct: Vec<(Design, Measure)> = Vec::new();
    for (design, measure) in finds {
        if !distinct.iter().any(|(earlier, _)| earlier.is_like(&design)) {
            distinct.push((design, measure));
        }
    }
    distinct
}
