//! MAP-Elites against random sampling, what a run costs, and how the genomes and crossovers compare.
//!
//! `cargo bench -p hairpin-evolve --bench elites -- [cost|grid|operators] [EVALUATIONS] [SEEDS]`

use std::error::Error;
use std::time::Instant;

use cpu_time::ProcessTime;
use hairpin_evolve::elites::{Boundaries, Outcome, Settings, run};
use hairpin_generate::{Crossover, Method};
use hairpin_stats::mean_and_deviation;
use hairpin_store::resident_mb;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The first seed that is measured. The search was tuned on lower seeds.
const FIRST_SEED: u32 = 11;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .collect();
    let number = |index: usize, default: u32| arguments.get(index).map_or(Ok(default), |text| text.parse());
    let evaluations = number(1, 10_000)?;
    let seeds = number(2, 5)?;
    let is_wanted = |table: &str| arguments.first().is_none_or(|wanted| wanted == table);
    println!("{evaluations} evaluations; mean ± standard deviation over {seeds} seeds from {FIRST_SEED}\n");
    println!(
        "| run | coverage % | retested | QD score | retested | CPU s | wall s | most MB |\n|---|---|---|---|---|---|---|---|"
    );
    let row = |name: &str, change: &dyn Fn(&mut Settings)| -> Result<()> {
        let figures_of = |seed: u32| {
            let mut settings = Settings::new((FIRST_SEED + seed).into());
            settings.evaluations = evaluations;
            change(&mut settings);
            figures(&settings)
        };
        let runs: Vec<[f64; 7]> = (0..seeds).map(figures_of).collect::<Result<_>>()?;
        let columns: Vec<String> = (0..7)
            .map(|column| spread(runs.iter().map(|run| run[column]).collect()))
            .collect();
        println!("| {name} | {} |", columns.join(" | "));
        Ok(())
    };
    if is_wanted("cost") {
        row("the defaults", &|_| ())?;
    }
    if is_wanted("grid") {
        for (name, is_random) in [("grid", false), ("grid, random", true)] {
            row(name, &|settings| {
                settings.archive = Boundaries::Grid;
                settings.is_random = is_random;
            })?;
        }
    }
    if is_wanted("operators") {
        for crossover in Crossover::ALL {
            row(&format!("voronoi, {}", crossover.name()), &|settings| {
                on_common_grid(settings, Method::Voronoi);
                settings.crossover = crossover;
            })?;
        }
        row("voronoi, random", &|settings| {
            on_common_grid(settings, Method::Voronoi);
            settings.is_random = true;
        })?;
        for genome in [Method::Hull, Method::Polar] {
            row(genome.name(), &|settings| on_common_grid(settings, genome))?;
        }
    }
    Ok(())
}

/// Each genome has an embedding of its own, so only features with fixed ranges can compare them.
fn on_common_grid(settings: &mut Settings, genome: Method) {
    settings.genome = genome;
    settings.archive = Boundaries::Grid;
    settings.descriptors[0] = "length_m".into();
    settings.ranges = Some([[300.0, 3300.0], [1.0, 4.0]]);
}

fn figures(settings: &Settings) -> Result<[f64; 7]> {
    let folder = tempfile::tempdir()?;
    let mut peak_mb = 0.0_f64;
    let mut watch = || peak_mb = peak_mb.max(resident_mb().unwrap_or(0.0));
    let cpu = ProcessTime::now();
    let wall = Instant::now();
    let outcome = run(settings, folder.path(), |_, _| watch(), || false)?;
    let cpu_s = cpu.elapsed().as_secs_f64();
    let wall_s = wall.elapsed().as_secs_f64();
    watch();
    let Outcome {
        coverage,
        retested_coverage,
        qd_score,
        retested_qd_score,
        ..
    } = outcome;
    Ok([
        100.0 * coverage,
        100.0 * retested_coverage,
        qd_score,
        retested_qd_score,
        cpu_s,
        wall_s,
        peak_mb,
    ])
}

fn spread(values: Vec<f64>) -> String {
    let (mean, deviation) = mean_and_deviation(values);
    format!("{mean:.1} ± {deviation:.1}")
}
