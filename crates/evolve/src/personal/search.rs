//! The search for a personal track, a generation at a time, with no files.

use hairpin_fast::{End, Standing};
use hairpin_stats::{mean_and_deviation, mean_of};
use hairpin_track::Circuit;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::design::Design;
use super::{Settings, Target};
use crate::error::{EvolveError, Result};
use crate::settings::check;
use crate::trials::{TRIAL_S, drive_all, trial_seed};
use crate::{Cascade, Search};

const TRIALS: usize = 10;
const STRAIGHT_TRIALS: usize = 64;
/// A driver who gets no further on a straight has no pace to make a track for.
const MIN_STRAIGHT_M: f64 = 200.0;
const MIN_TARGET: f64 = 0.2;
/// A track is on target if its progress is within this of the target.
pub(super) const TARGET_TOLERANCE: f64 = 0.03;
const MAX_FINDS: usize = 60;

/// How a driver does on a track, over several trials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Measure {
    /// The mean distance, as a share of the distance on a straight.
    pub progress: f64,
    /// The standard deviation of the progress.
    pub spread: f64,
    /// The mean of the trials' top speeds.
    pub top_speed_mps: f64,
    pub wall_hits: f64,
}

/// The search for a track that suits one driver, in memory.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PersonalSearch {
    pub(super) settings: Settings,
    /// The distance that the driver covers on a straight in a trial.
    pub(super) straight_m: f64,
    /// The driver's top speed on a straight.
    pub(super) straight_mps: f64,
    search: Cascade<Design>,
    /// The most promising designs of the whole run, best first.
    pub(super) finds: Vec<(Design, Measure)>,
    /// The measure of each generation's best survivor.
    pub(super) history: Vec<Measure>,
}

impl Measure {
    fn of(trials: &[Standing], straight_m: f64) -> Self {
        let (progress, spread) = mean_and_deviation(trials.iter().map(|trial| trial.distance_m / straight_m));
        let top_speed_mps = mean_of(trials.iter().map(|trial| f64::from(trial.top_speed_mps)));
        let wall_hits = mean_of(trials.iter().map(|trial| f64::from(trial.wall_hits)));
        Self {
            progress,
            spread,
            top_speed_mps,
            wall_hits,
        }
    }
}

impl PersonalSearch {
    /// Checks the settings, and measures the driver on a straight.
    pub fn new(settings: &Settings) -> Result<Self> {
        settings.check()?;
        let straight = Design::straight().circuit().ok_or(EvolveError::NothingValid(0))?;
        let trials = drive_all(
            &[(&straight, &settings.model, End::Seconds(TRIAL_S))],
            STRAIGHT_TRIALS,
            0,
        )
        .remove(0);
        let Measure {
            progress: straight_m,
            top_speed_mps: straight_mps,
            ..
        } = Measure::of(&trials, 1.0);
        if straight_m < MIN_STRAIGHT_M {
            let cause = format!(
                "{} covers only {straight_m:.0} m of straight road in {TRIAL_S} s",
                settings.driver
            );
            return Err(EvolveError::Settings(cause + ", too little to make a track for"));
        }
        match settings.target {
            Target::Share(share) => check("the target", share, MIN_TARGET..=1.0)?,
            Target::Metres(target_m) => {
                check(
                    "for this driver, the target in metres",
                    target_m,
                    (MIN_TARGET * straight_m).ceil()..=straight_m.floor(),
                )?;
            }
        }
        let search = Cascade::new(
            Design::founder(settings.shape, settings.target.share(straight_m)),
            settings.seed,
        );
        Ok(Self {
            settings: settings.clone(),
            straight_m,
            straight_mps,
            search,
            finds: Vec::new(),
            history: Vec::new(),
        })
    }

