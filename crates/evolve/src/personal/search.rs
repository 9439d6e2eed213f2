//! The search for a personal track, a generation at a time, with no files.

use hairpin_fast::{End, Standing};
use hairpin_track::Circuit;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::design::Design;
use super::{Settings, Target};
use crate::error::{EvolveError, Result};
use crate::settings::check;
use crate::trials::{TRIAL_S, drive_all, mean_and_spread, trial_seed};
use crate::{Cascade, Search};

const TRIALS: usize = 10;
const STRAIGHT_TRIALS: usize = 64;
/// A driver who gets no further on a straight has no pace to make a track for.
const LEAST_STRAIGHT_M: f64 = 200.0;
const LEAST_TARGET: f64 = 0.2;
/// Of the target, in progress.
pub(super) const NEAR: f64 = 0.03;
const MOST_FINDS: usize = 60;

/// How a driver does on a track, over several trials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Measure {
    /// The mean, as a share of the distance on a straight.
    pub progress: f64,
    /// Its standard deviation.
    pub spread: f64,
    /// The mean of each trial's.
    pub top_speed_mps: f64,
    pub wall_hits: f64,
}

/// A run in memory.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tailor {
    pub(super) settings: Settings,
    /// What the driver covers on a straight, and how fast they get there.
    pub(super) straight_m: f64,
    pub(super) straight_mps: f64,
    search: Cascade<Design>,
    /// The most promising of the whole run, best first.
    pub(super) finds: Vec<(Design, Measure)>,
    /// Of each generation's best survivor.
    pub(super) history: Vec<Measure>,
}

impl Measure {
    fn of(trials: &[Standing], straight_m: f64) -> Self {
        let mean = |value: fn(&Standing) -> f64| mean_and_spread(trials.iter().map(value)).0;
        let (progress, spread) = mean_and_spread(trials.iter().map(|trial| trial.distance_m / straight_m));
        let (top_speed_mps, wall_hits) =
            (mean(|trial| trial.top_speed_mps.into()), mean(|trial| trial.wall_hits.into()));
        Self { progress, spread, top_speed_mps, wall_hits }
    }
}

impl Tailor {
    /// Checks the settings, and lets the driver loose on a straight.
    pub fn new(settings: &Settings) -> Result<Self> {
        settings.check()?;
        let straight = Design::straight().circuit().ok_or(EvolveError::NothingValid(0))?;
        let trials = drive_all(&[(&straight, &settings.model, End::Seconds(TRIAL_S))], STRAIGHT_TRIALS, 0).remove(0);
        let Measure { progress: straight_m, top_speed_mps: straight_mps, .. } = Measure::of(&trials, 1.0);
        if straight_m < LEAST_STRAIGHT_M {
            let cause = format!("{} covers only {straight_m:.0} m of straight road in {TRIAL_S} s", settings.driver);
            return Err(EvolveError::Settings(cause + ", too little to make a track for"));
        }
        match settings.target {
            Target::Share(share) => check("the target", share, LEAST_TARGET..=1.0)?,
            Target::Metres(target_m) => {
                check(
                    "for this driver, the target in metres",
                    target_m,
                    (LEAST_TARGET * straight_m).ceil()..=straight_m.floor(),
                )?;
            }
        }
        let search = Cascade::new(Design::founder(settings.shape, settings.target.share(straight_m)), settings.seed);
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
        let scores: Vec<Vec<f64>> = measures.iter().map(|measure| fitnesses(measure)[..stages].into()).collect();
        self.history.push(measures[Cascade::<Design>::select(&scores)[0]].unwrap_or_default());

        let mut finds = std::mem::take(&mut self.finds);
        for (design, measure) in batch.iter().zip(measures) {
            let is_new = finds.iter().all(|(known, _)| known != design);
            finds.extend(measure.filter(|_| is_new).map(|measure| (design.clone(), measure)));
        }
        self.rank(&mut finds, NEAR);
        finds.truncate(MOST_FINDS);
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
        let mut finds: Vec<(Design, Measure)> =
            designs.into_iter().zip(measures).filter_map(|(design, measure)| Some((design, measure?))).collect();
        self.rank(&mut finds, NEAR);
        self.finds = finds;
        Ok(())
    }

    /// So far.
    pub fn generations_done(&self) -> u32 {
        self.history.len() as u32
    }

    /// Whether it has judged all the generations that were asked for.
    pub fn is_finished(&self) -> bool {
        self.generations_done() >= self.settings.generations
    }

    /// As a share.
    pub(super) fn target(&self) -> f64 {
        self.settings.target.share(self.straight_m)
    }

    /// The paper's three, with top speed as a share of that on a straight.
    pub(super) fn fitnesses(&self, measure: &Measure) -> [f64; 3] {
        [1.0 - (measure.progress - self.target()).abs(), measure.top_speed_mps / self.straight_mps, measure.spread]
    }

    /// What decides between tracks that are near the target. A product needs no weights.
    pub(super) fn merit(&self, measure: &Measure) -> f64 {
        let [nearness, speed, spread] = self.fitnesses(measure);
        if self.settings.is_progress_only { nearness } else { speed * spread }
    }

    /// First those within `near` of the target, by merit; then the rest, nearest first.
    pub(super) fn rank(&self, finds: &mut [(Design, Measure)], near: f64) {
        let key = |(_, measure): &(Design, Measure)| match (measure.progress - self.target()).abs() {
            miss if miss <= near => self.merit(measure),
            miss => -miss,
        };
        finds.sort_by(|a, b| key(b).total_cmp(&key(a)));
    }

    /// `None` for each invalid design.
    pub(super) fn measure(&self, designs: &[Design], trials: usize, round: u64) -> Vec<Option<Measure>> {
        let circuits: Vec<Option<Circuit>> = designs.par_iter().map(Design::circuit).collect();
        let entries: Vec<_> =
            circuits.iter().flatten().map(|circuit| (circuit, &self.settings.model, End::Seconds(TRIAL_S))).collect();
        let mut driven = drive_all(&entries, trials, trial_seed(self.settings.seed, round)).into_iter();
        let measure = |circuit: &Option<Circuit>| circuit.as_ref().and_then(|_| driven.next());
        circuits.iter().map(measure).map(|trials| Some(Measure::of(&trials?, self.straight_m))).collect()
    }

    pub(super) fn is_sound(&self) -> bool {
        let (survivors, finds) = (self.search.survivors(), self.finds.iter().map(|(design, _)| design));
        self.straight_m >= LEAST_STRAIGHT_M
            && self.straight_mps > 0.0
            && !survivors.is_empty()
            && survivors.iter().chain(finds).all(Design::is_sound)
    }
}
