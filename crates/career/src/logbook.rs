//! The best lap, rating and note of one circuit, as they are stored.

use std::path::Path;

use hairpin_drive::{PHYSICS_VERSION, first_physics_version};
use hairpin_store::{Format, SaveFile};
use hairpin_track::Circuit;
use serde::{Deserialize, Serialize};

use crate::{Ghost, Medal, Medals, ghost};

/// One moment of a lap.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    /// Since the lap began.
    pub time_s: f32,
    /// Past the line.
    pub distance_m: f32,
    /// Of the car, in the world.
    pub position_m: [f32; 3],
    /// A quaternion: x, y, z, w.
    pub rotation: [f32; 4],
}

/// The best lap under physics other than today's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct OldLap {
    physics_version: u32,
    best_lap_s: Option<f64>,
    ghost: Vec<Moment>,
}

/// What is remembered of one circuit, for everyone who plays here.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Logbook {
    version: u32,
    /// For whoever looks in the folder.
    pub name: String,
    /// From 1 to 5.
    pub rating: Option<u8>,
    /// A playtester's words.
    pub note: String,
    /// The physics that `best_lap_s` and `ghost` were driven under: today's, once the logbook is open.
    #[serde(default = "first_physics_version")]
    physics_version: u32,
    /// The time of `ghost`.
    pub best_lap_s: Option<f64>,
    /// The best lap, in order.
    pub ghost: Vec<Moment>,
    /// The times of the medals under the same physics. They take a moment to find, so menus read them from here.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub medals_s: Option<Medals>,
    /// One for each other version of the physics, the latest last.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    old_laps: Vec<OldLap>,
    /// Whether it began at version 1, when circuits that differed only in their obstacles shared a logbook.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    was_shared: bool,
}

impl Default for Logbook {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            name: String::new(),
            rating: None,
            note: String::new(),
            physics_version: PHYSICS_VERSION,
            best_lap_s: None,
            ghost: Vec::new(),
            medals_s: None,
            old_laps: Vec::new(),
            was_shared: false,
        }
    }
}

impl Format for Logbook {
    const NAME: &'static str = "logbook";
    const VERSION: u32 = 3;

    fn check(&self) -> Result<(), String> {
        match self.rating {
            Some(rating) if !(1..=5).contains(&rating) => Err(format!("`rating` is {rating}, but must be from 1 to 5")),
            _ => Ok(()),
        }
    }

    fn migrate(&mut self) {
        self.was_shared |= self.version == 1;
        self.version = Self::VERSION;
        if self.physics_version == PHYSICS_VERSION {
            return;
        }
        let lap = OldLap {
            physics_version: self.physics_version,
            best_lap_s: self.best_lap_s.take(),
            ghost: std::mem::take(&mut self.ghost),
        };
        if lap.best_lap_s.is_some() || !lap.ghost.is_empty() {
            self.old_laps.push(lap);
        }
        self.medals_s = None;
        self.physics_version = PHYSICS_VERSION;
    }
}

impl Logbook {
    /// It goes with the road's shape and obstacles, so a renamed file keeps it and an edited one starts afresh.
    pub fn open(home: &Path, circuit: &Circuit) -> (SaveFile<Self>, Option<String>) {
        let open =
            |fingerprint: u64| SaveFile::<Self>::open(&home.join("logbooks").join(format!("{fingerprint:016x}")));
        let (mut logbook, trouble) = open(fingerprint(circuit));
        let is_new = trouble.is_none() && logbook.value == Self::default();
        if !is_new || circuit.blocks().is_empty() {
            return (logbook, trouble);
        }
        let (without_obstacles, trouble) = open(shape_fingerprint(circuit));
        if without_obstacles.value.was_shared {
            logbook.value.inherit(without_obstacles.value);
        }
        (logbook, trouble)
    }

    /// Takes what version 1 may have stored for this circuit. Later laps were driven with no obstacles.
    fn inherit(&mut self, shared: Self) {
        self.name = shared.name;
        self.rating = shared.rating;
        self.note = shared.note;
        self.old_laps = shared.old_laps;
        self.old_laps
            .retain(|lap| lap.physics_version == first_physics_version());
    }

