//! The ghost in a code: where the car was on the road, five times a second.
//!
//! It holds places and not controls, so it looks the same on every platform and under later physics.

use glam::{DQuat, FloatExt};
use hairpin_drive::Body;
use hairpin_track::{Circuit, Road, plan_of};

use super::bytes::{Reader, Writer, differences, rounded, sums};
use super::{CodeError, MAX_LAP_S};
use crate::ghost::moments_round;
use crate::{Ghost, Moment};

const SAMPLE_S: f64 = 0.2;
const TIME_UNIT_S: f64 = 0.001;
const PLACE_UNIT_M: f64 = 0.02;
const HEADING_UNIT_DEG: f64 = 0.5;
/// A lap begins within the grid's length of the line, and ends this near it.
const MAX_GRID_M: f64 = 130.0;
const MAX_END_MISS_M: f64 = 20.0;
/// No car covers the centre line faster than this, even on the inside of a bend.
const MAX_SPEED_MPS: f64 = 200.0;

/// A car in road coordinates.
#[derive(Clone, Copy)]
struct Sample {
    distance_m: f64,
    lateral_m: f64,
    heading_deg: f64,
}

fn interval_count(lap_s: f64) -> usize {
    (lap_s / SAMPLE_S).ceil() as usize
}

pub(super) fn write(writer: &mut Writer, ghost: &Ghost, road: &Road) -> Result<(), CodeError> {
    let time_units = (ghost.lap_s / TIME_UNIT_S).round();
    let lap_s = time_units * TIME_UNIT_S;
    let intervals = interval_count(lap_s);
    let [first, .., last] = ghost.moments[..] else {
        return Err(CodeError::Damaged);
    };
    let sample = |index: usize| {
        let time_s = (lap_s * index as f64 / intervals as f64) as f32;
        Sample::of(ghost, time_s.min(last.time_s - 0.001).max(first.time_s), road).ok_or(CodeError::Damaged)
    };
    let samples: Vec<Sample> = (0..=intervals).map(sample).collect::<Result<_, _>>()?;

    writer.number(time_units as i64);
    let distances = rounded(samples.iter().map(|sample| sample.distance_m), PLACE_UNIT_M);
    let laterals = rounded(samples.iter().map(|sample| sample.lateral_m), PLACE_UNIT_M);
    let headings = rounded(samples.iter().map(|sample| sample.heading_deg), HEADING_UNIT_DEG);
    writer.column(&differences(&differences(&distances)));
    writer.column(&differences(&differences(&laterals)));
    writer.column(&differences(&headings));
    Ok(())
}

pub(super) fn read(reader: &mut Reader, circuit: &Circuit) -> Result<Ghost, CodeError> {
    let lap_s = reader.number()? as f64 * TIME_UNIT_S;
    if lap_s <= 0.0 || lap_s > MAX_LAP_S {
        return Err(CodeError::Damaged);
    }
    let intervals = interval_count(lap_s);
    let distances = sums(&sums(&reader.column(intervals + 1)?));
    let laterals = sums(&sums(&reader.column(intervals + 1)?));
    let headings = sums(&reader.column(intervals + 1)?);
    let sample = |index: usize| Sample {
        distance_m: distances[index] as f64 * PLACE_UNIT_M,
        lateral_m: laterals[index] as f64 * PLACE_UNIT_M,
        heading_deg: headings[index] as f64 * HEADING_UNIT_DEG,
    };
    let samples: Vec<Sample> = (0..=intervals).map(sample).collect();
    if !is_whole_lap(&samples, circuit.length_m()) {
        return Err(CodeError::Damaged);
    }

    // A moment halfway between two samples follows the bend of the road, which a straight line between them would cut.
    let road = circuit.road();
    let mut furthest_m = f64::NEG_INFINITY;
    let moment = |half_steps: usize| {
        let sample = samples[half_steps / 2].halfway_to(samples[half_steps.div_ceil(2)]);
        furthest_m = furthest_m.max(sample.distance_m);
        sample.moment(lap_s * half_steps as f64 / (2 * intervals) as f64, furthest_m, &road)
    };
    Ok(Ghost::new(lap_s, (0..=2 * intervals).map(moment).collect()))
}

fn is_whole_lap(samples: &[Sample], lap_m: f64) -> bool {
    let is_possible = |pair: &[Sample]| (pair[1].distance_m - pair[0].distance_m).abs() < MAX_SPEED_MPS * SAMPLE_S;
    samples[0].distance_m.abs() < MAX_GRID_M
        && (samples[samples.len() - 1].distance_m - lap_m).abs() < MAX_END_MISS_M
        && samples.windows(2).all(is_possible)
}

impl Sample {
    fn of(ghost: &Ghost, time_s: f32, road: &Road) -> Option<Self> {
        let (before, ..) = moments_round(&ghost.moments, time_s, |moment| moment.time_s)?;
        let (position_m, rotation) = ghost.pose_at(time_s)?;
        let place = road.locate(position_m, before.distance_m.into());
        let nose = Body {
            rotation,
            ..Body::default()
        }
        .forward();
        Some(Self {
            distance_m: place.frame.distance_m,
            lateral_m: place.lateral_m,
            heading_deg: plan_of(place.frame.forward).angle_to(plan_of(nose)).to_degrees(),
        })
    }

    fn halfway_to(self, other: Self) -> Self {
        let turn_deg = (other.heading_deg - self.heading_deg + 180.0).rem_euclid(360.0) - 180.0;
        Self {
            distance_m: self.distance_m.lerp(other.distance_m, 0.5),
            lateral_m: self.lateral_m.lerp(other.lateral_m, 0.5),
            heading_deg: self.heading_deg + 0.5 * turn_deg,
        }
    }

    fn moment(self, time_s: f64, furthest_m: f64, road: &Road) -> Moment {
        let frame = road.frame_from(self.distance_m, 0.0);
        let body = Body::on_road(&frame, self.lateral_m.clamp(-frame.width_m, frame.width_m), 0.0);
        let rotation = body.rotation * DQuat::from_rotation_y(self.heading_deg.to_radians());
        Moment {
            time_s: time_s as f32,
            distance_m: furthest_m as f32,
            position_m: body.position_m.as_vec3().into(),
            rotation: rotation.as_quat().into(),
        }
    }
}
