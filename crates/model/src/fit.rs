//! From drives to a model, by any method.

use std::str::FromStr;

use hairpin_drive::{Model, Moment, STEP_S, Trace};
use hairpin_evolve::{drive_all, trial_seed};
use hairpin_levels::{Level, TEST_TRACKS};
use serde::Serialize;

use crate::course::{Characteristics, Course};
use crate::{neural, style};

/// A shorter drive is mostly its standing start.
const SHORTEST_DRIVE_S: f64 = 15.0;
const SHORTEST_DRIVE_M: f64 = 200.0;
/// More would slow a fit and hardly sharpen it.
const MOST_DRIVES: usize = 24;
const CHECK_TRIALS: usize = 32;

/// A way to model a player.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The human-like driver, with the player's line, braking and mistakes.
    Style,
    /// A network evolved to make the player's progress on each road.
    Profile,
    /// One evolved for progress, then its variance, then the number of changes of command.
    Characteristics,
    /// One trained to give the player's commands.
    Backprop,
    /// The player's command in the most similar moment.
    Nearest,
}

/// Why there is no model.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FitError {
    /// No drive shows enough.
    #[error(
        "too short to fit a driver to: a run needs {SHORTEST_DRIVE_S} s of driving and {SHORTEST_DRIVE_M} m of road, \
         and the longest has {time_s:.1} s and {distance_m:.0} m"
    )]
    TooShort {
        /// Of the longest drive.
        time_s: f64,
        /// Likewise.
        distance_m: f64,
    },
    /// It was asked to stop.
    #[error("stopped before the fit was done")]
    Stopped,
    /// A name that is not a method's.
    #[error("there is no method `{0}`")]
    UnknownMethod(String),
}

/// A model, and how like the player it is.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Fit {
    /// The result.
    #[serde(skip)]
    pub model: Model,
    /// For the methods that evolve.
    pub generations: Option<u32>,
    /// For `backprop`: the mean squared error of its outputs on what it was trained on.
    pub training_error: Option<f64>,
    /// One for each different road.
    pub roads: Vec<Road>,
    /// What was left out or assumed, as sentences.
    pub notes: Vec<String>,
}

/// The player and the model at the start of one road. The model drives in the fast simulator.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Road {
    /// How many times the player drove it.
    pub drives: usize,
    /// A trial's 35 s, or the shortest drive.
    pub time_s: f64,
    /// How far the player got in that time, on average.
    pub recorded_m: f64,
    /// And the model.
    pub modelled_m: f64,
    /// The standard deviation of the player's progress; zero for one drive.
    pub recorded_spread_m: f64,
    /// And the model's.
    pub modelled_spread_m: f64,
    /// How often the player's command changed, taken as on/off keys.
    pub recorded_changes: f64,
    /// And the model's; zero for `style`, which has no keys.
    pub modelled_changes: f64,
}

impl Method {
    /// The default first.
    pub const ALL: [Self; 5] = [Self::Style, Self::Profile, Self::Characteristics, Self::Backprop, Self::Nearest];

    /// As on the command line.
    pub fn name(self) -> &'static str {
        ["style", "profile", "characteristics", "backprop", "nearest"][self as usize]
    }
}

impl FromStr for Method {
    type Err = FitError;

    fn from_str(name: &str) -> Result<Self, FitError> {
        Self::ALL.into_iter().find(|method| method.name() == name).ok_or_else(|| FitError::UnknownMethod(name.into()))
    }
}

/// Runs on the current rayon pool. `go_on` hears the share that is done, and may stop the fit.
pub fn fit(method: Method, traces: Vec<Trace>, seed: u64, go_on: &mut dyn FnMut(f64) -> bool) -> Result<Fit, FitError> {
    let mut notes: Vec<String> = Vec::new();
    let traces = usable(traces, &mut notes)?;
    let courses = Course::all(&traces);
    let is_driven = |level: &Level| courses.iter().any(|course| *course.circuit == level.circuit);
    if method == Method::Profile && !Level::test_tracks().iter().all(is_driven) {
        notes.push(format!(
            "Progress is matched on the recorded roads; the test tracks are {}.",
            TEST_TRACKS.join(", ")
        ));
    }
    if method == Method::Characteristics && courses.iter().all(|course| course.drives < 2) {
        notes.push("No road was driven twice, so the variance of progress is not matched.".into());
    }
    let (model, generations, training_error) = match method {
        Method::Style => (style::fit(&traces, seed, go_on)?.into(), None, None),
        Method::Profile | Method::Characteristics => {
            let (network, generations) = neural::adapt(&courses, method == Method::Characteristics, seed, go_on)?;
            (network.into(), Some(generations), None)
        }
        Method::Backprop => {
            let (network, error) = neural::train(&traces, seed, go_on)?;
            (network.into(), None, Some(error))
        }
        Method::Nearest => (Model::Nearest(neural::remember(&traces)), None, None),
    };
    let entries: Vec<_> = courses.iter().map(|course| (course.circuit, &model, course.end())).collect();
    let driven = drive_all(&entries, CHECK_TRIALS, trial_seed(!seed, 0));
    let road = |(course, own): (&Course, Characteristics)| Road {
        drives: course.drives,
        time_s: course.time_s,
        recorded_m: course.player.progress_m,
        modelled_m: own.progress_m,
        recorded_spread_m: course.player.spread_m,
        modelled_spread_m: own.spread_m,
        recorded_changes: course.player.command_changes,
        modelled_changes: own.command_changes,
    };
    let roads = courses.iter().zip(driven.iter().map(|trials| Characteristics::simulated(trials))).map(road).collect();
    Ok(Fit { model, generations, training_error, roads, notes })
}

/// Standing still with no pedal pressed is not driving.
fn usable(mut traces: Vec<Trace>, notes: &mut Vec<String>) -> Result<Vec<Trace>, FitError> {
    let is_driving = |moment: &Moment| moment.view.speed_mps.abs() > 0.5 || moment.pedal.abs() > 0.05;
    traces.iter_mut().for_each(|trace| trace.moments.retain(is_driving));
    let extent = |trace: &Trace| {
        let furthest_m = trace.moments.iter().map(|moment| moment.view.distance_m).fold(0.0, f64::max);
        (trace.moments.len() as f64 * STEP_S, furthest_m)
    };
    let (time_s, distance_m) = traces.iter().map(extent).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    let count = traces.len();
    traces.retain(|trace| extent(trace).0 >= SHORTEST_DRIVE_S && extent(trace).1 >= SHORTEST_DRIVE_M);
    if traces.is_empty() {
        return Err(FitError::TooShort { time_s, distance_m });
    }
    if traces.len() < count {
        notes.push(format!("{} of the {count} runs were too short, and are left out.", count - traces.len()));
    }
    if traces.len() > MOST_DRIVES {
        notes.push(format!("Only the last {MOST_DRIVES} runs are used."));
        traces.drain(..traces.len() - MOST_DRIVES);
    }
    Ok(traces)
}
