//! Links to the game in a browser: what one opens, and the one for a race. `docs/browser.md` lists the names.

use std::fmt::Display;
use std::io::{Read, Write};
use std::ops::RangeInclusive;
use std::path::Path;
use std::str::FromStr;

use anyhow::{Context, Result, anyhow, bail, ensure};
use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use hairpin_adapt::Rule;
use hairpin_career::{Mode, SharedLap};
use hairpin_drive::Preset;

use hairpin_levels::{Day, Level, bundled_names};
use hairpin_model::Persona;
use hairpin_store::excerpt;

use super::launch::{FirstRace, Launch, Start};
use super::race::{CircuitRace, RaceDefaults, RacePlan};
use crate::seed::draw_seed;

const LAPS: RangeInclusive<u32> = 1..=10_000;
const RIVALS: RangeInclusive<u32> = 0..=9;
/// A circuit in a link is read before the first frame. The largest bundled one is a fifteenth of this.
const MAX_CIRCUIT_BYTES: u64 = 512 * 1024;

/// What a link asks for. A bad one opens the menu, with a message. `link` is the address from its `?` or `#` on.
pub fn launch(link: &str) -> Launch {
    Fields::of(link).launch().unwrap_or_else(|error| Launch {
        notice: Some(format!("This link cannot be opened: {error:#}.")),
        ..Launch::new(Start::Menu, RaceDefaults::new(draw_seed()))
    })
}

/// The link to the start of a race, from its `?` on.
pub fn of_race(plan: &RacePlan) -> Result<String> {
    if let Some(race) = &plan.circuit {
        return of_circuit(&race.level, race.laps, race.rivals);
    }
    let setup = &plan.setup;
    let mode = plan.mode.name().to_lowercase();
    let mut link = format!("?mode={mode}&seed={}&rule={}", setup.seed, setup.rule);
    if setup.rule == Rule::Flow {
        link += &format!("&challenge={:?}", setup.challenge).to_lowercase();
    }
    Ok(link)
}

/// The link to a race on a circuit, from its `?` on. Unless the circuit is built in, the link carries it.
pub fn of_circuit(level: &Level, laps: u32, rivals: usize) -> Result<String> {
    // A browser never sends the part after `#`, so no server's limit on the length applies.
    Ok(match level.built_in_name() {
        Some(name) => format!("?track={name}&laps={laps}&rivals={rivals}"),
        None => format!("?laps={laps}&rivals={rivals}#circuit={}", pack(level)?),
    })
}

/// The names and values of a link. Those that are unknown are left alone, since sites add their own to links.
struct Fields(Vec<(String, String)>);

impl Fields {
    fn of(link: &str) -> Self {
        let parts = link.split(['?', '#']);
        let pairs = parts.flat_map(|part| form_urlencoded::parse(part.as_bytes()));
        Self(
            pairs
                .map(|(name, value)| (name.to_lowercase(), value.trim().into()))
                .collect(),
        )
    }

    fn launch(&self) -> Result<Launch> {
        let seed = self.number("seed", 0..=u64::MAX)?;
        let rule = self.parsed("rule")?;
        let challenge = self.parsed("challenge")?;
        let mut defaults = RaceDefaults::new(seed.unwrap_or_else(draw_seed));
        defaults.is_seed_chosen = seed.is_some();
        defaults.setup.rule = rule.unwrap_or(Rule::FOR_PLAYERS);
        defaults.setup.challenge = challenge.unwrap_or_default();
        defaults.light = self.parsed("light")?;
        defaults.weather = self.parsed("weather")?;
        Ok(Launch {
            is_rule_chosen: rule.is_some(),
            is_challenge_chosen: challenge.is_some(),
            quality: self.parsed("quality")?,
            ..Launch::new(self.start()?, defaults)
        })
    }

    fn start(&self) -> Result<Start> {
        let driver: Option<Persona> = self.parsed::<Preset>("driver")?.map(Persona::from);
        let laps = self.number("laps", LAPS)?.unwrap_or(CircuitRace::DEFAULT_LAPS);
        let rivals = self.number("rivals", RIVALS)?.unwrap_or(0);
        if let Some(code) = self.text("ghost")? {
            let race = CircuitRace::against(SharedLap::from_text(code)?, laps);
            return Ok(Start::Race(FirstRace::Circuit(race).into(), driver));
        }
        let race = match (self.level()?, self.mode()?) {
            (Some(_), Some(_)) => bail!("it has a circuit, and a `mode` of the endless road too"),
            (Some(level), None) => FirstRace::Circuit(CircuitRace {
                rivals: rivals as usize,
                ..CircuitRace::new(level.into(), laps)
            }),
            (None, Some(mode)) => FirstRace::Endless(mode),
            (None, None) if driver.is_some() => FirstRace::Endless(Mode::Cruise),
            (None, None) => return Ok(Start::Menu),
        };
        Ok(Start::Race(race.into(), driver))
    }

