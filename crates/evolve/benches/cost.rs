//! What the paper's largest run costs, checkpoints and report included, on one thread and on two.
//!
//! `cargo bench -p hairpin-evolve --bench cost`

use std::error::Error;
use std::time::Instant;

use cpu_time::ProcessTime;
use hairpin_evolve::{Goal, Settings, run};
use hairpin_store::resident_mb;

fn main() -> Result<(), Box<dyn Error>> {
    println!("NSGA-II, 15 points, a population of 150, 300 generations\n");
    println!("| seed | threads | CPU s | wall s | most MB |\n|---|---|---|---|---|");
    for seed in 1..=3 {
        for threads in [1, 2] {
            let folder = tempfile::tempdir()?;
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
            let mut peak_mb = 0.0_f64;
            let watch = |_| peak_mb = peak_mb.max(resident_mb().unwrap_or(0.0));
            let cpu = ProcessTime::now();
            let wall = Instant::now();
            pool.install(|| run(&Settings::new(Goal::Pareto, 15, seed), folder.path(), watch, || false))?;
            let cpu_s = cpu.elapsed().as_secs_f64();
            let wall_s = wall.elapsed().as_secs_f64();
            println!("| {seed} | {threads} | {cpu_s:.2} | {wall_s:.2} | {peak_mb:.0} |");
        }
    }
    Ok(())
}
