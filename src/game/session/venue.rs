//! A circuit, and the race to hold on it.

use std::path::PathBuf;
use std::sync::Arc;

use hairpin_drive::Style;
use hairpin_layout::ImportOptions;
use hairpin_levels::Level;

#[derive(Clone)]
pub struct Venue {
    pub level: Arc<Level>,
    /// The file to watch for changes, and how to read it.
    pub source: Option<(PathBuf, Arc<ImportOptions>)>,
    pub laps: u32,
    /// From the mixed field.
    pub rivals: usize,
    /// One more, who drives as the player does.
    pub twin: Option<Style>,
    pub errand: Errand,
}

/// What a race is for, and so where leaving it leads.
#[derive(Clone, Copy)]
pub enum Errand {
    Race,
    Workshop,
    /// The test track of this index, on which the player is measured.
    Test(usize),
    Personal(Forecast),
}

/// What the player's model does in the same race.
#[derive(Clone, Copy)]
pub struct Forecast {
    pub time_s: f64,
    /// The standard deviation from race to race.
    pub spread_s: f64,
    pub wall_hits: f64,
}

impl Venue {
    /// Alone.
    pub fn new(level: Arc<Level>, laps: u32) -> Self {
        Self { level, source: None, laps, rivals: 0, twin: None, errand: Errand::Race }
    }
}