    fn level(&self) -> Result<Option<Level>> {
        if let Some(date) = self.text("daily")? {
            ensure!(
                self.text("track")?.or(self.text("circuit")?).is_none(),
                "it has both a `daily` road and a circuit"
            );
            let is_today = date.is_empty() || date.eq_ignore_ascii_case("today");
            let day: Option<Day> = if is_today {
                Some(Day::today())
            } else {
                self.parsed("daily")?
            };
            return Ok(day.map(Level::daily));
        }
        match (self.text("track")?, self.text("circuit")?) {
            (Some(_), Some(_)) => bail!("it has both a `track` and a `circuit`"),
            (Some(name), None) => bundled(name).map(Some),
            (None, Some(packed)) => unpack(packed).map(Some),
            (None, None) => Ok(None),
        }
    }

    fn mode(&self) -> Result<Option<Mode>> {
        let Some(name) = self.text("mode")? else {
            return Ok(None);
        };
        let mut modes = [Mode::SPRINT, Mode::Endless, Mode::Cruise].into_iter();
        let mode = modes.find(|mode| mode.name().eq_ignore_ascii_case(name));
        ensure!(
            mode.is_some(),
            "`mode` is `{}`, but must be sprint, endless or cruise",
            excerpt(name)
        );
        Ok(mode)
    }

    fn number<T: FromStr + PartialOrd + Display>(&self, name: &str, range: RangeInclusive<T>) -> Result<Option<T>> {
        let Some(text) = self.text(name)? else { return Ok(None) };
        match text.parse() {
            Ok(number) if range.contains(&number) => Ok(Some(number)),
            _ => bail!(
                "`{name}` is `{}`, but must be a whole number from {} to {}",
                excerpt(text),
                range.start(),
                range.end()
            ),
        }
    }

    fn parsed<T: FromStr<Err: Display>>(&self, name: &str) -> Result<Option<T>> {
        let Some(text) = self.text(name)? else { return Ok(None) };
        let value = excerpt(text).to_lowercase().parse();
        value.map(Some).map_err(|cause| anyhow!("in `{name}`, {cause}"))
    }

    fn text(&self, name: &str) -> Result<Option<&str>> {
        let mut values = self
            .0
            .iter()
            .filter(|(key, _)| key == name)
            .map(|(_, value)| value.as_str());
        let first = values.next();
        ensure!(
            values.all(|value| Some(value) == first),
            "it has two values of `{name}`"
        );
        Ok(first)
    }
}

fn bundled(name: &str) -> Result<Level> {
    Level::built_in(name).map_err(|_| {
        let names: Vec<&str> = bundled_names().collect();
        anyhow!(
            "there is no track `{}`; the tracks are {}",
            excerpt(name),
            names.join(", ")
        )
    })
}

/// A level file, compressed with zlib, in the base64 that is safe in an address. The genome is left out for length.
fn pack(level: &Level) -> Result<String> {
    let json = Level::new(&level.name, level.circuit.clone()).to_json()?;
    ensure!(
        json.len() as u64 <= MAX_CIRCUIT_BYTES,
        "This circuit is too large for a link. Send its file instead."
    );
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(json.as_bytes())?;
    Ok(BASE64_URL_SAFE_NO_PAD.encode(encoder.finish()?))
}

fn unpack(packed: &str) -> Result<Level> {
    const DAMAGED: &str = "its circuit is damaged, or was cut short on its way here";
    let bytes = BASE64_URL_SAFE_NO_PAD
        .decode(packed.trim_end_matches('='))
        .ok()
        .context(DAMAGED)?;
    let mut json = String::new();
    let mut decoder = ZlibDecoder::new(&bytes[..]).take(MAX_CIRCUIT_BYTES + 1);
    let length = decoder.read_to_string(&mut json).ok().context(DAMAGED)?;
    ensure!(length as u64 <= MAX_CIRCUIT_BYTES, "its circuit is too large");
    let level = Level::from_json(Path::new("its circuit"), &json)?;
    match level.fault() {
        Some(fault) => bail!("its circuit cannot be raced: {fault}"),
        None => Ok(level),
    }
}

#[cfg(test)]
mod tests;