    /// Takes in another machine's or window's logbook of the same circuit: the quicker laps, and both notes.
    pub fn merge(&mut self, other: Self) {
        if self.name.is_empty() {
            self.name = other.name;
        }
        self.rating = self.rating.or(other.rating);
        self.medals_s = self.medals_s.or(other.medals_s);
        if other.note.contains(&self.note) {
            self.note = other.note;
        } else if !self.note.contains(&other.note) {
            self.note = format!("{} / {}", self.note, other.note);
        }
        if let Some(lap_s) = other.best_lap_s {
            self.offer_lap(lap_s, other.ghost);
        }
        for lap in other.old_laps {
            self.offer_old_lap(lap);
        }
        self.was_shared |= other.was_shared;
    }

    fn offer_old_lap(&mut self, lap: OldLap) {
        let time_s = |lap: &OldLap| lap.best_lap_s.unwrap_or(f64::INFINITY);
        let mut known = self.old_laps.iter_mut();
        match known.find(|known| known.physics_version == lap.physics_version) {
            Some(known) if time_s(&lap) < time_s(known) => *known = lap,
            Some(_) => {}
            None => self.old_laps.push(lap),
        }
        self.old_laps.sort_by_key(|lap| lap.physics_version);
    }

    /// The best lap under the physics before today's. It is only to be shown, and blocks no new record.
    pub fn old_best_lap_s(&self) -> Option<f64> {
        self.old_laps.last()?.best_lap_s
    }

    /// The ghost of [`Self::old_best_lap_s`]; empty if there is none.
    pub fn old_ghost(&self) -> &[Moment] {
        self.old_laps.last().map_or(&[], |lap| &lap.ghost)
    }

    /// Makes a lap the best lap and the ghost, if it is quicker than the best so far. Gives whether it was.
    pub fn offer_lap(&mut self, lap_s: f64, ghost: Vec<Moment>) -> bool {
        let is_best = self.best_lap_s.is_none_or(|best_s| lap_s < best_s);
        if is_best {
            self.best_lap_s = Some(lap_s);
            self.ghost = ghost;
        }
        is_best
    }

    /// The two moments of the ghost either side of a value of `key`, and the share of the way between them.
    pub fn ghost_at(&self, value: f32, key: fn(&Moment) -> f32) -> Option<(Moment, Moment, f32)> {
        ghost::moments_round(&self.ghost, value, key)
    }

    /// How far behind the ghost a lap is; negative when ahead.
    pub fn gap_s(&self, time_s: f32, distance_m: f32) -> Option<f32> {
        ghost::gap_s(&self.ghost, time_s, distance_m)
    }

    /// The best lap as a ghost, if there is one.
    pub fn best_ghost(&self) -> Option<Ghost> {
        Some(Ghost::new(self.best_lap_s?, self.ghost.clone()))
    }

    /// The medal that the best lap has earned, once the medals' times are known.
    pub fn medal(&self) -> Option<Medal> {
        self.medals_s?.earned_by(self.best_lap_s?)
    }
}

/// With no obstacles it is the shape's fingerprint, which is all that version 1 used.
fn fingerprint(circuit: &Circuit) -> u64 {
    let numbers = circuit
        .blocks()
        .into_iter()
        .flat_map(|block| [block.distance_m, block.sides_m[0], block.sides_m[1]]);
    hash(shape_fingerprint(circuit), numbers)
}

fn shape_fingerprint(circuit: &Circuit) -> u64 {
    let numbers = circuit.stretches().iter().flat_map(|stretch| {
        [
            stretch.length_m,
            1000.0 * stretch.curvature_per_m,
            stretch.width_m,
            stretch.gradient_deg,
            stretch.bank_deg,
        ]
    });
    hash(0xcbf2_9ce4_8422_2325, numbers)
}

/// FNV-1a, which unlike the standard library's hash never changes. Rounding forgives the last digits of a refit.
fn hash(start: u64, numbers: impl Iterator<Item = f64>) -> u64 {
    let bytes = numbers.flat_map(|number| ((100.0 * number).round() as i64).to_le_bytes());
    bytes.fold(start, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}
