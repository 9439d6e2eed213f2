//! Embeds generated Voronoi circuits. The outlines and points go to standard output as JSON, for
//! `scripts/compare-umap.py`, and the costs to standard error.

use std::error::Error;
use std::io::{BufWriter, Write, stdout};

use cpu_time::ProcessTime;
use hairpin_embed::{Umap, outline, trustworthiness, tsne};
use hairpin_generate::{Method, Options, generate};
use serde_json::json;

const FITTED: usize = 1000;
const UNSEEN: usize = 300;
const SEEDS: u64 = 3;

fn main() -> Result<(), Box<dyn Error>> {
    let mut circuits = Vec::new();
    for seed in 0..(FITTED + UNSEEN) as u64 {
        let mut options = Options::default();
        // From 1 to 2.5 km, since size is part of an outline.
        options.length_m = 1000.0 + 1500.0 * (seed as f64 * std::f64::consts::SQRT_2).fract();
        circuits.push(generate(Method::Voronoi, &options, seed)?.1);
    }
    let outlines: Vec<_> = timed("outline", circuits.len(), || circuits.iter().map(outline).collect());
    let (fitted, unseen) = outlines.split_at(FITTED);
    let mut runs = Vec::new();
    for seed in 0..SEEDS {
        let umap = timed("fit", 1, || Umap::fit(fitted, seed));
        let placed: Vec<_> = timed("place", UNSEEN, || unseen.iter().map(|item| umap.place(item)).collect());
        let tsne = timed("tsne", 1, || tsne(fitted, seed));
        eprintln!("saved: {} kB", serde_json::to_string(&umap)?.len() / 1000);
        eprintln!("trustworthiness: {:.4}", trustworthiness(fitted, umap.points(), 15));
        runs.push(json!({ "fitted": umap.points(), "unseen": placed, "tsne": tsne }));
    }
    let mut output = BufWriter::new(stdout());
    serde_json::to_writer(
        &mut output,
        &json!({ "fitted": fitted, "unseen": unseen, "runs": runs }),
    )?;
    Ok(output.flush()?)
}

fn timed<T>(name: &str, calls: usize, work: impl FnOnce() -> T) -> T {
    let start = ProcessTime::now();
    let result = work();
    eprintln!(
        "{name}: {:.3} ms of CPU a call",
        1e3 * start.elapsed().as_secs_f64() / calls as f64
    );
    result
}
