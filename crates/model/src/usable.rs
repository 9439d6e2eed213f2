//! Which of a player's drives, and which parts of them, a fit can use.

use hairpin_drive::{Moment, STEP_S, Trace};

use crate::error::{FitError, MIN_DRIVE_M, MIN_DRIVE_S};

/// The most drives that are used. More would slow a fit and hardly sharpen it.
const MAX_DRIVES: usize = 24;

/// The drives that are long enough, without the moments of standing still with no pedal pressed. Adds a note for any
/// that are left out.
pub(crate) fn usable(mut traces: Vec<Trace>, notes: &mut Vec<String>) -> Result<Vec<Trace>, FitError> {
    let is_driving = |moment: &Moment| moment.view.speed_mps.abs() > 0.5 || moment.pedal.abs() > 0.05;
    for trace in traces.iter_mut() {
        trace.moments.retain(is_driving);
    }
    let extent = |trace: &Trace| {
        let furthest_m = trace
            .moments
            .iter()
            .map(|moment| moment.view.distance_m)
            .fold(0.0, f64::max);
        (trace.moments.len() as f64 * STEP_S, furthest_m)
    };
    let (time_s, distance_m) = traces
        .iter()
        .map(extent)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap_or_default();
    let count = traces.len();
    traces.retain(|trace| extent(trace).0 >= MIN_DRIVE_S && extent(trace).1 >= MIN_DRIVE_M);
    if traces.is_empty() {
        return Err(FitError::TooShort { time_s, distance_m });
    }
    if traces.len() < count {
        notes.push(format!(
            "{} of the {count} runs were too short, and are left out.",
            count - traces.len()
        ));
    }
    if traces.len() > MAX_DRIVES {
        notes.push(format!("Only the last {MAX_DRIVES} runs are used."));
        traces.drain(..traces.len() - MAX_DRIVES);
    }
    Ok(traces)
}
