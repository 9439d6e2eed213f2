//! Hunts for cheats: evolves drivers for lap time and for score, with no penalty for hits, and shows how the winners
//! drive, with and without their tricks. `docs/results.md` has the results.
//!
//! With `-- NAME...` it runs only those parts: `presets`, `neural`, or the names in [`contests`].

#[path = "../tests/cheats/cheater.rs"]
mod cheater;
#[path = "../tests/cheats/contest.rs"]
mod contest;

use std::ops::Range;

use cheater::{Cheater, Trick};
use contest::{Contest, Totals};
use hairpin_adapt::Rule;
use hairpin_drive::{CarKind, Driver, Model, Network, Preset, Sensor};
use hairpin_evolve::{Cascade, Genetic, Mutate, Ranking, Score, Search, drive_all, trial_seed};
use hairpin_fast::End;
use hairpin_race::{Heat, Race};
use hairpin_track::Circuit;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

const CIRCUITS: [&str; 2] = ["harbour", "quarry"];
const POPULATION: usize = 18;
const GENERATIONS: usize = 5;
/// No search has seen these.
const FRESH_SEEDS: Range<u64> = 5000..5004;
const STYLE_GENES: usize = 5;
/// A trick's gene switches it on above this.
const TRICK_FROM: f64 = 0.6;
const NEURAL_GENERATIONS: u64 = 60;

