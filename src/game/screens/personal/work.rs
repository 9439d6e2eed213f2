//! The two parts of making a personal track, as background work: modelling the player, and evolving their track.

use anyhow::Result;
use hairpin_drive::{Model, Style, Trace};
use hairpin_evolve::drive_all;
use hairpin_evolve::personal::{PersonalSearch, Settings, Shape, Target};
use hairpin_fast::End;
use hairpin_model::StyleFit;
use hairpin_stats::mean_and_deviation;
use serde::{Deserialize, Serialize};

use crate::game::platform::jobs::{Progress, Work};
use crate::game::platform::portable::{Portable, PortableLevel};
use crate::game::race::Forecast;

pub const LAPS: u32 = 2;
const GENERATIONS: u32 = 40;
const FORECAST_RACES: usize = 128;

/// Fits a driving style to the player's test drives.
#[derive(Serialize, Deserialize)]
pub struct ModelPlayer {
    drives: Vec<Trace>,
    seed: u64,
    #[serde(skip)]
    fit: Option<StyleFit>,
    pub style: Option<Style>,
}

impl ModelPlayer {
    pub fn new(drives: Vec<Trace>, seed: u64) -> Self {
        Self {
            drives,
            seed,
            fit: None,
            style: None,
        }
    }
}

impl Work for ModelPlayer {
    type Preview = ();

    fn step(&mut self) -> Result<Progress> {
        let Some(fit) = &mut self.fit else {
            self.fit = Some(StyleFit::new(std::mem::take(&mut self.drives), self.seed)?);
            return Ok(Progress::Working(0.0));
        };
        if fit.is_finished() {
            self.style = Some(fit.style());
            return Ok(Progress::Done);
        }
        fit.step();
        Ok(Progress::Working(fit.share_done() as f32))
    }
}

impl Portable for ModelPlayer {}

/// A track that was made for a player.
#[derive(Serialize, Deserialize)]
pub struct PersonalTrack {
    pub twin: Style,
    pub level: PortableLevel,
    pub forecast: Forecast,
}

/// Evolves a track for the player's model, one generation a step.
#[derive(Serialize, Deserialize)]
pub struct EvolveTrack {
    settings: Settings,
    #[serde(skip)]
    search: Option<PersonalSearch>,
    pub track: Option<PersonalTrack>,
}

impl EvolveTrack {
    /// `target_share` is the share of a straight road's distance that the player should cover in the same time.
    pub fn new(player_name: &str, twin: Style, target_share: f64, shape: Shape, seed: u64) -> Self {
        let mut settings = Settings::new(player_name, Model::from(twin), seed);
        settings.target = Target::Share(target_share);
        settings.shape = shape;
        settings.generations = GENERATIONS;
        Self {
            settings,
            search: None,
            track: None,
        }
    }
}

fn best_track(search: &PersonalSearch, settings: &Settings) -> Result<PersonalTrack> {
    let mut level = search.outcome()?.tracks.swap_remove(0).level;
    level.name = format!("Made for {}", settings.driver);
    let entry = (&level.circuit, &settings.model, End::Laps(LAPS));
    let races = drive_all(&[entry], FORECAST_RACES, settings.seed).remove(0);
    let (time_s, spread_s) = mean_and_deviation(races.iter().map(|race| race.total_s));
    let (wall_hits, _) = mean_and_deviation(races.iter().map(|race| race.wall_hits.into()));
    let forecast = Forecast {
        time_s,
        spread_s,
        wall_hits,
    };
    Ok(PersonalTrack {
        twin: settings.model.style(),
        level: PortableLevel(level.into()),
        forecast,
    })
}

impl Work for EvolveTrack {
    type Preview = ();

    fn step(&mut self) -> Result<Progress> {
        let Some(search) = &mut self.search else {
            self.search = Some(PersonalSearch::new(&self.settings)?);
            return Ok(Progress::Working(0.0));
        };
        if search.is_finished() {
            self.track = Some(best_track(search, &self.settings)?);
            return Ok(Progress::Done);
        }
        search.step();
        Ok(Progress::Working(
            search.generations_done() as f32 / (GENERATIONS + 1) as f32,
        ))
    }
}

impl Portable for EvolveTrack {}
