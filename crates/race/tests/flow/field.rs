//! Simulated drivers beyond the presets, and runs of them under `flow`.

use std::ops::Range;

use hairpin_adapt::{Challenge, Rule};
use hairpin_drive::{Driver, Preset, Style};
use hairpin_race::{Event, Finished, Race, Setup};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

/// Each value is a place from the novice's (0) to the expert's (1): reaction, steering noise, speed error,
/// braking error, grip used and width used.
pub fn blend(places: [f64; 6]) -> Style {
    let (mut style, best) = (Preset::Novice.style(), Preset::Expert.style());
    let fields: [(&mut f64, f64); 6] = [
        (&mut style.reaction_s, best.reaction_s),
        (&mut style.steering_noise, best.steering_noise),
        (&mut style.speed_error, best.speed_error),
        (&mut style.braking_error_s, best.braking_error_s),
        (&mut style.grip_share, best.grip_share),
        (&mut style.line_share, best.line_share),
    ];
    for ((value, best), place) in fields.into_iter().zip(places) {
        *value += (best - *value) * place;
    }
    style
}

/// Each parameter is drawn on its own.
pub fn at_random(seed: u64) -> Style {
    blend(ChaCha8Rng::seed_from_u64(seed).random())
}

/// An expert's hands and line, a novice's judgement, and all of the grip.
pub fn precise_but_reckless() -> Style {
    blend([1.0, 1.0, 0.0, 0.0, 1.45, 1.0])
}

/// A novice's hands and line, an expert's judgement, and 40% of the grip.
pub fn sloppy_but_slow() -> Style {
    blend([0.0, 0.0, 1.0, 1.0, -0.75, 0.0])
}

/// An expert who keeps to the middle and uses 15% of the grip.
pub fn careful_crawler() -> Style {
    blend([1.0, 1.0, 1.0, 1.0, -1.67, -0.4])
}

/// Each driver in turn takes the wheel for a number of segments.
pub fn run(rule: Rule, challenge: Challenge, seed: u64, stints: &[(Style, usize)]) -> Vec<Finished> {
    let mut setup = Setup::new(rule, seed);
    setup.challenge = challenge;
    let (mut race, mut finished, mut until) = (Race::endless(&setup), Vec::new(), 0);
    for (style, segments) in stints {
        let mut driver = Driver::new(*style, setup.car, seed);
        until += segments;
        while finished.len() < until {
            race.step_driven_by(&mut driver);
            let events = race.events().iter();
            finished.extend(
                events.filter_map(|event| if let Event::Finished(one) = event { Some((**one).clone()) } else { None }),
            );
        }
    }
    finished
}

pub fn runs(seeds: Range<u64>, one: impl Fn(u64) -> Vec<Finished> + Sync + Send) -> Vec<Vec<Finished>> {
    seeds.into_par_iter().map(one).collect()
}

/// Over the segments of all runs with these indices.
pub fn mean(runs: &[Vec<Finished>], indices: Range<usize>, value: impl Fn(&Finished) -> f64) -> f64 {
    runs.iter().flat_map(|run| &run[indices.clone()]).map(value).sum::<f64>() / (runs.len() * indices.len()) as f64
}

pub fn clean_share(runs: &[Vec<Finished>], indices: Range<usize>) -> f64 {
    mean(runs, indices, |finished| f64::from(finished.outcome.is_clean()))
}

pub fn entropy(runs: &[Vec<Finished>]) -> f64 {
    let each =
        runs.iter().map(|run| hairpin_track::curvature_entropy(run.iter().map(|finished| &finished.outcome.segment)));
    each.sum::<f64>() / runs.len() as f64
}

/// Pearson's correlation of ranks, with ties given their mean rank.
pub fn spearman(pairs: &[[f64; 2]]) -> f64 {
    let rank = |pair: &[f64; 2], side: usize| {
        pairs.iter().map(|other| pair[side].total_cmp(&other[side]) as i8 as f64).sum::<f64>()
    };
    let ranks: Vec<[f64; 2]> = pairs.iter().map(|pair| [rank(pair, 0), rank(pair, 1)]).collect();
    let product = |one: usize, other: usize| ranks.iter().map(|pair| pair[one] * pair[other]).sum::<f64>();
    product(0, 1) / (product(0, 0) * product(1, 1)).sqrt()
}
