//! Breeding the candidates of MAP-Elites from its archive.

use hairpin_generate::Genome;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::circuit_archive::Find;
use super::{Entry, Settings};

/// The candidates in a batch, which is all mutants or all crosses.
pub(super) const BATCH: u32 = 10;
/// One batch in this many is of crosses, which land far from both parents and seldom beat an elite.
const BATCHES_PER_CROSS: u32 = 5;
/// The intensity of a mutation is drawn on a log scale, from this to [`MAX_INTENSITY`].
const MIN_INTENSITY: f64 = 0.5;
const MAX_INTENSITY: f64 = 1.5;
const NEIGHBOURS: usize = 5;
const TOURNAMENT: usize = 2;

type Elite<T> = ([usize; 2], Entry<T>);

/// The candidate with this number: random while there are no elites, and none if its operator fails.
pub(super) fn breed(number: u32, elites: &[Elite<Find>], settings: &Settings) -> Option<Genome> {
    let mut random = stream(settings, number, 0);
    let seed = random.random();
    let intensity = MIN_INTENSITY * (MAX_INTENSITY / MIN_INTENSITY).powf(random.random());
    if settings.is_random {
        return Genome::random(settings.genome, seed).ok();
    }
    let mut parent = || {
        let cell = [0, 1].map(|_| random.random_range(0..settings.side));
        winner_near(cell, elites, &mut random).map(|(_, elite)| &elite.item.genome)
    };
    match parent() {
        None => Genome::random(settings.genome, seed).ok(),
        Some(first) if (number / BATCH).is_multiple_of(BATCHES_PER_CROSS) => {
            first.crossed(parent()?, settings.crossover, seed).ok()
        }
        Some(first) => Some(first.mutated(intensity, seed)),
    }
}

/// A tournament among the elites nearest to a cell. Empty cells send the search to the rim of what is known, and a
/// tournament of the whole archive would give up coverage for fitness.
fn winner_near<'a, T>(cell: [usize; 2], elites: &'a [Elite<T>], random: &mut ChaCha8Rng) -> Option<&'a Elite<T>> {
    let mut near: Vec<_> = elites.iter().collect();
    let distance_key = |own: [usize; 2]| (own[0].abs_diff(cell[0]).pow(2) + own[1].abs_diff(cell[1]).pow(2), own);
    if near.len() > NEIGHBOURS {
        near.select_nth_unstable_by_key(NEIGHBOURS, |elite| distance_key(elite.0));
        near.truncate(NEIGHBOURS);
    }
    near.sort_unstable_by_key(|elite| distance_key(elite.0));
    (0..TOURNAMENT)
        .filter_map(|_| near.choose(random).copied())
        .max_by(|a, b| a.1.fitness.total_cmp(&b.1.fitness))
}

/// The seed of a candidate's race. Its first race is number 1.
pub(super) fn race_seed(settings: &Settings, number: u32, race: u32) -> u64 {
    stream(settings, number, race).random()
}

/// Each use has a stream of its own, so no generator has to be saved or shared between threads.
fn stream(settings: &Settings, number: u32, purpose: u32) -> ChaCha8Rng {
    let mut random = ChaCha8Rng::seed_from_u64(settings.seed);
    random.set_stream(u64::from(purpose) << 32 | u64::from(number));
    random
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parent_is_one_of_the_five_nearest_elites_with_the_odds_of_a_tournament_of_two() {
        let elite = |row: usize| {
            (
                [0, row],
                Entry {
                    fitness: row as f64,
                    measures: [0.0; 2],
                    item: (),
                },
            )
        };
        let elites: Vec<_> = (0..20).rev().map(elite).collect();
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let mut wins = [0.0; 20];
        for _ in 0..10_000 {
            wins[winner_near([9, 0], &elites, &mut random).unwrap().0[1]] += 1e-4;
        }
        for (row, share) in wins.into_iter().enumerate() {
            let among_worst = |count: usize| (count.min(5) as f64 / 5.0).powi(2);
            assert!(
                (share - (among_worst(row + 1) - among_worst(row))).abs() < 0.015,
                "{wins:?}"
            );
        }
        assert!(winner_near([0, 0], &elites[..0], &mut random).is_none());
    }
}
