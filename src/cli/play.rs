//! `hairpin play`, and `hairpin` with no command.

use std::path::PathBuf;

use anyhow::Result;
use clap::error::ErrorKind;
use clap::{Args, value_parser};
use hairpin_adapt::Rule;
use hairpin_career::Mode;

use super::options::{DRIVER_HELP, Global, RaceOptions, parse_seconds, rule_parser};
use super::source::Import;
use super::window::WindowOptions;

#[derive(Debug, Default, Args)]
pub struct Arguments {
    /// A circuit: a .json, .xml (TORCS), .csv or .geojson file, a bundled level, or a folder to choose from.
    /// Without it, the road is endless
    #[arg(conflicts_with_all = ["rule", "mode", "segments", "challenge", "tuning"])]
    track: Option<PathBuf>,
    /// Laps of the circuit [default: 3]
    #[arg(long, value_name = "N", requires = "track", value_parser = value_parser!(u32).range(1..=10_000))]
    laps: Option<u32>,
    /// Simulated rivals on the circuit [default: 0]
    #[arg(long, value_name = "N", requires = "track", value_parser = value_parser!(u8).range(0..=9))]
    rivals: Option<u8>,
    #[command(flatten)]
    import: Import,
    /// How the road adapts [default: flow]
    #[arg(long, value_parser = rule_parser())]
    rule: Option<Rule>,
    /// A sprint ends after its segments, an endless race when its clock runs out, and a cruise never
    /// [default: sprint with --segments, else cruise]
    #[arg(long, value_parser = ["sprint", "endless", "cruise"])]
    mode: Option<String>,
    /// The length of a sprint [default: 50]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    segments: Option<u32>,
    #[arg(long, help = DRIVER_HELP)]
    driver: Option<PathBuf>,
    #[command(flatten)]
    race: RaceOptions,
    #[command(flatten)]
    window: WindowOptions,
    /// Save a frame at the race time --after, then exit
    #[arg(long, value_name = "FILE.png")]
    screenshot: Option<PathBuf>,
    /// The race time of the screenshot [default: 0]
    #[arg(long, value_name = "SECONDS", requires = "screenshot", value_parser = parse_seconds)]
    after: Option<f64>,
    /// Let the driver race for this long, then print frame costs and memory
    #[arg(long, value_name = "SECONDS", requires = "driver", conflicts_with_all = ["screenshot", "segments", "mode"], value_parser = parse_seconds)]
    benchmark: Option<f64>,
    /// Frames drawn for each second of the benchmark's race [default: 60]
    #[arg(long, value_name = "N", requires = "benchmark", value_parser = value_parser!(u16).range(1..=1000))]
    benchmark_rate: Option<u16>,
}

pub fn open_menu(global: &Global) -> Result<()> {
    open(Arguments::default(), None, global)
}

pub fn run(arguments: Arguments, global: &Global) -> Result<()> {
    let mode = match (arguments.mode.as_deref(), arguments.segments) {
        (Some("sprint") | None, Some(segments)) => Mode::Sprint(segments),
        (Some(_), Some(_)) => clap::Error::raw(ErrorKind::ArgumentConflict, "only a sprint takes --segments\n").exit(),
        (Some("sprint"), None) => Mode::SPRINT,
        (Some("endless"), None) => Mode::Endless,
        (_, None) => Mode::Cruise,
    };
    open(arguments, Some(mode), global)
}

/// Opens the window on a race in this mode, or with no mode on the menu.
#[cfg(feature = "game")]
fn open(arguments: Arguments, mode: Option<Mode>, global: &Global) -> Result<()> {
    use crate::game::{FirstRace, Launch, RaceDefaults, Start};

    let conditions = &arguments.race.conditions;
    let driver = arguments
        .driver
        .as_deref()
        .map(hairpin_model::Persona::open)
        .transpose()?;
    let setup = conditions.setup(arguments.rule.unwrap_or(Rule::FOR_PLAYERS), global.seed_or_draw())?;
    let start = match (&arguments.track, mode) {
        (Some(folder), _) if folder.is_dir() => Start::Folder(folder.clone()),
        (Some(track), _) => Start::Race(FirstRace::Circuit(arguments.circuit_race(track)?).into(), driver),
        (None, Some(mode)) => Start::Race(FirstRace::Endless(mode).into(), driver),
        (None, None) => Start::Menu,
    };
    let mut launch = Launch::new(
        start,
        RaceDefaults {
            setup,
            is_seed_chosen: global.seed.is_some(),
        },
    );
    launch.is_challenge_chosen = conditions.challenge.is_some();
    launch.recorder = arguments.race.recorder()?;
    launch.measurement = arguments.measurement()?;
    let summary = arguments.window.open(launch)?;
    super::output::print(global, &summary, ToString::to_string)
}

#[cfg(not(feature = "game"))]
fn open(_: Arguments, _: Option<Mode>, _: &Global) -> Result<()> {
    anyhow::bail!(super::window::NO_WINDOW)
}

#[cfg(feature = "game")]
impl Arguments {
    fn circuit_race(&self, track: &std::path::Path) -> Result<crate::game::CircuitRace> {
        use crate::game::{CircuitFile, CircuitRace};

        let mut race = CircuitRace::new(self.import.open_to_race(track)?.into(), self.laps.unwrap_or(3));
        race.rivals = self.rivals.unwrap_or(0).into();
        if track.is_file() {
            race.file = Some(CircuitFile {
                path: track.into(),
                options: self.import.options().into(),
            });
        }
        Ok(race)
    }

    fn measurement(&self) -> Result<Option<crate::game::Measurement>> {
        use crate::game::{Benchmark, Measurement, ScreenshotRequest};

        if let Some(path) = &self.screenshot {
            return Ok(Some(Measurement::Screenshot(ScreenshotRequest::new(
                path,
                self.after.unwrap_or(0.0),
            )?)));
        }
        let frames_per_race_s = self.benchmark_rate.unwrap_or(60).into();
        Ok(self
            .benchmark
            .map(|race_s| Measurement::Benchmark(Benchmark::new(race_s, frames_per_race_s))))
    }
}
