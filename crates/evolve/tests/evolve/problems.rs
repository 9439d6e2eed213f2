//! The genetic algorithm and NSGA-II on problems with known answers.

use std::f64::consts::PI;

use hairpin_evolve::{Genetic, Ranking, Score, Search};

fn solved(mut search: Genetic, generations: u32, objectives: impl Fn(&[f64]) -> Vec<f64>) -> Vec<Vec<f64>> {
    for _ in 0..generations {
        let scored = search
            .ask()
            .into_iter()
            .map(|genes| (Score::new(objectives(&genes)), genes));
        search.tell(scored.map(|(score, genes)| (genes, score)));
    }
    search
        .members()
        .iter()
        .map(|member| member.score.objectives.clone())
        .collect()
}

/// Zitzler, Deb and Thiele 2000, with 30 variables: minimise `x` and `g * shape(x, g)`. The front is where `g` is 1.
fn check_zdt(shape: fn(f64, f64) -> f64) {
    let negated = |genes: &[f64]| {
        let g = 1.0 + 9.0 * genes[1..].iter().sum::<f64>() / 29.0;
        vec![-genes[0], -g * shape(genes[0], g)]
    };
    let found = solved(Genetic::new(Ranking::Pareto, 30, 100, 1), 500, negated);
    let mut front: Vec<[f64; 2]> = Vec::new();
    for x in (0..=2000).map(|step| f64::from(step) / 2000.0) {
        if front.last().is_none_or(|last| shape(x, 1.0) < last[1]) {
            front.push([x, shape(x, 1.0)]);
        }
    }
    let apart = |ideal: &[f64; 2], own: &Vec<f64>| (ideal[0] + own[0]).hypot(ideal[1] + own[1]);
    let off_front = found
        .iter()
        .map(|own| front.iter().map(|ideal| apart(ideal, own)).fold(f64::MAX, f64::min));
    let uncovered = front
        .iter()
        .map(|ideal| found.iter().map(|own| apart(ideal, own)).fold(f64::MAX, f64::min));
    let convergence = off_front.sum::<f64>() / 100.0;
    let coverage = uncovered.sum::<f64>() / front.len() as f64;
    assert!(
        convergence < 0.01 && coverage < 0.01,
        "{convergence} from the front, which is {coverage} from them"
    );
}

#[test]
fn nsga_2_finds_the_convex_front_of_zdt_1() {
    check_zdt(|x, g| 1.0 - (x / g).sqrt());
}

#[test]
fn nsga_2_finds_the_concave_front_of_zdt_2() {
    check_zdt(|x, g| 1.0 - (x / g).powi(2));
}

#[test]
fn nsga_2_finds_all_five_parts_of_zdt_3() {
    check_zdt(|x, g| 1.0 - (x / g).sqrt() - x / g * (10.0 * PI * x).sin());
}

#[test]
fn breeding_finds_the_top_of_a_bowl_and_sampling_does_not() {
    let bowl = |genes: &[f64]| vec![-genes.iter().map(|gene| (gene - 0.3).powi(2)).sum::<f64>()];
    let search = Genetic::new(Ranking::Fitness, 12, 50, 1);
    assert_eq!(search.ask(), search.ask());
    assert!(solved(search.clone(), 100, bowl)[0][0] > -1e-3);
    assert!(solved(search.without_breeding(), 100, bowl)[0][0] < -0.05);
}
