//! From drives to a model, by any method.

use std::str::FromStr;

use hairpin_drive::{Model, Trace};
use hairpin_evolve::{drive_all, trial_seed};
use hairpin_levels::{Level, TEST_TRACKS};
use serde::Serialize;

use crate::course::{Characteristics, Course};
use crate::error::FitError;
use crate::usable::usable;
use crate::{neural, style};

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
