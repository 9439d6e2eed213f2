//! Breeding with a person as the fitness. Each operator is tried until it gives a circuit that can be raced.

use hairpin_generate::{Crossover, GenerateError, Genome, Method};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const ATTEMPTS: usize = 60;
const CROSSING_CHANCE: f64 = 0.6;
/// A cross is mutated only slightly, since it differs from its parents already.
const INTENSITY_AFTER_CROSSING: f64 = 0.3;

/// The first valid genome that `make` gives, or else its last.
fn first_valid(seed: u64, mut make: impl FnMut(u64) -> Result<Genome, GenerateError>) -> Result<Genome, GenerateError> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    for _ in 1..ATTEMPTS {
        if let Ok(genome) = make(random.random())
            && genome.circuit().is_ok()
        {
            return Ok(genome);
        }
    }
    make(random.random())
}

/// A random genome, like those that a search starts with.
pub fn stranger(method: Method, seed: u64) -> Result<Genome, GenerateError> {
    first_valid(seed, |seed| Genome::random(method, seed))
}

/// A mutant of `parent`, made by [`Genome::mutated`].
pub fn mutant(parent: &Genome, intensity: f64, seed: u64) -> Genome {
    first_valid(seed, |seed| Ok(parent.mutated(intensity, seed))).unwrap_or_else(|_| parent.clone())
}

/// A cross of two parents, made by [`Genome::crossed`].
pub fn child(first: &Genome, second: &Genome, how: Crossover, seed: u64) -> Result<Genome, GenerateError> {
    first_valid(seed, |seed| first.crossed(second, how, seed))
}

/// Breeds `count` genomes. The best of `rated` comes first, unchanged. The rest have parents drawn by the square of
/// their stars, or are random genomes of `method` if nothing is rated.
pub fn next_generation(rated: &[(Genome, u8)], method: Method, count: usize, seed: u64) -> Vec<Genome> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let best = rated
        .iter()
        .max_by_key(|(_, stars)| *stars)
        .map(|(genome, _)| genome.clone());
    let offspring = (0..count).filter_map(|_| offspring(rated, method, &mut random));
    best.into_iter().chain(offspring).take(count).collect()
}

fn offspring(rated: &[(Genome, u8)], method: Method, random: &mut ChaCha8Rng) -> Option<Genome> {
    let Some([first, second]) = parents(rated, random) else {
        return stranger(method, random.random()).ok();
    };
    let how = *Crossover::ALL.choose(random)?;
    let is_crossed = first != second && random.random_bool(CROSSING_CHANCE);
    if is_crossed
        && let Ok(cross) = child(first, second, how, random.random())
        && cross.circuit().is_ok()
    {
        return Some(mutant(&cross, INTENSITY_AFTER_CROSSING, random.random()));
    }
    Some(mutant(first, 1.0, random.random()))
}

/// Draws two parents, which may be the same. `None` if nothing has a star.
fn parents<'a>(rated: &'a [(Genome, u8)], random: &mut ChaCha8Rng) -> Option<[&'a Genome; 2]> {
    let weight = |(_, stars): &(Genome, u8)| u32::from(*stars).pow(2);
    let (first, _) = rated.choose_weighted(random, weight).ok()?;
    let (second, _) = rated.choose_weighted(random, weight).ok()?;
    Some([first, second])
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
            hairpin_stats::mean_of(shown.iter().map(length_m))
        };
        assert!(
            bred_m(1.0) > 1.5 * bred_m(-1.0),
            "{} against {}",
            bred_m(1.0),
            bred_m(-1.0)
        );
    }
}
