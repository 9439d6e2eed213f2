//! The numbers that an experiment keeps of each kind of run. The first few of each are printed.

use std::path::Path;

use hairpin_evolve::{Goal, HISTORY_FILE, Outcome, Track, elites, personal};
use hairpin_experiment::Measured;
use hairpin_layout::ImportOptions;
use hairpin_levels::Level;

use crate::endless::EndlessRun;
use crate::error::{HeadlessError, Result};

const OUTLINE_STEPS: u32 = 200;

fn no_track() -> HeadlessError {
    HeadlessError::Failed("the search delivered no track".into())
}

pub fn drive(run: &EndlessRun) -> Measured {
    let segments = &run.segments;
    let skills: Vec<f64> = segments.iter().map(|segment| segment.skill).collect();
    let widths_m: Vec<f64> = segments.iter().map(|segment| segment.width_m).collect();
    let clean_count = segments.iter().filter(|segment| segment.is_clean()).count();
    let last = |values: &[f64]| values.last().copied().unwrap_or(f64::NAN);
    let mut measured = Measured::new([
        ("clean_share", clean_count as f64 / segments.len() as f64),
        ("last_width_m", last(&widths_m)),
        ("last_skill", last(&skills)),
        ("time_s", run.simulated_s),
        (
            "wall_hits",
            segments.iter().map(|segment| segment.wall_hits as f64).sum(),
        ),
        ("resets", segments.iter().map(|segment| f64::from(segment.resets)).sum()),
    ]);
    let numbers = (1..=segments.len()).map(|number| number as f64).collect();
    measured.curves = vec![
        ("segment".into(), numbers),
        ("skill".into(), skills),
        ("width_m".into(), widths_m),
    ];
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
    let best = outcome.tracks.first().ok_or_else(no_track)?;
    let front = if goal == Goal::Pareto {
        &outcome.tracks[..]
    } else {
        &outcome.tracks[..1]
    };
    let highest = |value: fn(&Track) -> f64| front.iter().map(value).fold(0.0, f64::max);
    let measured = Measured::new([
        ("fitness", best.fitness),
        ("curvature_entropy", highest(|track| track.curvature_entropy)),
        ("speed_entropy", highest(|track| track.speed_entropy)),
        ("length_m", best.length_m),
    ]);
    let columns = ["generation", "best_fitness", "mean_fitness", "feasible_share"];
    let mut measured = with_search_files(measured, folder, &columns, &best.file)?;
    let (_, feasible_shares) = &measured.curves[3];
    if let Some(first) = feasible_shares.first() {
        measured.measures.push(("feasible_at_first".into(), *first));
    }
    if let Some(last) = feasible_shares.last() {
        measured.measures.push(("feasible_at_last".into(), *last));
    }
    Ok(measured)
}

pub fn elites(outcome: &elites::Outcome, folder: &Path) -> Result<Measured> {
    let best = outcome.tracks.first().ok_or_else(no_track)?;
    let measured = Measured::new([
        ("coverage", outcome.coverage),
        ("qd_score", outcome.qd_score),
        ("retested_qd_score", outcome.retested_qd_score),
        ("retested_coverage", outcome.retested_coverage),
        ("fitness", best.fitness),
    ]);
    with_search_files(
        measured,
        folder,
        &["evaluations", "coverage", "qd_score", "best_fitness"],
        &best.file,
    )
}

pub fn personal(outcome: &personal::Outcome, folder: &Path) -> Result<Measured> {
    let best = outcome.tracks.first().ok_or_else(no_track)?;
    let measured = Measured::new([
        ("progress", best.progress),
        ("progress_spread", best.progress_spread),
        ("top_speed_mps", best.top_speed_mps),
        ("target", outcome.target),
        ("wall_hits", best.wall_hits),
        ("curvature_entropy", best.curvature_entropy),
    ]);
    with_search_files(
        measured,
        folder,
        &["generation", "progress_fitness", "top_speed_mps", "progress_spread"],
        &best.file,
    )
}

/// Adds these columns of a search's history, and the outline of its best track.
fn with_search_files(measured: Measured, folder: &Path, columns: &[&str], best_file: &str) -> Result<Measured> {
    let best = Level::open(&folder.join(best_file), &ImportOptions::default())?;
    let measured = measured.with_history(&folder.join(HISTORY_FILE), columns)?;
    Ok(with_outline(measured, &best))
}

fn with_outline(mut measured: Measured, level: &Level) -> Measured {
    let points_m = level.circuit.outline_m(OUTLINE_STEPS);
    measured.outline_m = points_m
        .iter()
        .map(|point_m| point_m.round().as_vec2().into())
        .collect();
    measured
}
