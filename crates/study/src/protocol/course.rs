//! Conditions: what is driven, and in which car.

use hairpin_adapt::{Challenge, Rule, Tuning};
use hairpin_drive::{Assists, CarKind};
use hairpin_levels::Level;
use hairpin_store::StoreError;
use toml::Spanned;

use super::file::{Drive, File};
use super::source::Source;
use super::{NEITHER, WARM_UP};

const MOST_CONDITIONS: usize = 12;

/// One of the things that a study compares.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Condition {
    /// For the data; participants never see it.
    pub name: String,
    /// The road.
    pub course: Course,
    /// The same for everyone; without it, each participant has their own.
    pub seed: Option<u64>,
    /// Which physics.
    pub car: CarKind,
    /// Its aids.
    pub assists: Assists,
    /// Whether the game works the throttle.
    pub auto_throttle: bool,
}

/// The road of a condition.
#[derive(Clone, Debug)]
pub enum Course {
    /// Built by a rule.
    Endless {
        /// How it adapts.
        rule: Rule,
        /// What `flow` aims at.
        challenge: Challenge,
        /// The rule's constants.
        tuning: Box<Tuning>,
        /// How long it is.
        segments: u32,
    },
    /// One circuit of a pool.
    Laps {
        /// Keys of [`Protocol::circuits`](super::Protocol::circuits); never empty.
        pool: Vec<String>,
        /// How many.
        laps: u32,
    },
}

/// A circuit that takes part in a study.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entrant {
    /// The circuit.
    pub level: Level,
    /// Its curvature entropy, unless the protocol gives another number.
    pub fitness: f64,
}

pub(super) fn conditions(file: &File, source: &mut Source) -> Result<Vec<Condition>, StoreError> {
    if let Some(race) = &file.race {
        let Drive { name, rule, circuit, pool, .. } = race.get_ref();
        let is_general = name.is_none() && rule.is_none() && circuit.is_none() && pool.is_none();
        source.ensure(is_general, race, "`name`, `rule`, `circuit` and `pool` belong to a condition, not to `race`")?;
    }
    let mut all: Vec<Condition> = Vec::new();
    for entry in &file.conditions {
        let next = condition(entry, &file.race, source)?;
        let name = next.name.as_str();
        source.ensure(!name.is_empty(), entry, "this condition needs a `name`")?;
        let taken: Vec<&str> = all.iter().map(|other| other.name.as_str()).chain([WARM_UP, NEITHER]).collect();
        let is_free = !taken.iter().any(|other| other.to_lowercase() == name.to_lowercase());
        source.ensure(is_free, entry, format!("the name `{name}` is taken; give this condition another `name`"))?;
        source.ensure(
            all.len() < MOST_CONDITIONS,
            entry,
            format!("a study has at most {MOST_CONDITIONS} conditions"),
        )?;
        all.push(next);
    }
    Ok(all)
}

pub(super) fn condition(
    entry: &Spanned<Drive>,
    race: &Option<Spanned<Drive>>,
    source: &mut Source,
) -> Result<Condition, StoreError> {
    let own = entry.get_ref();
    let layers = || [own].into_iter().chain(race.as_ref().map(Spanned::get_ref));
    let count = |source: &Source, given: Option<&Spanned<u32>>, default: u32| match given {
        Some(at) if !(1..=10_000).contains(at.get_ref()) => Err(source.error(at, "give a number from 1 to 10000")),
        _ => Ok(given.map_or(default, |at| *at.get_ref())),
    };
    let circuits: Vec<&Spanned<String>> = own.circuit.iter().chain(own.pool.iter().flatten()).collect();
    let roads = [own.rule.is_some(), own.circuit.is_some(), own.pool.is_some()];
    let has_one_road = roads.iter().filter(|is_given| **is_given).count() == 1;
    source.ensure(has_one_road, entry, "give one of `rule`, `circuit` and `pool`")?;
    let (implied_name, course) = if let Some(rule) = own.rule {
        source.ensure(own.laps.is_none(), entry, "a rule's road has `segments`, not `laps`")?;
        let tuning = layers().find_map(|layer| layer.tuning.as_ref()).map(|name| source.tuning(name)).transpose()?;
        let challenge = layers().find_map(|layer| layer.challenge).unwrap_or_default();
        let segments = count(source, layers().find_map(|layer| layer.segments.as_ref()), 50)?;
        (rule.name(), Course::Endless { rule, challenge, tuning: tuning.unwrap_or_default().into(), segments })
    } else {
        let is_fixed = own.segments.is_none() && own.tuning.is_none() && own.challenge.is_none();
        source.ensure(is_fixed, entry, "`segments`, `tuning` and `challenge` need a `rule`; a circuit has `laps`")?;
        source.ensure(!circuits.is_empty(), entry, "the pool is empty")?;
        let pool = circuits.into_iter().map(|name| source.circuit(name)).collect::<Result<_, _>>()?;
        let laps = count(source, layers().find_map(|layer| layer.laps.as_ref()), 2)?;
        (own.circuit.as_ref().map_or("", |name| name.get_ref()), Course::Laps { pool, laps })
    };
    let switch = |field: fn(&Drive) -> Option<bool>| layers().find_map(field);
    let mut assists = Assists::default();
    assists.abs = switch(|layer| layer.abs).unwrap_or(true);
    assists.traction = switch(|layer| layer.traction).unwrap_or(true);
    assists.stability = switch(|layer| layer.stability).unwrap_or(true);
    Ok(Condition {
        name: own.name.as_ref().map_or(implied_name, |name| name.get_ref().trim()).into(),
        course,
        seed: layers().find_map(|layer| layer.seed),
        car: layers().find_map(|layer| layer.car).unwrap_or_default(),
        assists,
        auto_throttle: switch(|layer| layer.auto_throttle).unwrap_or(false),
    })
}
