//! The best entropy of the genetic algorithm, beside its generation 0 and random sampling at the same budget.
//!
//! `cargo bench -p hairpin-evolve --bench quality -- [curvature] [speed] [RUNS]`; the seeds are 1 to RUNS.

use hairpin_evolve::{Evolution, EvolveError, Generation, Goal, Settings};

fn main() -> Result<(), EvolveError> {
    let arguments: Vec<String> = std::env::args().collect();
    let runs: u64 = arguments.iter().find_map(|word| word.parse().ok()).unwrap_or(10);
    let all = [("curvature", Goal::Curvature), ("speed", Goal::Speed)];
    let named: Vec<_> = all
        .into_iter()
        .filter(|(name, _)| arguments.iter().any(|word| word == name))
        .collect();
    println!("Means of {runs} runs, in bits. A run or generation with no valid circuit counts as zero.\n");
    println!("| entropy | points | generation 0 | random sampling | evolved | worst run | feasible, first | last |");
    println!("|---|---|---|---|---|---|---|---|");
    for (name, goal) in if named.is_empty() { all.into() } else { named } {
        for points in [5, 10, 15] {
            let batch = |is_random: bool| -> Result<Vec<[Generation; 2]>, EvolveError> {
                (1..=runs)
                    .map(|seed| first_and_last(Settings::new(goal, points, seed), is_random))
                    .collect()
            };
            let evolved = batch(false)?;
            let random = batch(true)?;
            println!(
                "| {name} | {points} | {:.2} | {:.2} | {:.2} | {:.2} | {:.1}% | {:.0}% |",
                mean(&evolved, |[first, _]| first.best_fitness),
                mean(&random, |[_, last]| last.best_fitness),
                mean(&evolved, |[_, last]| last.best_fitness),
                evolved
                    .iter()
                    .map(|[_, last]| last.best_fitness)
                    .fold(f64::INFINITY, f64::min),
                mean(&evolved, |[first, _]| 100.0 * first.feasible_share),
                mean(&evolved, |[_, last]| 100.0 * last.feasible_share),
            );
        }
    }
    Ok(())
}

fn first_and_last(mut settings: Settings, is_random: bool) -> Result<[Generation; 2], EvolveError> {
    settings.is_random = is_random;
    let mut evolution = Evolution::new(&settings)?;
    while !evolution.is_finished() {
        evolution.step();
    }
    Ok([0, settings.generations as usize].map(|number| evolution.history()[number].clone()))
}

fn mean(runs: &[[Generation; 2]], value: fn(&[Generation; 2]) -> f64) -> f64 {
    hairpin_stats::mean_of(runs.iter().map(value))
}
