//! Reading and checking the conditions of a protocol file.

use hairpin_adapt::Tuning;
use hairpin_drive::Assists;
use hairpin_store::StoreError;
use toml::Spanned;

use super::Extras;
use super::condition::{Condition, Course, WARM_UP};
use super::file::{ConditionEntry, File};
use super::question::NEITHER;
use super::source::Source;

const MAX_CONDITIONS: usize = 12;
const DEFAULT_SEGMENTS: u32 = 50;
const DEFAULT_LAPS: u32 = 2;

pub(super) fn conditions(file: &File, source: &mut Source) -> Result<Vec<Condition>, StoreError> {
    if let Some(race) = &file.race {
        let ConditionEntry {
            name,
            rule,
            circuit,
            pool,
            ..
        } = race.get_ref();
        let is_general = name.is_none() && rule.is_none() && circuit.is_none() && pool.is_none();
        source.ensure(
            is_general,
            race,
            "`name`, `rule`, `circuit` and `pool` belong to a condition, not to `race`",
        )?;
    }
    let mut all: Vec<Condition> = Vec::new();
    for entry in &file.conditions {
        let next = condition(entry, &file.race, source)?;
        let name = next.name.as_str();
        source.ensure(!name.is_empty(), entry, "this condition needs a `name`")?;
        let taken: Vec<&str> = all
            .iter()
            .map(|other| other.name.as_str())
            .chain([WARM_UP, NEITHER])
            .collect();
        let is_free = !taken.iter().any(|other| other.to_lowercase() == name.to_lowercase());
        source.ensure(
            is_free,
            entry,
            format!("the name `{name}` is taken; give this condition another `name`"),
        )?;
        source.ensure(
            all.len() < MAX_CONDITIONS,
            entry,
            format!("a study has at most {MAX_CONDITIONS} conditions"),
        )?;
        all.push(next);
    }
    Ok(all)
}

/// A number of segments or laps, or the default if none is given.
fn count_or(given: Option<&Spanned<u32>>, default: u32, source: &Source) -> Result<u32, StoreError> {
    let Some(given) = given else { return Ok(default) };
    let count = *given.get_ref();
    source.ensure((1..=10_000).contains(&count), given, "give a number from 1 to 10000")?;
    Ok(count)
}

/// Reads one condition. What its entry leaves out is taken from the `race` table.
pub(super) fn condition(
    entry: &Spanned<ConditionEntry>,
    race: &Option<Spanned<ConditionEntry>>,
    source: &mut Source,
) -> Result<Condition, StoreError> {
    let own = entry.get_ref();
    let layers = || [own].into_iter().chain(race.as_ref().map(Spanned::get_ref));

    let circuits: Vec<&Spanned<String>> = own.circuit.iter().chain(own.pool.iter().flatten()).collect();
    let roads = [own.rule.is_some(), own.circuit.is_some(), own.pool.is_some()];
    let has_one_road = roads.iter().filter(|is_given| **is_given).count() == 1;
    source.ensure(has_one_road, entry, "give one of `rule`, `circuit` and `pool`")?;
    let (implied_name, course) = if let Some(rule) = own.rule {
        source.ensure(own.laps.is_none(), entry, "a rule's road has `segments`, not `laps`")?;
        let tuning = match layers().find_map(|layer| layer.tuning.as_ref()) {
            Some(file_name) => source.tuning(file_name)?,
            None => Tuning::default(),
        };
        let challenge = layers().find_map(|layer| layer.challenge).unwrap_or_default();
        let segments = count_or(
            layers().find_map(|layer| layer.segments.as_ref()),
            DEFAULT_SEGMENTS,
            source,
        )?;
        (
            rule.name(),
            Course::Endless {
                rule,
                challenge,
                tuning: tuning.into(),
                segments,
            },
        )
    } else {
        let is_fixed = own.segments.is_none() && own.tuning.is_none() && own.challenge.is_none() && own.rival.is_none();
        source.ensure(
            is_fixed,
            entry,
            "`segments`, `tuning`, `challenge` and `rival` need a `rule`; a circuit has `laps`",
        )?;
        source.ensure(!circuits.is_empty(), entry, "the pool is empty")?;
        let pool = circuits
            .into_iter()
            .map(|name| source.circuit(name))
            .collect::<Result<_, _>>()?;
        let laps = count_or(layers().find_map(|layer| layer.laps.as_ref()), DEFAULT_LAPS, source)?;
        (
            own.circuit.as_ref().map_or("", |name| name.get_ref()),
            Course::Laps { pool, laps },
        )
    };
    let switch = |field: fn(&ConditionEntry) -> Option<bool>| layers().find_map(field);
    let mut assists = Assists::default();
    assists.abs = switch(|layer| layer.abs).unwrap_or(true);
    assists.traction = switch(|layer| layer.traction).unwrap_or(true);
    assists.stability = switch(|layer| layer.stability).unwrap_or(true);
    Ok(Condition {
        name: own
            .name
            .as_ref()
            .map_or(implied_name, |name| name.get_ref().trim())
            .into(),
        course,
        seed: layers().find_map(|layer| layer.seed),
        car: layers().find_map(|layer| layer.car).unwrap_or_default(),
        assists,
        auto_throttle: switch(|layer| layer.auto_throttle).unwrap_or(false),
        extras: Extras {
            light: layers().find_map(|layer| layer.light).unwrap_or_default(),
            weather: layers().find_map(|layer| layer.weather).unwrap_or_default(),
            places: switch(|layer| layer.places).unwrap_or(false),
            music: switch(|layer| layer.music).unwrap_or(false),
            rival: layers().find_map(|layer| layer.rival),
        },
    })
}
