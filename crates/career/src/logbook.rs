use std::path::Path;

use hairpin_store::{Format, Kept};
use hairpin_track::Circuit;
use serde::{Deserialize, Serialize};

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
    /// The time of `ghost`.
    pub best_lap_s: Option<f64>,
    /// The best lap, in order.
    pub ghost: Vec<Moment>,
}

impl Default for Logbook {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            name: String::new(),
            rating: None,
            note: String::new(),
            best_lap_s: None,
            ghost: Vec::new(),
        }
    }
}

impl Format for Logbook {
    const NAME: &'static str = "logbook";
    const VERSION: u32 = 1;

    fn check(&self) -> Result<(), String> {
        match self.rating {
            Some(rating) if !(1..=5).contains(&rating) => Err(format!("`rating` is {rating}, but must be from 1 to 5")),
            _ => Ok(()),
        }
    }
}

impl Logbook {
    /// It goes with the road's shape, so a renamed file keeps it and an edited one starts afresh.
    pub fn open(home: &Path, circuit: &Circuit) -> (Kept<Self>, Option<String>) {
        Kept::open(&home.join("logbooks").join(format!("{:016x}", fingerprint(circuit))))
    }

    /// The two moments of the ghost either side of a value of `key`, and the share of the way between them.
    pub fn ghost_at(&self, value: f32, key: fn(&Moment) -> f32) -> Option<(Moment, Moment, f32)> {
        let next = self.ghost.partition_point(|moment| key(moment) <= value);
        let (before, after) = (*self.ghost.get(next.checked_sub(1)?)?, *self.ghost.get(next)?);
        Some((before, after, (value - key(&before)) / (key(&after) - key(&before))))
    }

    /// How far behind the ghost a lap is; negative when ahead.
    pub fn gap_s(&self, time_s: f32, distance_m: f32) -> Option<f32> {
        let (before, after, share) = self.ghost_at(distance_m, |moment| moment.distance_m)?;
        Some(time_s - before.time_s - share * (after.time_s - before.time_s))
    }
}

/// FNV-1a, which unlike the standard library's hash never changes. Rounding forgives the last digits of a refit.
fn fingerprint(circuit: &Circuit) -> u64 {
    let numbers = circuit.stretches().iter().flat_map(|stretch| {
        [stretch.length_m, 1000.0 * stretch.curvature_per_m, stretch.width_m, stretch.gradient_deg, stretch.bank_deg]
    });
    let bytes = numbers.flat_map(|number| ((100.0 * number).round() as i64).to_le_bytes());
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}
