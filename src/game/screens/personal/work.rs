//! The two parts of making a personal track, as background work: modelling the player, and evolving their track.

use std::sync::Arc;

use anyhow::Result;
use hairpin_drive::{Model, Style};
use hairpin_evolve::drive_all;
use hairpin_evolve::personal::{PersonalSearch, Settings, Shape, Target};
use hairpin_fast::End;
use hairpin_levels::Level;
use hairpin_model::StyleFit;
use hairpin_stats::mean_and_deviation;

use crate::game::platform::jobs::{Progress, Work};
use crate::game::race::Forecast;

pub const LAPS: u32 = 2;
const GENERATIONS: u32 = 40;
const FORECAST_RACES: usize = 128;

/// Fits a driving style to the player's test drives.
pub struct ModelPlayer(pub StyleFit);

impl Work for ModelPlayer {
    type Preview = ();

    fn step(&mut self) -> Result<Progress> {
        if self.0.is_finished() {
            return Ok(Progress::Done);
        }
        self.0.step();
        Ok(Progress::Working(self.0.share_done() as f32))
    }
}

/// A track that was made for a player.
pub struct PersonalTrack {
    pub twin: Style,
    pub level: Arc<Level>,
    pub forecast: Forecast,
}

/// Evolves a track for the player's model, one generation a step.
pub struct EvolveTrack {
    player_name: String,
    model: Model,
    seed: u64,
    search: PersonalSearch,
    pub track: Option<PersonalTrack>,
}

impl EvolveTrack {
    /// `target_share` is the share of a straight road's distance that the player should cover in the same time.
    pub fn new(player_name: &str, twin: Style, target_share: f64, shape: Shape, seed: u64) -> Result<Self> {
        let model = Model::from(twin);
        let mut settings = Settings::new(player_name, model.clone(), seed);
        settings.target = Target::Share(target_share);
        settings.shape = shape;
        settings.generations = GENERATIONS;
        Ok(Self {
            player_name: player_name.into(),
            model,
            seed,
            search: PersonalSearch::new(&settings)?,
            track: None,
        })
    }

    fn best_track(&self) -> Result<PersonalTrack> {
        let mut level = self.search.outcome()?.tracks.swap_remove(0).level;
        level.name = format!("Made for {}", self.player_name);
        let races = drive_all(
            &[(&level.circuit, &self.model, End::Laps(LAPS))],
            FORECAST_RACES,
            self.seed,
        )
        .remove(0);
        let (time_s, spread_s) = mean_and_deviation(races.iter().map(|race| race.total_s));
        let (wall_hits, _) = mean_and_deviation(races.iter().map(|race| race.wall_hits.into()));
        let forecast = Forecast {
            time_s,
            spread_s,
            wall_hits,
        };
        Ok(PersonalTrack {
            twin: self.model.style(),
            level: level.into(),
            forecast,
        })
    }
}

impl Work for EvolveTrack {
    type Preview = ();

    fn step(&mut self) -> Result<Progress> {
        if self.search.is_finished() {
            self.track = Some(self.best_track()?);
            return Ok(Progress::Done);
        }
        self.search.step();
        Ok(Progress::Working(
            self.search.generations_done() as f32 / (GENERATIONS + 1) as f32,
        ))
    }
}
