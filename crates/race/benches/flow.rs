//! How well `flow` holds simulated drivers at its target, and what it costs.
//!
//! With `-- FIRST_SEED COUNT` it uses other seeds. With `-- --fit FILE` it writes the rows for `scripts/fit-flow.py`.

#[path = "../tests/flow/field.rs"]
mod field;

use std::time::{Duration, Instant};

use field::*;
use hairpin_adapt::{Challenge, Designer, Rule, Tuning};
use hairpin_drive::{CarKind, Preset, Style};
use hairpin_race::Finished;
use hairpin_track::TurnRoom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Fitting and tuning use seeds below this, and the figures those from it.
const FIRST_FRESH_SEED: u64 = 5000;

/// Drivers along and a little beyond the presets, with hands, judgement and daring each straying from the rest.
fn write_rows(path: &str) -> std::io::Result<()> {
    let all = runs(0..300, |seed| {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let (level, stray): (f64, f64) = (random.random_range(-0.1..1.1), [0.1, 0.35, 0.9][seed as usize % 3]);
        let [hands, eyes, daring, line] = [(); 4].map(|()| level + stray * random.random_range(-1.0..1.0));
        let [hands, eyes, line] = [hands, eyes, line].map(|place| place.clamp(-0.15, 1.15));
        let challenge =
            [Challenge::Normal, Challenge::Relaxed, Challenge::Normal, Challenge::Intense][seed as usize % 4];
        run(Rule::Flow, challenge, seed, &[(blend([hands, hands, eyes, eyes, daring.clamp(-0.8, 1.5), line]), 120)])
    });
    let lines = all.iter().flatten().map(|finished| serde_json::json!({ "segment": finished }).to_string() + "\n");
    std::fs::write(path, lines.collect::<String>())
}

fn print_row(name: &str, runs: &[Vec<Finished>]) {
    let predicted = |finished: &Finished| finished.estimate.map_or(0.0, |estimate| estimate.clean_chance);
    println!(
        "{name:22} clean {:.3}, predicted {:.3} (off target by {:.3}), width {:4.1} m, skill {:.2}, entropy {:.2}",
        clean_share(runs, 15..50),
        mean(runs, 15..50, predicted),
        mean(runs, 15..50, |finished| (predicted(finished) - 0.85).abs()),
        mean(runs, 15..50, |finished| finished.outcome.segment.width_m),
        mean(runs, 49..50, |finished| finished.skill),
        entropy(runs),
    );
}

fn print_cost(run: &[Finished]) {
    let mut costs: Vec<Duration> = Vec::new();
    for seed in 0..100 {
        let mut designer = Designer::new(Rule::Flow, &Tuning::default(), CarKind::Road.grip_mps2(), seed);
        for finished in run {
            let began = Instant::now();
            std::hint::black_box((
                designer.next_segment(TurnRoom::at_heading(0.0)),
                designer.observe(&finished.outcome),
            ));
            costs.push(began.elapsed());
        }
    }
    costs.sort();
    println!(
        "an update and a choice: median {:.1?}, 99th percentile {:.1?}",
        costs[costs.len() / 2],
        costs[costs.len() * 99 / 100]
    );
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let seeds = match &arguments[..] {
        [flag, path] if flag == "--fit" => return Ok(write_rows(path)?),
        [first, count] => first.parse()?..first.parse::<u64>()? + count.parse::<u64>()?,
        _ => FIRST_FRESH_SEED..FIRST_FRESH_SEED + 100,
    };
    let flow = |challenge: Challenge, stints: &[(Style, usize)]| {
        runs(seeds.clone(), |seed| run(Rule::Flow, challenge, seed, stints))
    };
    let mut ranked: Vec<[f64; 2]> = Vec::new();
    for preset in Preset::ALL {
        let all = flow(Challenge::Normal, &[(preset.style(), 50)]);
        print_row(preset.name(), &all);
        ranked.extend(all.iter().map(|run| [f64::from(preset as u8), run[49].skill]));
    }
    println!("Spearman over single runs: {:.3}", spearman(&ranked));
    let mixed = runs(seeds.clone(), |seed| run(Rule::Flow, Challenge::Normal, seed, &[(at_random(seed), 50)]));
    print_row("drawn at random", &mixed);
    for (name, style) in [
        ("precise but reckless", precise_but_reckless()),
        ("sloppy but slow", sloppy_but_slow()),
        ("careful crawler", careful_crawler()),
    ] {
        print_row(name, &flow(Challenge::Normal, &[(style, 50)]));
    }
    for challenge in [Challenge::Relaxed, Challenge::Intense] {
        let shares = [Preset::Novice, Preset::Expert]
            .map(|preset| clean_share(&flow(challenge, &[(preset.style(), 50)]), 15..50));
        println!("{challenge:?}: novice and expert clean {shares:.3?}");
    }
    for [before, after] in [[Preset::Expert, Preset::Novice], [Preset::Novice, Preset::Expert]] {
        let all = flow(Challenge::Normal, &[(before.style(), 40), (after.style(), 40)]);
        let shares: Vec<f64> = (40..80).step_by(5).map(|first| clean_share(&all, first..first + 5)).collect();
        println!("{before} then {after}, in fives after the swap: {shares:.2?}");
    }
    print_cost(&mixed[0]);
    Ok(())
}
