//! `hairpin play`, and `hairpin` with no command.

use std::path::PathBuf;

use anyhow::Result;
use clap::error::ErrorKind;
use clap::{ArgGroup, Args, value_parser};
use hairpin_adapt::Rule;
use hairpin_career::Mode;
use hairpin_levels::Day;
use hairpin_track::TimeOfDay;

use super::options::{DRIVER_HELP, Global, RaceOptions, light_parser, parse_seconds, rule_parser};
use super::source::Import;
use super::window::WindowOptions;

/// The flags that only an endless road takes.
const ENDLESS_ONLY: [&str; 6] = ["rule", "mode", "segments", "challenge", "tuning", "rival"];

#[derive(Debug, Default, Args)]
#[command(group = ArgGroup::new("lapped").args(["track", "ghost"]).multiple(true))]
pub struct Arguments {
    /// A circuit: any file that `track info` reads, a bundled level, or a folder to choose from.
    /// Without it, the road is endless
    #[arg(conflicts_with_all = ENDLESS_ONLY)]
    track: Option<PathBuf>,
    /// Race the daily road of a date [default: today, in UTC]
    #[arg(long, value_name = "YYYY-MM-DD", num_args = 0..=1, conflicts_with_all = ENDLESS_ONLY, conflicts_with_all = ["track", "laps", "rivals"])]
    daily: Option<Option<Day>>,
    /// Race a friend's lap on its road: a challenge's code or link, a file that holds one, or a recording
    #[arg(long, value_name = "FILE|CODE", conflicts_with_all = ENDLESS_ONLY)]
    ghost: Option<String>,
    /// Laps of the circuit [default: 3]
    #[arg(long, value_name = "N", requires = "lapped", value_parser = value_parser!(u32).range(1..=10_000))]
    laps: Option<u32>,
    /// Simulated rivals on the circuit [default: 0]
    #[arg(long, value_name = "N", requires = "lapped", value_parser = value_parser!(u8).range(0..=9))]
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
    /// The time of day [default: the race's own, which medals and records need]
    #[arg(long, value_parser = light_parser())]
    light: Option<TimeOfDay>,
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
    let setup = arguments
        .race
        .setup(arguments.rule.unwrap_or(Rule::FOR_PLAYERS), global.seed_or_draw())?;
    let start = match (&arguments.track, mode) {
        (Some(folder), _) if folder.is_dir() && arguments.ghost.is_none() => Start::Folder(folder.clone()),
        (_, None) => Start::Menu,
        (_, Some(mode)) => {
            let race = arguments
                .circuit_race()?
                .map_or(FirstRace::Endless(mode), FirstRace::Circuit);
            Start::Race(race.into(), driver)
        }
    };
    let defaults = RaceDefaults {
        setup,
        is_seed_chosen: global.seed.is_some(),
        light: arguments.light,
        weather: arguments.race.weather,
        matches_rival: false,
    };
    let mut launch = Launch::new(start, defaults);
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
    /// The race on a circuit that the flags ask for, if they ask for one.
    fn circuit_race(&self) -> Result<Option<crate::game::CircuitRace>> {
        use hairpin_levels::Level;

        use crate::game::{CircuitFile, CircuitRace};

        let friend = self.ghost.as_deref().map(super::ghost::open).transpose()?;
        let level = match (&self.track, self.daily, &friend) {
            (Some(track), ..) => self.import.open_to_race(track)?,
            (None, Some(day), _) => Level::daily(day.unwrap_or_else(Day::today)),
            (None, None, Some(friend)) => friend.level.clone(),
            (None, None, None) => return Ok(None),
        };
        if let Some(friend) = &friend {
            anyhow::ensure!(
                friend.is_on(&level),
                "the ghost drove {}, which is another road than {}; name no road to race its own",
                friend.level.name,
                level.name
            );
        }
        let mut race = CircuitRace::new(level.into(), self.laps.unwrap_or(CircuitRace::DEFAULT_LAPS));
        race.rivals = self.rivals.unwrap_or(0).into();
        race.friend = friend.map(Into::into);
        if let Some(track) = self.track.as_ref().filter(|track| track.is_file()) {
            race.file = Some(CircuitFile {
                path: track.into(),
                options: self.import.options().into(),
            });
        }
        Ok(Some(race))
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
