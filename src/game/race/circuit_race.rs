//! A circuit, and the race to hold on it.

use std::path::PathBuf;
use std::sync::Arc;

use hairpin_career::SharedLap;
use hairpin_drive::Style;
use hairpin_layout::ImportOptions;
use hairpin_levels::{Day, Level};
use serde::{Deserialize, Serialize};

#[derive(Clone)]
pub struct CircuitRace {
    pub level: Arc<Level>,
    /// The file that the circuit came from, which is watched for changes.
    pub file: Option<CircuitFile>,
    pub laps: u32,
    /// The number of simulated rivals of mixed levels.
    pub rivals: usize,
    /// One more rival, who drives as the player does.
    pub twin: Option<Style>,
    pub purpose: RacePurpose,
    /// A friend's lap, whose ghost is there to beat.
    pub friend: Option<Arc<SharedLap>>,
    /// The day whose road this is, if it is a daily road.
    pub day: Option<Day>,
}

/// A circuit's file, and how to read it.
#[derive(Clone)]
pub struct CircuitFile {
    pub path: PathBuf,
    pub options: Arc<ImportOptions>,
}

/// What a race is for, and so where leaving it leads.
#[derive(Clone, Copy)]
pub enum RacePurpose {
    Play,
    Workshop,
    /// The player is measured on the test track of this index.
    TestDrive(usize),
    /// The track was made for the player, whose model predicts this result.
    PersonalTrack(Forecast),
}

/// What the player's model does in the same race.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Forecast {
    pub time_s: f64,
    /// The standard deviation of the time from race to race.
    pub spread_s: f64,
    pub wall_hits: f64,
}

impl CircuitRace {
    /// The laps of a race for which nobody chose a number.
    pub const DEFAULT_LAPS: u32 = 3;

    /// A race with no rivals.
    pub fn new(level: Arc<Level>, laps: u32) -> Self {
        Self {
            day: level.day(),
            friend: None,
            level,
            file: None,
            laps,
            rivals: 0,
            twin: None,
            purpose: RacePurpose::Play,
        }
    }

    /// A race against a friend's lap, on its road.
    pub fn against(friend: SharedLap, laps: u32) -> Self {
        let race = Self::new(friend.level.clone().into(), laps);
        Self {
            friend: Some(friend.into()),
            ..race
        }
    }

    /// Whether the player drives alone from a start to a finish, so that there are no laps or places to count.
    pub fn is_one_run_alone(&self) -> bool {
        self.day.is_some() || (self.level.is_open_road && self.rivals == 0)
    }

    /// Whether it is all about one time, so that a run that has gone wrong is worth nothing.
    pub fn is_time_trial(&self) -> bool {
        self.is_one_run_alone() || self.friend.is_some()
    }
}