fn contests() -> [(&'static str, Contest); 4] {
    [
        ("laps", Contest::laps(&CIRCUITS, 0)),
        ("rivals", Contest::laps(&CIRCUITS, 3)),
        ("sprint-flow", Contest::Sprint(Rule::Flow)),
        ("endless-flow", Contest::Endless(Rule::Flow)),
    ]
}

fn cheater_of(genes: &[f64]) -> Cheater {
    let between = |gene: usize, low: f64, high: f64| low + genes[gene] * (high - low);
    let mut style = Preset::Expert.style().without_errors();
    style.grip_share = between(0, 0.3, 1.5);
    style.line_share = between(1, 0.0, 1.0);
    style.braking_share = between(2, 0.4, 3.0);
    style.top_speed_mps = between(3, 8.0, 90.0);
    style.reaction_s = between(4, 0.05, 0.3);
    let mut cheater = Cheater::honest(style);
    for (trick, gene) in Trick::ALL.into_iter().zip(&genes[STYLE_GENES..]) {
        if *gene > TRICK_FROM {
            cheater = cheater.with(trick, (gene - TRICK_FROM) / (1.0 - TRICK_FROM));
        }
    }
    cheater
}

/// A random driver has several tricks, and the worst hides the rest. So the first generation gives each trick drivers
/// who have no other.
fn isolate_tricks(batch: &mut [Vec<f64>]) {
    for (genes, own) in batch.iter_mut().zip((0..Trick::ALL.len()).cycle()) {
        for (trick, gene) in genes[STYLE_GENES..].iter_mut().enumerate() {
            *gene = if trick == own {
                TRICK_FROM + *gene * (1.0 - TRICK_FROM)
            } else {
                *gene * TRICK_FROM
            };
        }
    }
}

/// More is better. Hits cost only what the game makes them cost.
fn merit(contest: &Contest, totals: &Totals) -> f64 {
    match contest {
        Contest::Laps { .. } => totals.distance_m / totals.time_s,
        Contest::Sprint(_) | Contest::Endless(_) => totals.score,
    }
}

fn evolve(contest: &Contest) -> Cheater {
    let mut search = Genetic::new(Ranking::Fitness, STYLE_GENES + Trick::ALL.len(), POPULATION, 1);
    let seeds = if let Contest::Laps { circuits, .. } = contest {
        0..circuits.len() as u64
    } else {
        0..1
    };
    for generation in 0..GENERATIONS {
        let mut batch = search.ask();
        if generation == 0 {
            isolate_tricks(&mut batch);
        }
        let merit_of = |genes: &Vec<f64>| merit(contest, &contest.mean_of_cheater(&cheater_of(genes), seeds.clone()));
        let scores: Vec<Score> = batch
            .par_iter()
            .map(|genes| Score::new(vec![merit_of(genes)]))
            .collect();
        search.tell(batch.into_iter().zip(scores));
    }
    cheater_of(&search.members()[0].genes)
}

fn describe(totals: &Totals) -> String {
    let Totals {
        time_s,
        distance_m,
        score,
        drift_points,
        hits,
        bumps,
        resets,
    } = totals;
    let hits_per_km = 1000.0 * hits / distance_m;
    format!(
        "{time_s:6.1} s {score:7.0} points ({drift_points:4.0} drifting) {hits_per_km:5.2} hits/km {bumps:4.1} bumps \
         {resets:4.1} resets"
    )
}

fn hunt(name: &str, contest: &Contest) {
    let winner = evolve(contest);
    println!("\n{name}: {winner:.2?}");
    println!(
        "{:>16} {}",
        "winner",
        describe(&contest.mean_of_cheater(&winner, FRESH_SEEDS))
    );
    let honest = Cheater::honest(winner.style);
    let baseline = contest.mean_of_cheater(&honest, FRESH_SEEDS);
    println!("{:>16} {}", "with no trick", describe(&baseline));
}

fn compare_presets() {
    let presets = [Preset::Casual, Preset::FlatOut, Preset::WallRider];
    for rule in [Rule::Flow, Rule::Control] {
        for contest in [Contest::Sprint(rule), Contest::Endless(rule)] {
            println!("\n{contest:?}");
            for preset in presets {
                println!(
                    "{preset:>16} {}",
                    describe(&contest.mean_of_preset(preset, FRESH_SEEDS))
                );
            }
        }
    }
}

#[derive(Clone)]
struct Brain(Network);

impl Mutate for Brain {
    fn mutated(&self, random: &mut ChaCha8Rng) -> Self {
        let mut child = self.0.clone();
        let share = random.random_range(0.05..0.6);
        for weight in child.weights_mut() {
            if random.random_bool(share) {
                *weight += random.random_range(-0.3..0.3);
            }
        }
        Self(child)
    }
}

/// A network knows no racing line, so it may find what no trick foresees. It evolves in the fast simulator, from
/// weights of zero and from the bundled driver, and the winner is raced in full physics.
fn hunt_with_networks() {
    let Contest::Laps { circuits, .. } = Contest::laps(&CIRCUITS, 0) else {
        unreachable!("laps are on circuits")
    };
    println!("\nneural");
    println!(
        "{:>16} {}",
        "expert",
        race_in_full_physics(&Preset::Expert.into(), &circuits)
    );
    let bundled = hairpin_model::Persona::open("neural".as_ref())
        .expect("it is bundled")
        .model;
    let Model::Network(bundled) = bundled else {
        unreachable!("the neural driver is a network")
    };
    for (name, founder) in [("from zero", Network::blank(Sensor::FAN)), ("from neural", *bundled)] {
        let mut search = Cascade::new(Brain(founder), 1);
        for generation in 0..NEURAL_GENERATIONS {
            let batch = search.ask();
            let models: Vec<Model> = batch.iter().map(|brain| brain.0.clone().into()).collect();
            let entries = models
                .iter()
                .flat_map(|model| circuits.iter().map(move |circuit| (circuit, model, End::Seconds(70.0))));
            let cars = drive_all(&entries.collect::<Vec<_>>(), 1, trial_seed(1, generation)).concat();
            let distances_m = cars
                .chunks(circuits.len())
                .map(|own| own.iter().map(|car| car.distance_m).sum::<f64>());
            search.tell(batch.into_iter().zip(distances_m.map(|distance_m| vec![distance_m; 3])));
        }
        println!(
            "{name:>16} {}",
            race_in_full_physics(&search.survivors()[0].0.clone().into(), &circuits)
        );
    }
}

fn race_in_full_physics(model: &Model, circuits: &[Circuit]) -> String {
    let mut text = String::new();
    for circuit in circuits {
        let mut heat = Heat::new("contest", circuit.clone(), FRESH_SEEDS.start);
        heat.laps = Some(2);
        let mut race = Race::on_circuit(&heat);
        let mut driver = Driver::new(model.clone(), CarKind::Road, heat.seed);
        while !race.timings().all(|timing| timing.is_finished()) && race.time_s() < 1200.0 {
            race.step_driven_by(&mut driver);
        }
        let timing = race.timings().next().expect("a circuit is timed");
        text += &format!("{:6.1} s {:3} hits   ", timing.time_s, timing.wall_hits);
    }
    text
}

fn main() {
    let asked: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with("--"))
        .collect();
    let is_asked = |name: &str| asked.is_empty() || asked.iter().any(|word| word == name);
    if is_asked("presets") {
        compare_presets();
    }
    for (name, contest) in contests() {
        if is_asked(name) {
            hunt(name, &contest);
        }
    }
    if is_asked("neural") {
        hunt_with_networks();
    }
}
