//! The players, with their levels and records, as they are stored.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use hairpin_adapt::Level;
use hairpin_drive::{PHYSICS_VERSION, Style, first_physics_version};
use hairpin_levels::Day;
use hairpin_store::Format;
use serde::{Deserialize, Serialize};

use crate::{DailyResult, Lesson, Mode, PastRace, Tally, progress};

const KEPT_RECORDS: usize = 5;

/// One finished race.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Record {
    /// All points.
    pub score: u32,
    /// How long the race lasted.
    pub time_s: f64,
    /// Road covered.
    pub distance_m: f64,
    /// The seed of the road.
    pub seed: u64,
    /// The version of the physics and scoring that it was set under.
    #[serde(default = "first_physics_version")]
    pub physics_version: u32,
}

impl Record {
    /// Whether it was set under other physics than today's, so that its score cannot be compared.
    pub fn has_old_physics(&self) -> bool {
        self.physics_version != PHYSICS_VERSION
    }
}

/// One player.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Profile {
    /// The player's name, which no other has in any mix of upper and lower case.
    pub name: String,
    /// What the rules know of the player, from which the next race starts.
    pub level: Level,
    /// The skill estimate that goes with the level; `None` before the first race.
    pub skill: Option<f64>,
    /// Road covered in all races.
    pub distance_m: f64,
    /// The style that was fitted to the player's drives on the test tracks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub twin: Option<Style>,
    /// Whether the game has told them when to brake, which it does only once.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_had_braking_advice: bool,
    /// What the game has taught them, or they knew already.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub lessons: BTreeSet<Lesson>,
    sprints: Vec<Record>,
    endless: Vec<Record>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    dailies: BTreeMap<Day, DailyResult>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    history: Vec<PastRace>,
}

impl Profile {
    /// The longest name, in characters.
    pub const LONGEST_NAME: usize = 16;

    /// Today's records, best first, and then those with old physics, which are never pushed out.
    /// Only the standard sprint and the endless race have any.
    pub fn records(&self, mode: Mode) -> &[Record] {
        match mode {
            Mode::SPRINT => &self.sprints,
            Mode::Endless => &self.endless,
            _ => &[],
        }
    }

    /// Enters a finished race, and gives its place among today's records, from one, if it has one.
    pub fn enter(&mut self, tally: &Tally, seed: u64) -> Option<usize> {
        let records = match tally.mode {
            Mode::SPRINT => &mut self.sprints,
            Mode::Endless => &mut self.endless,
            _ => return None,
        };
        let rivals = records.partition_point(|record| !record.has_old_physics());
        let place = records[..rivals].partition_point(|record| record.score >= tally.score());
        if place >= KEPT_RECORDS || tally.score() == 0 {
            return None;
        }
        let record = Record {
            score: tally.score(),
            time_s: tally.time_s,
            distance_m: tally.distance_m(),
            seed,
            physics_version: PHYSICS_VERSION,
        };
        records.insert(place, record);
        if rivals >= KEPT_RECORDS {
            records.remove(rivals);
        }
        Some(place + 1)
    }

    /// Their best run on each daily road that they have finished.
    pub fn dailies(&self) -> &BTreeMap<Day, DailyResult> {
        &self.dailies
    }

    /// Enters a run on a daily road, unless they have a better one.
    pub fn enter_daily(&mut self, day: Day, result: DailyResult) {
        let known = self.dailies.entry(day).or_insert(result);
        *known = known.best_with(result);
    }

    /// Their races on the endless road, oldest first. Of a long history, only some of the older races are kept.
    pub fn history(&self) -> &[PastRace] {
        &self.history
    }

    /// Adds a race to the history.
    pub fn remember(&mut self, race: PastRace) {
        self.history.push(race);
        progress::thin(&mut self.history);
    }

    /// Keeps the best records of both, and the level of the one that has been driven further.
    fn merge(&mut self, mut other: Self) {
        if other.distance_m > self.distance_m {
            std::mem::swap(self, &mut other);
            // The names may differ in case.
            self.name = other.name;
        }
        self.twin = self.twin.or(other.twin);
        self.has_had_braking_advice |= other.has_had_braking_advice;
        self.lessons.extend(other.lessons);
        for (day, result) in other.dailies {
            self.enter_daily(day, result);
        }
        other.history.retain(|race| !self.history.contains(race));
        self.history.extend(other.history);
        self.history.sort_by_key(|race| race.day);
        progress::thin(&mut self.history);
        merge_records(&mut self.sprints, other.sprints);
        merge_records(&mut self.endless, other.endless);
    }
}

