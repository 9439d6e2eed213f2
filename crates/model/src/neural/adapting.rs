//! `profile` and `characteristics`: the general driver is evolved until its results are the player's.

use hairpin_drive::{Model, Network};
use hairpin_evolve::{Cascade, Search, drive_all, mean_and_spread, trial_seed};

use super::Brain;
use crate::course::{Characteristics, Course};
use crate::{FitError, Persona};

const GENERATIONS: u32 = 100;
/// Of each candidate in a generation, shared among the roads.
const TRIALS: usize = 3;
/// Every so often the best few are driven many times, since a few trials flatter the lucky.
const CHECKED_EVERY: u32 = 5;
const CHECKED: usize = 8;
const CHECK_TRIALS: usize = 48;
/// A profile that misses by less on every road is done.
const CLOSE_ENOUGH: f64 = 0.025;
/// As a miss in progress. Without it, a driver who is too quick is slowed by breeding in a crash, which ends differently
/// in the two physics.
const HIT_COST: f64 = 0.02;

/// The network, and the generations that it took.
pub(crate) fn adapt(
    courses: &[Course],
    is_cascaded: bool,
    seed: u64,
    go_on: &mut dyn FnMut(f64) -> bool,
) -> Result<(Network, u32), FitError> {
    let founder = founder(courses, seed);
    let (mut search, mut best) = (Cascade::new(founder.clone(), seed), (f64::INFINITY, founder));
    for generation in 2..=GENERATIONS {
        let batch = search.ask();
        let measured = measure(&batch, courses, TRIALS, trial_seed(seed, (2 * generation).into()));
        search.tell(batch.into_iter().zip(measured.iter().map(|own| fitnesses(own, courses, is_cascaded))));
        if generation.is_multiple_of(CHECKED_EVERY) {
            let leaders = &search.survivors()[..CHECKED];
            let measured = measure(leaders, courses, CHECK_TRIALS, trial_seed(seed, (2 * generation + 1).into()));
            for (brain, own) in leaders.iter().zip(&measured) {
                let [progress, spread, changes] = misses(own, courses);
                let miss = if is_cascaded { progress + spread + 0.1 * changes } else { progress };
                let miss = miss + 0.2 * HIT_COST * mean_hits(own);
                best = if miss < best.0 { (miss, brain.clone()) } else { best };
            }
        }
        if best.0 < CLOSE_ENOUGH {
            return Ok((best.1.0, generation));
        }
        if !go_on(f64::from(generation) / f64::from(GENERATIONS)) {
            return Err(FitError::Stopped);
        }
    }
    Ok((best.1.0, GENERATIONS))
}

/// The first generation is the general driver with its sense of speed scaled, from 0.9 to 4 times. That slows it evenly,
/// which mutations of single weights are slow to find.
fn founder(courses: &[Course], seed: u64) -> Brain {
    let (general, count) = (Persona::general_network(), Cascade::<Brain>::POPULATION);
    let scaled = |index: usize| {
        let mut network = general.clone();
        network.hidden[0] = network.hidden[0].map(|weight| weight * 0.9 * (1.5 * index as f32 / count as f32).exp());
        Brain(network)
    };
    let brains: Vec<Brain> = (0..count).map(scaled).collect();
    let scores: Vec<Vec<f64>> =
        measure(&brains, courses, TRIALS, seed).iter().map(|own| fitnesses(own, courses, false)).collect();
    scaled(Cascade::<Brain>::select(&scores)[0])
}

/// Each brain on each course.
fn measure(brains: &[Brain], courses: &[Course], trials: usize, seed: u64) -> Vec<Vec<Characteristics>> {
    let models: Vec<Model> = brains.iter().map(|brain| brain.0.clone().into()).collect();
    let entries = courses.iter().flat_map(|course| models.iter().map(|model| (course.circuit, model, course.end())));
    let driven = drive_all(&entries.collect::<Vec<_>>(), trials.div_ceil(courses.len()), seed);
    let own = |index: usize| driven.chunks(models.len()).map(|all| Characteristics::simulated(&all[index])).collect();
    (0..models.len()).map(own).collect()
}

/// As shares: of progress on the worst road, of its spread on the roads that were driven twice, and of the changes.
fn misses(own: &[Characteristics], courses: &[Course]) -> [f64; 3] {
    let pairs = || own.iter().zip(courses).map(|(own, course)| (own, course.player, course.drives));
    let progress = pairs().map(|(own, player, _)| (own.progress_m / player.progress_m - 1.0).abs());
    let spread = pairs()
        .filter(|pair| pair.2 > 1)
        .map(|(own, player, _)| (own.spread_m - player.spread_m).abs() / player.progress_m);
    let changes =
        pairs().map(|(own, player, _)| ((own.command_changes + 1.0) / (player.command_changes + 1.0)).ln().abs());
    [progress.fold(0.0, f64::max), mean_and_spread(spread).0, mean_and_spread(changes).0]
}

fn mean_hits(own: &[Characteristics]) -> f64 {
    mean_and_spread(own.iter().map(|own| own.wall_hits)).0
}

fn fitnesses(own: &[Characteristics], courses: &[Course], is_cascaded: bool) -> Vec<f64> {
    if is_cascaded {
        let [progress, spread, changes] = misses(own, courses);
        return vec![-progress - HIT_COST * mean_hits(own), -spread, -changes];
    }
    // The one fitness serves for all three stages.
    let squared = |(own, course): (&Characteristics, &Course)| {
        (own.progress_m / course.player.progress_m - 1.0).powi(2) + (HIT_COST * own.wall_hits).powi(2)
    };
    vec![-own.iter().zip(courses).map(squared).sum::<f64>(); 3]
}
