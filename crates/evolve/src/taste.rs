//! Breeding with a person as the fitness. Each operator is tried until it gives a circuit that can be raced.

use hairpin_generate::{Crossover, GenerateError, Genome, Method};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const ATTEMPTS: usize = 60;
const CROSSING_CHANCE: f64 = 0.6;

/// The first valid genome that `make` gives, or else its last.
fn persist(seed: u64, mut make: impl FnMut(u64) -> Result<Genome, GenerateError>) -> Result<Genome, GenerateError> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let valid = (1..ATTEMPTS).find_map(|_| make(random.random()).ok().filter(|genome| genome.circuit().is_ok()));
    valid.map_or_else(|| make(random.random()), Ok)
}

/// A random genome, as a search starts with.
pub fn stranger(method: Method, seed: u64) -> Result<Genome, GenerateError> {
    persist(seed, |seed| Genome::random(method, seed))
}

/// See [`Genome::mutated`].
pub fn mutant(parent: &Genome, intensity: f64, seed: u64) -> Genome {
    persist(seed, |seed| Ok(parent.mutated(intensity, seed))).unwrap_or_else(|_| parent.clone())
}

/// See [`Genome::crossed`].
pub fn child(first: &Genome, second: &Genome, how: Crossover, seed: u64) -> Result<Genome, GenerateError> {
    persist(seed, |seed| first.crossed(second, how, seed))
}

/// The best of `rated` comes first, unchanged. The rest have parents drawn by the square of their stars, or, if
/// nothing is rated, are strangers of `method`.
pub fn next_generation(rated: &[(Genome, u8)], method: Method, count: usize, seed: u64) -> Vec<Genome> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let best = rated.iter().max_by_key(|(_, stars)| *stars).map(|(genome, _)| genome.clone());
    let offspring = (0..count).filter_map(|_| {
        let parents = [(); 2].map(|()| rated.choose_weighted(&mut random, |(_, stars)| u32::from(*stars).pow(2)).ok());
        let [Some((first, _)), Some((second, _))] = parents else { return stranger(method, random.random()).ok() };
        let how = *Crossover::ALL.choose(&mut random)?;
        let is_crossed = first != second && random.random_bool(CROSSING_CHANCE);
        let crossed = is_crossed.then(|| child(first, second, how, random.random()).ok()).flatten();
        let crossed = crossed.filter(|genome| genome.circuit().is_ok());
        Some(mutant(crossed.as_ref().unwrap_or(first), if crossed.is_some() { 0.3 } else { 1.0 }, random.random()))
    });
    best.into_iter().chain(offspring).take(count).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn generations_follow_a_taste_for_long_laps_or_for_short_ones() {
        let length_m = |genome: &Genome| genome.circuit().unwrap().length_m();
        let bred_m = |sign: f64| {
            let mut shown = next_generation(&[], Method::Voronoi, 8, 1);
            for seed in 2..10 {
                shown.sort_by(|a, b| (sign * length_m(b)).total_cmp(&(sign * length_m(a))));
                let rated: Vec<(Genome, u8)> = shown.into_iter().zip([5, 3, 1]).collect();
                shown = next_generation(&rated, Method::Voronoi, 8, seed);
                assert!(shown.len() == 8 && shown[0] == rated[0].0);
            }
            shown.iter().map(length_m).sum::<f64>() / 8.0
        };
        assert!(bred_m(1.0) > 1.5 * bred_m(-1.0), "{} against {}", bred_m(1.0), bred_m(-1.0));
    }
}
