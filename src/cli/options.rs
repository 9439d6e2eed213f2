//! The flags that several commands share.

use std::fmt::Debug;
use std::path::PathBuf;
use std::str::FromStr;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use hairpin_adapt::{Challenge, Rule, Tuning};
use hairpin_drive::{CarKind, Preset};
use hairpin_race::{Recorder, Setup};
use hairpin_track::{TimeOfDay, Weather};

use super::messages;
use crate::seed::draw_seed;

pub const DRIVER_HELP: &str = "The simulated driver: novice, casual, intermediate, skilled, expert, keys-novice, \
    keys-intermediate, keys-expert, flat-out, wall-rider, neural, or a driver file";

#[derive(Debug, Args)]
#[command(next_help_heading = "Everywhere")]
pub struct Global {
    /// Makes the run repeatable; without it, one is drawn and printed
    #[arg(long, global = true, value_name = "N")]
    pub seed: Option<u64>,
    /// How many threads to use; it never changes a result [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Print one JSON object and nothing else on standard output
    #[arg(long, global = true)]
    pub json: bool,
}

impl Global {
    /// The `--seed`, or else a new one, which is printed.
    pub fn seed_or_draw(&self) -> u64 {
        self.seed.unwrap_or_else(|| {
            let seed = draw_seed();
            messages::note(format_args!("seed {seed}"));
            seed
        })
    }

    /// The `--seed`, or else the seed of the run that is being resumed, or else a new one.
    pub fn seed_or_stored(&self, stored: Option<u64>) -> u64 {
        self.seed.or(stored).unwrap_or_else(|| self.seed_or_draw())
    }

    /// A pool with as many threads as `--threads` asks for.
    pub fn thread_pool(&self) -> Result<rayon::ThreadPool> {
        // Rayon takes zero to mean one thread for each core.
        let threads = self.threads.map_or(0, usize::from);
        Ok(rayon::ThreadPoolBuilder::new().num_threads(threads).build()?)
    }
}

#[derive(Debug, Default, Args)]
pub struct ConditionOptions {
    /// How often the flow rule means the driver to crash [default: normal]
    #[arg(long, value_parser = one_of::<Challenge>(["relaxed", "normal", "intense"]))]
    pub challenge: Option<Challenge>,
    /// The sports car, or the sliding block of Bird, Feltwell and Cielniak 2012 [default: road]
    #[arg(long, value_parser = one_of::<CarKind>(CarKind::ALL.map(CarKind::name)))]
    pub car: Option<CarKind>,
    /// Constants that replace the defaults, which `hairpin tuning` prints
    #[arg(long, value_name = "FILE.toml")]
    pub tuning: Option<PathBuf>,
}

#[derive(Debug, Default, Args)]
pub struct RaceOptions {
    #[command(flatten)]
    pub conditions: ConditionOptions,
    /// Rain lowers the grip [default: clear; in `play`, the race's own, which medals and records need]
    #[arg(long, value_parser = weather_parser())]
    pub weather: Option<Weather>,
    /// A simulated driver in a second car on the endless road [default in `play`: one of your level]
    #[arg(long, value_name = "DRIVER", value_parser = preset_parser())]
    pub rival: Option<Preset>,
    /// Write the controls and telemetry of every step to a file
    #[arg(long, value_name = "FILE")]
    pub record: Option<PathBuf>,
}

impl ConditionOptions {
    pub fn setup(&self, rule: Rule, seed: u64) -> Result<Setup> {
        let mut setup = Setup::new(rule, seed);
        setup.challenge = self.challenge.unwrap_or_default();
        setup.car = self.car.unwrap_or_default();
        if let Some(path) = &self.tuning {
            setup.tuning = Tuning::load(path)?;
        }
        Ok(setup)
    }
}

impl RaceOptions {
    pub fn setup(&self, rule: Rule, seed: u64) -> Result<Setup> {
        let mut setup = self.conditions.setup(rule, seed)?;
        setup.conditions.weather = self.weather.unwrap_or_default();
        setup.rival = self.rival.map(Preset::style);
        Ok(setup)
    }

    pub fn recorder(&self) -> Result<Option<Recorder>> {
        Ok(self.record.as_deref().map(Recorder::create).transpose()?)
    }
}

pub fn light_parser() -> impl TypedValueParser<Value = TimeOfDay> {
    one_of::<TimeOfDay>(["dawn", "day", "dusk", "night", "changing"])
}

pub fn weather_parser() -> impl TypedValueParser<Value = Weather> {
    one_of::<Weather>(["clear", "fog", "rain", "changing"])
}

pub fn preset_parser() -> impl TypedValueParser<Value = Preset> {
    one_of::<Preset>(Preset::ALL.map(Preset::name))
}

pub fn rule_parser() -> impl TypedValueParser<Value = Rule> {
    one_of::<Rule>(Rule::ALL.map(Rule::name))
}

/// A parser that lists the names in `--help`, and suggests the nearest to a misspelt one.
pub fn one_of<T>(names: impl IntoIterator<Item = &'static str>) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: std::error::Error + Send + Sync> + Clone + Debug + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name: String| name.parse::<T>())
}

pub fn parse_seconds(text: &str) -> Result<f64, &'static str> {
    match text.parse() {
        Ok(seconds) if (0.0..=86_400.0).contains(&seconds) => Ok(seconds),
        _ => Err("give a number from 0 to 86400"),
    }
}