    /// Judges the next generation, on the current rayon pool.
    pub fn step(&mut self) {
        let batch = self.search.ask();
        let measures = self.measure(&batch, TRIALS, self.history.len() as u64);
        let stages = if self.settings.is_progress_only { 1 } else { 3 };
        // An invalid track loses at every stage.
        let fitnesses = |measure: &Option<Measure>| measure.map_or([-1.0; 3], |measure| self.fitnesses(&measure));
        let scores: Vec<Vec<f64>> = measures
            .iter()
            .map(|measure| fitnesses(measure)[..stages].into())
            .collect();
        let best = Cascade::<Design>::select(&scores)[0];
        self.history.push(measures[best].unwrap_or_default());

        let mut finds = std::mem::take(&mut self.finds);
        for (design, measure) in batch.iter().zip(measures) {
            let Some(measure) = measure else { continue };
            if finds.iter().all(|(known, _)| known != design) {
                finds.push((design.clone(), measure));
            }
        }
        self.rank(&mut finds, TARGET_TOLERANCE);
        finds.truncate(MAX_FINDS);
        self.finds = finds;
        self.search.tell(batch.into_iter().zip(scores));
    }

    /// Replaces what is known of the straight and of every find with today's. Survivors are judged afresh anyway.
    pub(super) fn measure_again(&mut self) -> Result<()> {
        let fresh = Self::new(&self.settings)?;
        self.straight_m = fresh.straight_m;
        self.straight_mps = fresh.straight_mps;
        let designs: Vec<Design> = self.finds.drain(..).map(|(design, _)| design).collect();
        let measures = self.measure(&designs, TRIALS, self.history.len() as u64);
        let mut finds: Vec<(Design, Measure)> = designs
            .into_iter()
            .zip(measures)
            .filter_map(|(design, measure)| Some((design, measure?)))
            .collect();
        self.rank(&mut finds, TARGET_TOLERANCE);
        self.finds = finds;
        Ok(())
    }

    /// The number of generations that have been judged so far.
    pub fn generations_done(&self) -> u32 {
        self.history.len() as u32
    }

    /// Whether it has judged all the generations that were asked for.
    pub fn is_finished(&self) -> bool {
        self.generations_done() >= self.settings.generations
    }

    /// The target, as a share of the distance on a straight.
    pub(super) fn target(&self) -> f64 {
        self.settings.target.share(self.straight_m)
    }

    /// The paper's three fitnesses: nearness to the target, top speed as a share of that on a straight, and spread of
    /// progress.
    pub(super) fn fitnesses(&self, measure: &Measure) -> [f64; 3] {
        [
            1.0 - (measure.progress - self.target()).abs(),
            measure.top_speed_mps / self.straight_mps,
            measure.spread,
        ]
    }

    /// What decides between tracks that are near the target. A product needs no weights.
    pub(super) fn merit(&self, measure: &Measure) -> f64 {
        let [nearness, speed, spread] = self.fitnesses(measure);
        if self.settings.is_progress_only {
            nearness
        } else {
            speed * spread
        }
    }

    /// Sorts the finds: first those within `tolerance` of the target, by merit; then the rest, nearest first.
    pub(super) fn rank(&self, finds: &mut [(Design, Measure)], tolerance: f64) {
        let key = |(_, measure): &(Design, Measure)| match (measure.progress - self.target()).abs() {
            miss if miss <= tolerance => self.merit(measure),
            miss => -miss,
        };
        finds.sort_by(|a, b| key(b).total_cmp(&key(a)));
    }

    /// Drives each design `trials` times. An invalid design gives `None`.
    pub(super) fn measure(&self, designs: &[Design], trials: usize, round: u64) -> Vec<Option<Measure>> {
        let circuits: Vec<Option<Circuit>> = designs.par_iter().map(Design::circuit).collect();
        let entries: Vec<_> = circuits
            .iter()
            .flatten()
            .map(|circuit| (circuit, &self.settings.model, End::Seconds(TRIAL_S)))
            .collect();
        let mut driven = drive_all(&entries, trials, trial_seed(self.settings.seed, round)).into_iter();
        let measure = |circuit: &Option<Circuit>| match circuit {
            Some(_) => Some(Measure::of(&driven.next()?, self.straight_m)),
            None => None,
        };
        circuits.iter().map(measure).collect()
    }

    pub(super) fn is_sound(&self) -> bool {
        let survivors = self.search.survivors();
        let finds = self.finds.iter().map(|(design, _)| design);
        self.straight_m >= MIN_STRAIGHT_M
            && self.straight_mps > 0.0
            && !survivors.is_empty()
            && survivors.iter().chain(finds).all(Design::is_sound)
    }
}
