//! `profile` and `characteristics`: the general driver is evolved until its results are the player's.

use hairpin_drive::{Model, Network};
use hairpin_evolve::{Cascade, Search, drive_all, trial_seed};
use hairpin_stats::mean_of;

use super::genome::Genome;
use crate::recorded_road::{Characteristics, RecordedRoad};
use crate::{FitError, Persona};

const GENERATIONS: u32 = 100;
/// The trials of each candidate in a generation, shared among the roads.
const TRIALS: usize = 3;
/// Every so often the best few are driven many times, since a few trials flatter the lucky.
const CHECKED_EVERY: u32 = 5;
const CHECKED: usize = 8;
const CHECK_TRIALS: usize = 48;
/// A profile that misses by less on every road is done.
const CLOSE_ENOUGH: f64 = 0.025;
/// What a hit costs, as a miss in progress. Without it, a driver who is too quick is slowed by breeding in a crash,
/// which ends differently in the two physics.
const HIT_COST: f64 = 0.02;

/// Evolves the general driver towards the player's results. Gives the network, and the generations that it took.
pub(crate) fn adapt(
    roads: &[RecordedRoad],
    is_cascaded: bool,
    seed: u64,
    go_on: &mut dyn FnMut(f64) -> bool,
) -> Result<(Network, u32), FitError> {
    let founder = founder(roads, seed);
    let mut search = Cascade::new(founder.clone(), seed);
    let mut best = founder;
    let mut best_miss = f64::INFINITY;
    for generation in 2..=GENERATIONS {
        let batch = search.ask();
        let measured = measure(&batch, roads, TRIALS, trial_seed(seed, (2 * generation).into()));
        search.tell(
            batch
                .into_iter()
                .zip(measured.iter().map(|own| fitnesses(own, roads, is_cascaded))),
        );
        if generation.is_multiple_of(CHECKED_EVERY) {
            let leaders = &search.survivors()[..CHECKED];
            let measured = measure(
                leaders,
                roads,
                CHECK_TRIALS,
                trial_seed(seed, (2 * generation + 1).into()),
            );
            for (genome, own) in leaders.iter().zip(&measured) {
                let [progress, spread, changes] = misses(own, roads);
                let miss = if is_cascaded {
                    progress + spread + 0.1 * changes
                } else {
                    progress
                };
                let miss = miss + 0.2 * HIT_COST * mean_hits(own);
                if miss < best_miss {
                    best_miss = miss;
                    best = genome.clone();
                }
            }
        }
        if best_miss < CLOSE_ENOUGH {
            return Ok((best.0, generation));
        }
        if !go_on(f64::from(generation) / f64::from(GENERATIONS)) {
            return Err(FitError::Stopped);
        }
    }
    Ok((best.0, GENERATIONS))
}

/// The first generation is the general driver with its sense of speed scaled, from 0.9 to 4 times. That slows it
/// evenly, which mutations of single weights are slow to find.
fn founder(roads: &[RecordedRoad], seed: u64) -> Genome {
    let general = Persona::general_network();
    let count = Cascade::<Genome>::POPULATION;
    let scaled = |index: usize| {
        let mut network = general.clone();
        network.hidden[0] = network.hidden[0].map(|weight| weight * 0.9 * (1.5 * index as f32 / count as f32).exp());
        Genome(network)
    };
    let genomes: Vec<Genome> = (0..count).map(scaled).collect();
    let scores: Vec<Vec<f64>> = measure(&genomes, roads, TRIALS, seed)
        .iter()
        .map(|own| fitnesses(own, roads, false))
        .collect();
    scaled(Cascade::<Genome>::select(&scores)[0])
}

/// The results of each genome on each road.
fn measure(genomes: &[Genome], roads: &[RecordedRoad], trials: usize, seed: u64) -> Vec<Vec<Characteristics>> {
    let models: Vec<Model> = genomes.iter().map(|genome| genome.0.clone().into()).collect();
    let entries = roads
        .iter()
        .flat_map(|road| models.iter().map(|model| (road.circuit, model, road.end())));
    let driven = drive_all(&entries.collect::<Vec<_>>(), trials.div_ceil(roads.len()), seed);
    let own = |index: usize| {
        driven
            .chunks(models.len())
            .map(|all| Characteristics::simulated(&all[index]))
            .collect()
    };
    (0..models.len()).map(own).collect()
}

/// How far a model misses the player, as shares: in progress on the worst road, in its spread on the roads that were
/// driven twice, and in changes of command.
fn misses(own: &[Characteristics], roads: &[RecordedRoad]) -> [f64; 3] {
    let pairs = || own.iter().zip(roads).map(|(own, road)| (own, road.player, road.drives));
    let progress = pairs().map(|(own, player, _)| (own.progress_m / player.progress_m - 1.0).abs());
    let spread = pairs()
        .filter(|pair| pair.2 > 1)
        .map(|(own, player, _)| (own.spread_m - player.spread_m).abs() / player.progress_m);
    let changes = pairs().map(|(own, player, _)| {
        ((own.command_changes + 1.0) / (player.command_changes + 1.0))
            .ln()
            .abs()
    });
    [progress.fold(0.0, f64::max), mean_of(spread), mean_of(changes)]
}

fn mean_hits(own: &[Characteristics]) -> f64 {
    mean_of(own.iter().map(|own| own.wall_hits))
}

fn fitnesses(own: &[Characteristics], roads: &[RecordedRoad], is_cascaded: bool) -> Vec<f64> {
    if is_cascaded {
        let [progress, spread, changes] = misses(own, roads);
        return vec![-progress - HIT_COST * mean_hits(own), -spread, -changes];
    }
    // The one fitness serves for all three stages.
    let squared = |(own, road): (&Characteristics, &RecordedRoad)| {
        (own.progress_m / road.player.progress_m - 1.0).powi(2) + (HIT_COST * own.wall_hits).powi(2)
    };
    vec![-own.iter().zip(roads).map(squared).sum::<f64>(); 3]
}
