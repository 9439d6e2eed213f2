//! The numbers that an experiment keeps of each kind of run. The first few of each are printed.

use std::path::Path;

use anyhow::{Context, Result};
use hairpin_evolve::{Goal, HISTORY_FILE, Outcome, Track, elites, personal};
use hairpin_experiment::Measured;
use hairpin_layout::ImportOptions;
use hairpin_levels::Level;

use crate::cli::runs::{Row, Run};

const OUTLINE_STEPS: u32 = 200;
const NO_TRACK: &str = "the search delivered no track";

pub fn drive(run: &Run) -> Measured {
    let column = |value: fn(&Row) -> f64| run.segments.iter().map(value).collect::<Vec<f64>>();
    let total = |value: fn(&Row) -> f64| column(value).iter().sum::<f64>();
    let (skills, widths_m) = (column(|row| row.skill), column(|row| row.width_m));
    let last = |values: &[f64]| values.last().copied().unwrap_or(f64::NAN);
    let mut measured = Measured::new([
        ("clean_share", total(|row| row.is_clean().into()) / run.segments.len() as f64),
        ("last_width_m", last(&widths_m)),
        ("last_skill", last(&skills)),
        ("time_s", run.simulated_s),
        ("wall_hits", total(|row| row.wall_hits as f64)),
        ("resets", total(|row| row.resets.into())),
    ]);
    let numbers = (1..=run.segments.len()).map(|number| number as f64).collect();
    measured.curves = vec![("segment".into(), numbers), ("skill".into(), skills), ("width_m".into(), widths_m)];
    measured
}

pub fn level(level: &Level) -> Measured {
    let metrics = level.metrics();
    let measures = [
        ("curvature_entropy", metrics.curvature_entropy),
        ("min_radius_m", metrics.min_radius_m),
        ("length_m", metrics.length_m),
    ];
    with_outline(Measured::new(measures), level)
}

pub fn genetic(outcome: &Outcome, goal: Goal, folder: &Path) -> Result<Measured> {
    let best = outcome.tracks.first().context(NO_TRACK)?;
    let front = if goal == Goal::Pareto { &outcome.tracks[..] } else { &outcome.tracks[..1] };
    let highest = |value: fn(&Track) -> f64| front.iter().map(value).fold(0.0, f64::max);
    let measured = Measured::new([
        ("fitness", best.fitness),
        ("curvature_entropy", highest(|track| track.curvature_entropy)),
        ("speed_entropy", highest(|track| track.speed_entropy)),
        ("length_m", best.length_m),
    ]);
    let columns = ["generation", "best_fitness", "mean_fitness", "feasible_share"];
    let mut measured = of_search(measured, folder, &columns, &best.file)?;
    let feasible: &[f64] = &measured.curves[3].1;
    let ends = [("feasible_at_first", feasible.first()), ("feasible_at_last", feasible.last())];
    measured.measures.extend(ends.into_iter().filter_map(|(name, share)| Some((name.into(), *share?))));
    Ok(measured)
}

pub fn elites(outcome: &elites::Outcome, folder: &Path) -> Result<Measured> {
    let best = outcome.tracks.first().context(NO_TRACK)?;
    let measured = Measured::new([
        ("coverage", outcome.coverage),
        ("qd_score", outcome.qd_score),
        ("retested_qd_score", outcome.retested_qd_score),
        ("retested_coverage", outcome.retested_coverage),
        ("fitness", best.fitness),
    ]);
    of_search(measured, folder, &["evaluations", "coverage", "qd_score", "best_fitness"], &best.file)
}

pub fn personal(outcome: &personal::Outcome, folder: &Path) -> Result<Measured> {
    let best = outcome.tracks.first().context(NO_TRACK)?;
    let measured = Measured::new([
        ("progress", best.progress),
        ("progress_spread", best.progress_spread),
        ("top_speed_mps", best.top_speed_mps),
        ("target", outcome.target),
        ("wall_hits", best.wall_hits),
        ("curvature_entropy", best.curvature_entropy),
    ]);
    of_search(measured, folder, &["generation", "progress_fitness", "top_speed_mps", "progress_spread"], &best.file)
}

fn of_search(measured: Measured, folder: &Path, columns: &[&str], best_file: &str) -> Result<Measured> {
    let best = Level::open(&folder.join(best_file), &ImportOptions::default())?;
    Ok(with_outline(measured.with_history(&folder.join(HISTORY_FILE), columns)?, &best))
}

fn with_outline(mut measured: Measured, level: &Level) -> Measured {
    let points_m = level.circuit.outline_m(OUTLINE_STEPS);
    measured.outline_m = points_m.iter().map(|point_m| point_m.round().as_vec2().into()).collect();
    measured
}
