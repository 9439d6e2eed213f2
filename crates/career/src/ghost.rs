//! A lap that can be raced against, and the recorder that makes one as it is driven.

use glam::{DQuat, DVec3, Quat, Vec3, Vec4};
use hairpin_track::Circuit;
use serde::{Deserialize, Serialize};

use crate::logbook::Moment;

const MOMENT_EVERY_S: f32 = 0.1;

/// A whole lap, with its time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ghost {
    /// The time of the lap.
    pub lap_s: f64,
    /// The moments of the lap, in order.
    pub moments: Vec<Moment>,
}

impl Ghost {
    /// The ghost of a lap that [`GhostRecorder::finish_lap`] gave.
    pub fn new(lap_s: f64, moments: Vec<Moment>) -> Self {
        Self { lap_s, moments }
    }

    /// The same path, driven evenly faster or slower so that it takes this long.
    pub fn taking(mut self, lap_s: f64) -> Self {
        for moment in &mut self.moments {
            moment.time_s *= (lap_s / self.lap_s) as f32;
        }
        Self { lap_s, ..self }
    }

    /// The car's position and rotation at a time into the lap; `None` outside the lap.
    pub fn pose_at(&self, time_s: f32) -> Option<(DVec3, DQuat)> {
        let (before, after, share) = moments_round(&self.moments, time_s, |moment| moment.time_s)?;
        let position_m = Vec3::from(before.position_m).lerp(after.position_m.into(), share);
        let rotation = |moment: Moment| Quat::from_vec4(Vec4::from(moment.rotation).normalize_or(Vec4::W));
        Some((
            position_m.as_dvec3(),
            rotation(before).slerp(rotation(after), share).as_dquat(),
        ))
    }

    /// How far behind this ghost a lap is; negative when ahead.
    pub fn gap_s(&self, time_s: f32, distance_m: f32) -> Option<f32> {
        gap_s(&self.moments, time_s, distance_m)
    }
}

/// The two moments either side of a value of `key`, and the share of the way between them.
pub(crate) fn moments_round(moments: &[Moment], value: f32, key: fn(&Moment) -> f32) -> Option<(Moment, Moment, f32)> {
    let next = moments.partition_point(|moment| key(moment) <= value);
    let before = *moments.get(next.checked_sub(1)?)?;
    let after = *moments.get(next)?;
    Some((before, after, (value - key(&before)) / (key(&after) - key(&before))))
}

pub(crate) fn gap_s(moments: &[Moment], time_s: f32, distance_m: f32) -> Option<f32> {
    let (before, after, share) = moments_round(moments, distance_m, |moment| moment.distance_m)?;
    Some(time_s - before.time_s - share * (after.time_s - before.time_s))
}

/// Keeps ten moments a second of the lap in progress. [`Logbook::offer_lap`](crate::Logbook::offer_lap) takes the result.
#[derive(Clone, Debug)]
pub struct GhostRecorder {
    lap_m: f32,
    is_ribbon: bool,
    moments: Vec<Moment>,
}

impl GhostRecorder {
    /// A recorder for laps of this circuit.
    pub fn new(circuit: &Circuit) -> Self {
        Self {
            lap_m: circuit.length_m() as f32,
            is_ribbon: circuit.wraps(),
            moments: Vec::new(),
        }
    }

    /// Takes the car's moment in each step, and keeps it if one is due.
    pub fn note(&mut self, moment: Moment) {
        if self
            .moments
            .last()
            .is_none_or(|last| moment.time_s >= last.time_s + MOMENT_EVERY_S)
        {
            self.moments.push(moment);
        }
    }

    /// Gives the lap that has just ended at the moment `now`, and begins the next.
    pub fn finish_lap(&mut self, lap_s: f64, now: Moment) -> Vec<Moment> {
        let pose = match self.moments.last() {
            // On a ribbon the car has just been carried away from where its lap ended.
            Some(last) if self.is_ribbon => *last,
            _ => now,
        };
        self.moments.push(Moment {
            time_s: lap_s as f32,
            distance_m: self.lap_m,
            ..pose
        });
        std::mem::take(&mut self.moments)
    }
}
