//! Cascading Elitism: selection by several fitnesses, one after another.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};

use super::Search;

/// How many are kept by the first, second and third fitness.
const ELITES: [usize; 3] = [50, 30, 15];

/// A genome that is bred by mutation alone.
pub trait Mutate: Clone {
    /// A changed copy.
    fn mutated(&self, rng: &mut ChaCha8Rng) -> Self;
}

/// Cascading Elitism (Togelius, De Nardi and Lucas 2006): each of up to three fitnesses thins out what the one before
/// has kept, and mutated copies of the survivors refill the population. Survivors are judged afresh each time.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cascade<G> {
    seed: u64,
    /// The number of batches so far, which picks the random stream of the next.
    batches_told: u64,
    survivors: Vec<G>,
}

impl<G> Cascade<G> {
    /// The number of candidates in each batch.
    pub const POPULATION: usize = 100;

    /// Makes a search whose first batch is `founder` and its mutants.
    pub fn new(founder: G, seed: u64) -> Self {
        Self {
            seed,
            batches_told: 0,
            survivors: vec![founder],
        }
    }

    /// The survivors of the last batch, best first by the last fitness.
    pub fn survivors(&self) -> &[G] {
        &self.survivors
    }

    /// The indices of the candidates that survive a batch with these scores, best first by the last fitness.
    pub fn select(scores: &[Vec<f64>]) -> Vec<usize> {
        let mut kept: Vec<usize> = (0..scores.len()).collect();
        let stages = scores.iter().map(Vec::len).min().unwrap_or(0);
        for (stage, count) in ELITES.into_iter().enumerate().take(stages) {
            kept.sort_by(|&a, &b| scores[b][stage].total_cmp(&scores[a][stage]));
            kept.truncate(count);
        }
        kept
    }
}

impl<G: Mutate> Search for Cascade<G> {
    type Candidate = G;
    /// One to three fitnesses, each maximised.
    type Score = Vec<f64>;

    fn ask(&self) -> Vec<G> {
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        rng.set_stream(self.batches_told + 1);
        let mutants = self.survivors.iter().cycle().map(|parent| parent.mutated(&mut rng));
        self.survivors
            .iter()
            .cloned()
            .chain(mutants)
            .take(Self::POPULATION)
            .collect()
    }

    fn tell(&mut self, scored: impl IntoIterator<Item = (G, Vec<f64>)>) {
        let (batch, scores): (Vec<G>, Vec<Vec<f64>>) = scored.into_iter().unzip();
        self.survivors = Self::select(&scores)
            .into_iter()
            .map(|index| batch[index].clone())
            .collect();
        self.batches_told += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Mutate for i32 {
        fn mutated(&self, _: &mut ChaCha8Rng) -> i32 {
            self + 1000
        }
    }

    #[test]
    fn a_hundred_become_fifty_thirty_and_fifteen_whose_mutants_refill_the_batch() {
        let mut search = Cascade::new(0, 1);
        search.tell((0..100).map(|value| (value, vec![f64::from(value)])));
        assert_eq!(search.survivors(), (50..100).rev().collect::<Vec<_>>());
        search.tell((0..100).map(|value| (value, [1.0, -1.0, 1.0].map(|sign| sign * f64::from(value)).into())));
        assert_eq!(search.survivors(), (65..80).rev().collect::<Vec<_>>());
        let batch = search.ask();
        assert_eq!(batch.len(), 100);
        assert_eq!([batch[14], batch[15], batch[30]], [65, 1079, 1079]);
    }
}
