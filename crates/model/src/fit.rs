//! From drives to a model, by any method.

use std::str::FromStr;

use hairpin_drive::{Model, Trace};
use hairpin_evolve::{drive_all, trial_seed};
use hairpin_levels::{Level, TEST_TRACKS};
use serde::Serialize;

use crate::error::FitError;
use crate::recorded_road::{Characteristics, RecordedRoad};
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
    /// A network evolved to match progress, then its variance, then the number of changes of command.
    Characteristics,
    /// A network trained to give the player's commands.
    Backprop,
    /// The player's command in the most similar moment.
    Nearest,
}

/// A model, and how like the player it is.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Fit {
    /// The fitted model.
    #[serde(skip)]
    pub model: Model,
    /// How many generations it took, for the methods that evolve.
    pub generations: Option<u32>,
    /// For `backprop`: the mean squared error of its outputs on what it was trained on.
    pub training_error: Option<f64>,
    /// The player and the model compared, on each different road.
    pub roads: Vec<Road>,
    /// What was left out or assumed, as sentences.
    pub notes: Vec<String>,
}

/// The player and the model at the start of one road. The model drives in the fast simulator.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Road {
    /// How many times the player drove the road.
    pub drives: usize,
    /// The time that is compared: a trial's 35 s, or the shortest drive if that is less.
    pub time_s: f64,
    /// How far the player got in that time, on average.
    pub recorded_m: f64,
    /// How far the model got in that time, on average.
    pub modelled_m: f64,
    /// The standard deviation of the player's progress; zero for one drive.
    pub recorded_spread_m: f64,
    /// The standard deviation of the model's progress.
    pub modelled_spread_m: f64,
    /// How often the player's command changed, taken as on/off keys.
    pub recorded_changes: f64,
    /// How often the model's command changed; zero for `style`, which has no keys.
    pub modelled_changes: f64,
}

impl Method {
    /// Every method, the default first.
    pub const ALL: [Self; 5] = [
        Self::Style,
        Self::Profile,
        Self::Characteristics,
        Self::Backprop,
        Self::Nearest,
    ];

    /// The method's name on the command line.
    pub fn name(self) -> &'static str {
        ["style", "profile", "characteristics", "backprop", "nearest"][self as usize]
    }
}

impl FromStr for Method {
    type Err = FitError;

    fn from_str(name: &str) -> Result<Self, FitError> {
        Self::ALL
            .into_iter()
            .find(|method| method.name() == name)
            .ok_or_else(|| FitError::UnknownMethod(name.into()))
    }
}

/// Fits a model to a player's drives, on the current rayon pool. `go_on` is told the share that is done, and stops the
/// fit by returning false.
pub fn fit(method: Method, traces: Vec<Trace>, seed: u64, go_on: &mut dyn FnMut(f64) -> bool) -> Result<Fit, FitError> {
    let mut notes: Vec<String> = Vec::new();
    let traces = usable(traces, &mut notes)?;
    let roads = RecordedRoad::all(&traces);
    let is_driven = |level: &Level| roads.iter().any(|road| *road.circuit == level.circuit);
    if method == Method::Profile && !Level::test_tracks().iter().all(is_driven) {
        notes.push(format!(
            "Progress is matched on the recorded roads; the test tracks are {}.",
            TEST_TRACKS.join(", ")
        ));
    }
    if method == Method::Characteristics && roads.iter().all(|road| road.drives < 2) {
        notes.push("No road was driven twice, so the variance of progress is not matched.".into());
    }
    let mut generations: Option<u32> = None;
    let mut training_error: Option<f64> = None;
    let model: Model = match method {
        Method::Style => style::fit(&traces, seed, go_on)?.into(),
        Method::Profile | Method::Characteristics => {
            let (network, count) = neural::adapt(&roads, method == Method::Characteristics, seed, go_on)?;
            generations = Some(count);
            network.into()
        }
        Method::Backprop => {
            let (network, error) = neural::train(&traces, seed, go_on)?;
            training_error = Some(error);
            network.into()
        }
        Method::Nearest => Model::Nearest(neural::remember(&traces)),
    };
    let roads = compare(&model, &roads, seed);
    Ok(Fit {
        model,
        generations,
        training_error,
        roads,
        notes,
    })
}

/// Has the model drive each road, and puts its results beside the player's.
fn compare(model: &Model, roads: &[RecordedRoad], seed: u64) -> Vec<Road> {
    let entries: Vec<_> = roads.iter().map(|road| (road.circuit, model, road.end())).collect();
    let driven = drive_all(&entries, CHECK_TRIALS, trial_seed(!seed, 0));
    let side_by_side = |(road, own): (&RecordedRoad, Characteristics)| Road {
        drives: road.drives,
        time_s: road.time_s,
        recorded_m: road.player.progress_m,
        modelled_m: own.progress_m,
        recorded_spread_m: road.player.spread_m,
        modelled_spread_m: own.spread_m,
        recorded_changes: road.player.command_changes,
        modelled_changes: own.command_changes,
    };
    let simulated = driven.iter().map(|trials| Characteristics::simulated(trials));
    roads.iter().zip(simulated).map(side_by_side).collect()
}
