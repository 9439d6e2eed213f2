//! Where candidates come from.

use hairpin_generate::Genome;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::atlas::Find;
use super::{Entry, Settings};

/// A batch is all mutants or all crosses, in turn.
pub(super) const BATCH: u32 = 10;
const INTENSITY: f64 = 1.0;

/// The candidate with this number: random while there are no elites, and none if its operator fails.
pub(super) fn breed(number: u32, elites: &[([usize; 2], Entry<Find>)], settings: &Settings) -> Option<Genome> {
    let mut random = stream(settings, number, 0);
    let seed = random.random();
    let mut parent = || elites.choose(&mut random).map(|(_, elite)| &elite.item.genome);
    match parent().filter(|_| !settings.is_random) {
        None => Genome::random(settings.genome, seed).ok(),
        Some(first) if (number / BATCH).is_multiple_of(2) => Some(first.mutated(INTENSITY, seed)),
        Some(first) => first.crossed(parent()?, settings.crossover, seed).ok(),
    }
}

/// For a candidate's first race, its second, and so on.
pub(super) fn race_seed(settings: &Settings, number: u32, race: u32) -> u64 {
    stream(settings, number, race).random()
}

/// Each use has a stream of its own, so no generator has to be saved or shared between threads.
fn stream(settings: &Settings, number: u32, purpose: u32) -> ChaCha8Rng {
    let mut random = ChaCha8Rng::seed_from_u64(settings.seed);
    random.set_stream(u64::from(purpose) << 32 | u64::from(number));
    random
}
