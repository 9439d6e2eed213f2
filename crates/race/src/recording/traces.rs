//! A recording as what a player model may know of it.

use std::path::Path;

use hairpin_drive::{CarKind, Moment, RIBBON_START_M, Trace};
use hairpin_store::StoreError;
use hairpin_track::{Circuit, Road, Segment, Stretch};

use super::format::Entry;
use super::read::read_entries;
use crate::weather::Climate;

#[derive(Default)]
struct Run {
    car: CarKind,
    circuit: Option<Circuit>,
    /// The segments that were finished, on an endless road.
    segments: Vec<Segment>,
    moments: Vec<Moment>,
    climate: Climate,
    /// Whether the run has been rewound or met rain, after which it says nothing of how a player drives in the dry.
    is_spoilt: bool,
}

/// One trace for each run that covered any known road, and a warning if the file is cut off or has other physics.
pub fn read_traces(path: &Path) -> Result<(Vec<Trace>, Option<String>), StoreError> {
    let mut runs: Vec<Run> = Vec::new();
    let recording = read_entries(path, |entry| match (entry, runs.last_mut()) {
        (Entry::Run { setup, .. }, _) => runs.push(Run {
            car: setup.car,
            climate: Climate {
                conditions: setup.conditions,
                seed: setup.seed,
            },
            ..Run::default()
        }),
        (Entry::Heat { heat, .. }, _) => runs.push(Run {
            car: heat.car,
            climate: Climate {
                conditions: heat.conditions,
                seed: heat.seed,
            },
            circuit: Some(heat.circuit),
            ..Run::default()
        }),
        (Entry::Rewind {}, Some(run)) => run.is_spoilt = true,
        (Entry::Step(step), Some(run)) => {
            run.is_spoilt |= run.climate.sky(step.distance_m).rain > 0.0;
            if !run.is_spoilt {
                run.moments.push(step.moment());
            }
        }
        (Entry::Segment(finished), Some(run)) => run.segments.push(finished.outcome.segment),
        _ => {}
    })?;
    let invalid = |cause: String| StoreError::invalid(path, None, cause);
    if let Some(other) = runs.iter().find(|run| run.car != CarKind::Road) {
        return Err(invalid(format!(
            "it was made with the {} car, but drivers are fitted to the road car",
            other.car
        )));
    }
    let is_any_spoilt = runs.iter().any(|run| run.is_spoilt);
    let traces = runs
        .into_iter()
        .filter_map(|run| run.trace().transpose())
        .collect::<Result<_, _>>()
        .map_err(invalid)?;
    let mut warnings = recording.warnings(path);
    if is_any_spoilt {
        warnings.push(format!(
            "{}: what was driven after rain began, or after a rewind, is left out",
            path.display()
        ));
    }
    let warning = if warnings.is_empty() {
        None
    } else {
        Some(warnings.join("; "))
    };
    Ok((traces, warning))
}

impl Run {
    fn trace(mut self) -> Result<Option<Trace>, String> {
        let is_sound = |moment: &Moment| {
            let view = moment.view;
            view.distance_m.abs() < 1e9 && view.lateral_m.abs() < 1e4 && view.speed_mps.abs() < 300.0
        };
        if let Some(index) = self.moments.iter().position(|moment| !is_sound(moment)) {
            return Err(format!(
                "step {} of a run has a place or speed that no car could have",
                index + 1
            ));
        }
        let circuit = match (self.circuit.take(), self.moments.first(), self.segments.split_first()) {
            (Some(circuit), Some(_), _) => circuit,
            (None, Some(first), Some((opening, rest))) => {
                // Refuses absurd numbers before a road is built of them.
                Circuit::new(self.segments.iter().map(Stretch::of).collect())?;
                let mut road = Road::new(*opening);
                for segment in rest {
                    road.push(*segment);
                }
                let start_m = first.view.distance_m - RIBBON_START_M;
                let end_m = road.ends_m().1;
                self.moments.truncate(
                    self.moments
                        .iter()
                        .take_while(|moment| moment.view.distance_m < end_m)
                        .count(),
                );
                for moment in &mut self.moments {
                    moment.view.distance_m -= start_m;
                }
                road.ribbon_from(start_m)?
            }
            _ => return Ok(None),
        };
        Ok(Some(Trace {
            circuit,
            moments: self.moments,
        }))
    }
}
