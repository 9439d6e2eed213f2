//! `style`, by indirect inference: many styles drive the recorded roads in the fast simulator, and the one is chosen
//! whose habits are most like the player's. It matches what the car did, not how the controls were worked, so keys,
//! pads and wheels are all alike to it.

mod habits;
mod posterior;
mod stage;
mod traits;

use hairpin_drive::shared::TOP_SPEED_MPS;
use hairpin_drive::{Model, Style, Trace};
use hairpin_evolve::{mean_and_spread, trial_seed};
use hairpin_fast::LANES;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;
use rayon::prelude::*;

use crate::FitError;
use habits::Habits;
use stage::{Drive, Stage};
use traits::Traits;

const ROUNDS: u64 = 7;
/// The last rounds only wander about the answer, and are averaged.
const SETTLED_ROUNDS: u64 = 3;
const SAMPLES: usize = 8 * LANES;
/// Of all drives together.
const MOST_ROAD_M: f64 = 40_000.0;
/// A player who stays this far under the speeds of a like driver, beyond doubt, is holding back on straights.
const HOLDING_BACK: f64 = 0.95;

pub(crate) fn fit(traces: &[Trace], seed: u64, go_on: &mut dyn FnMut(f64) -> bool) -> Result<Style, FitError> {
    let staged = |top_speed_mps: f64| -> Vec<Stage> {
        traces.iter().map(|trace| Stage::new(trace, MOST_ROAD_M / traces.len() as f64, top_speed_mps)).collect()
    };
    let stages = staged(TOP_SPEED_MPS);
    let style = infer(&stages, TOP_SPEED_MPS, seed, &mut |done| go_on(0.5 * done))?;
    let own_mps = habits::top_speed_mps(stages.iter().map(|stage| &stage.recorded));
    let like_mps = drive(&stages, &[style; 2 * LANES], seed, |drives| habits::top_speed_mps(drives.iter()));
    let (like_mps, doubt_mps) = mean_and_spread(like_mps.into_iter());
    if own_mps > (HOLDING_BACK * like_mps).min(like_mps - 2.5 * doubt_mps) {
        return Ok(style);
    }
    let top_speed_mps = own_mps.max(5.0);
    infer(&staged(top_speed_mps), top_speed_mps, seed, &mut |done| go_on(0.5 + 0.5 * done))
}

fn infer(
    stages: &[Stage],
    top_speed_mps: f64,
    seed: u64,
    go_on: &mut dyn FnMut(f64) -> bool,
) -> Result<Style, FitError> {
    let observed = habits::of(stages.iter().map(|stage| (stage, &stage.recorded)));
    let (mut rng, mut centre, mut settled) = (ChaCha8Rng::seed_from_u64(seed), traits::typical(), Traits::zeros());
    for round in 0..ROUNDS {
        if !go_on(round as f64 / ROUNDS as f64) {
            return Err(FitError::Stopped);
        }
        let draw =
            |_| traits::held(centre + traits::SCATTER.map(|scatter| scatter * rng.sample::<f64, _>(StandardNormal)));
        let samples: Vec<Traits> = (0..SAMPLES).map(draw).collect();
        let styles: Vec<Style> = samples.iter().map(|sample| traits::style(sample, top_speed_mps)).collect();
        let simulated: Vec<Habits> =
            drive(stages, &styles, trial_seed(seed, round), |drives| habits::of(stages.iter().zip(drives)));
        centre = traits::held(posterior::step(&centre, &samples, &simulated, &observed).unwrap_or(centre));
        if round >= ROUNDS - SETTLED_ROUNDS {
            settled += centre / SETTLED_ROUNDS as f64;
        }
    }
    Ok(traits::style(&settled, top_speed_mps))
}

/// Each style drives every stage with luck of its own, and is summed up.
fn drive<T: Send>(stages: &[Stage], styles: &[Style], seed: u64, sum_up: impl Fn(&[Drive]) -> T + Sync) -> Vec<T> {
    let batch = |(number, styles): (usize, &[Style])| -> Vec<T> {
        let models: Vec<Model> = styles.iter().copied().map(Model::from).collect();
        let mut drives: Vec<Vec<Drive>> = vec![Vec::new(); models.len()];
        for (index, stage) in stages.iter().enumerate() {
            let seed = seed.wrapping_add(((number * stages.len() + index) * LANES) as u64);
            drives.iter_mut().zip(stage.drive(&models, seed)).for_each(|(own, drive)| own.push(drive));
        }
        drives.iter().map(|own| sum_up(own)).collect()
    };
    styles.par_chunks(LANES).enumerate().flat_map_iter(batch).collect()
}