fn merge_records(records: &mut Vec<Record>, others: Vec<Record>) {
    for other in others {
        if !records.contains(&other) {
            records.push(other);
        }
    }
    records.sort_by_key(|record| (record.has_old_physics(), Reverse(record.score)));
    let current_count = records.partition_point(|record| !record.has_old_physics());
    records.drain(KEPT_RECORDS.min(current_count)..current_count);
}

/// Everyone who plays here. There is always at least one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profiles {
    version: u32,
    current: usize,
    profiles: Vec<Profile>,
}

impl Default for Profiles {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            current: 0,
            profiles: vec![Profile {
                name: "Player".into(),
                ..Profile::default()
            }],
        }
    }
}

impl Format for Profiles {
    const NAME: &'static str = "profiles";
    const VERSION: u32 = 3;

    fn check(&self) -> Result<(), String> {
        self.profiles
            .iter()
            .filter_map(|profile| profile.twin)
            .try_for_each(|twin| twin.check())?;
        let current = self.current;
        let count = self.profiles.len();
        if current < count {
            Ok(())
        } else {
            Err(format!(
                "`current` is {current}, but there are {count} profiles, counted from 0"
            ))
        }
    }

    fn migrate(&mut self) {
        let is_before_lessons = self.version < 3;
        self.version = Self::VERSION;
        for profile in &mut self.profiles {
            if is_before_lessons && profile.distance_m > 0.0 {
                profile
                    .lessons
                    .extend([Lesson::Steering, Lesson::Braking, Lesson::Handbrake]);
            }
            profile.sprints.sort_by_key(Record::has_old_physics);
            profile.endless.sort_by_key(Record::has_old_physics);
        }
    }
}

impl Profiles {
    /// Every profile, in the order in which they were made.
    pub fn all(&self) -> &[Profile] {
        &self.profiles
    }

    /// The index of the current player among [`Profiles::all`].
    pub fn current_index(&self) -> usize {
        self.current
    }

    /// The profile of the current player.
    pub fn current(&self) -> &Profile {
        &self.profiles[self.current]
    }

    /// The profile of the current player, to change.
    pub fn current_mut(&mut self) -> &mut Profile {
        &mut self.profiles[self.current]
    }

    /// Switches player.
    pub fn select(&mut self, index: usize) {
        self.current = index.min(self.profiles.len() - 1);
    }

    /// Adds a player and switches to them. The error is a sentence for the player.
    pub fn add(&mut self, name: &str) -> Result<(), &'static str> {
        let name = self.free_name(name, None)?;
        self.profiles.push(Profile {
            name,
            ..Profile::default()
        });
        self.current = self.profiles.len() - 1;
        Ok(())
    }

    /// Renames the current player. The error is a sentence for the player.
    pub fn rename(&mut self, name: &str) -> Result<(), &'static str> {
        self.current_mut().name = self.free_name(name, Some(self.current))?;
        Ok(())
    }

    /// Forgets the current player.
    pub fn remove(&mut self) {
        self.profiles.remove(self.current);
        if self.profiles.is_empty() {
            *self = Self::default();
        }
        self.select(self.current);
    }

    /// Takes in the profiles of another machine or window. Players of the same name become one.
    pub fn merge(&mut self, other: Self) {
        if *self == Self::default() {
            *self = other;
            return;
        }
        for profile in other.profiles {
            match self.index_of(&profile.name) {
                Some(index) => self.profiles[index].merge(profile),
                None => self.profiles.push(profile),
            }
        }
    }

    /// The index of the player of this name, in any mix of upper and lower case.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        let name = name.to_lowercase();
        self.profiles
            .iter()
            .position(|profile| profile.name.to_lowercase() == name)
    }

    fn free_name(&self, name: &str, own: Option<usize>) -> Result<String, &'static str> {
        let name = name.trim();
        if name.is_empty() || name.chars().count() > Profile::LONGEST_NAME {
            Err("A name needs 1 to 16 letters.")
        } else if self.index_of(name).is_some_and(|index| Some(index) != own) {
            Err("That name is taken.")
        } else {
            Ok(name.into())
        }
    }
}
