//! Selection, crossover and mutation, on genes from 0 to 1.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::Member;

const CROSSOVER_PROBABILITY: f64 = 0.9;
/// The probability that any one gene mutates.
const MUTATION_PROBABILITY: f64 = 0.1;
/// The usual value (Deb and others 2002): the mean step is 1/22 of a gene's range.
const DISTRIBUTION_INDEX: f64 = 20.0;

/// Two children of parents from `ranked`, which is best first and not empty.
pub(super) fn children(ranked: &[Member], rng: &mut ChaCha8Rng) -> [Vec<f64>; 2] {
    let mut first = tournament(ranked, rng).genes.clone();
    let mut second = tournament(ranked, rng).genes.clone();
    if first.len() > 1 && rng.random_bool(CROSSOVER_PROBABILITY) {
        let cut = rng.random_range(1..first.len());
        first[cut..].swap_with_slice(&mut second[cut..]);
    }
    for gene in first.iter_mut().chain(&mut second) {
        if rng.random_bool(MUTATION_PROBABILITY) {
            *gene = mutated(*gene, rng.random());
        }
    }
    [first, second]
}

fn tournament<'a>(ranked: &'a [Member], rng: &mut ChaCha8Rng) -> &'a Member {
    let first = rng.random_range(0..ranked.len());
    let second = rng.random_range(0..ranked.len());
    &ranked[first.min(second)]
}

/// Polynomial mutation, as the inverse of its distribution at `chance`.
fn mutated(gene: f64, chance: f64) -> f64 {
    let step = 1.0 - (2.0 * chance.min(1.0 - chance)).powf((DISTRIBUTION_INDEX + 1.0).recip());
    (gene + step.copysign(chance - 0.5)).clamp(0.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mutation_is_even_handed_and_has_the_mean_step_of_its_closed_form() {
        let steps: Vec<f64> = (0..10_000)
            .map(|index| mutated(0.5, (f64::from(index) + 0.5) / 1e4) - 0.5)
            .collect();
        assert!(steps.iter().sum::<f64>().abs() < 1e-9);
        let mean_step = hairpin_stats::mean_of(steps.iter().map(|step| step.abs()));
        assert!((mean_step - 1.0 / (DISTRIBUTION_INDEX + 2.0)).abs() < 1e-4);
        assert_eq!(mutated(0.01, 0.0), 0.0);
        assert_eq!(mutated(0.99, 1.0), 1.0);
    }
}
