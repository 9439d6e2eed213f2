//! Checks that a tuning's values are in range and agree with each other.

use std::ops::RangeInclusive;

use super::tables::{AngleTuning, FlowTuning, LengthTuning, Tuning, VERSION};

/// The least distance between a curve's centre and its inside edge: room for the wall, and a gap across a hairpin.
const INSIDE_MARGIN_M: f64 = 3.0;
/// The most segments ahead and behind together. With the car's own, a race then holds its limit of 24.
const MAX_OTHER_SEGMENTS: u32 = 23;

/// A tuning value that is out of range or at odds with another. The message names the keys.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct TuningError {
    /// Dotted names of the keys involved, to find the line by.
    pub(super) keys: Vec<String>,
    message: String,
}

type Checked = Result<(), TuningError>;

pub(super) fn check(tuning: &Tuning) -> Checked {
    within("version", tuning.version.into(), 1.0..=VERSION.into())?;
    check_length("width", &tuning.width, 3.0..=40.0)?;
    check_length("min_length", &tuning.min_length, 10.0..=1000.0)?;
    check_length("max_length", &tuning.max_length, 10.0..=1000.0)?;
    check_radii(tuning)?;
    within("turn.max_angle_deg", tuning.turn.max_angle_deg, 10.0..=180.0)?;
    check_angle("gradient", &tuning.gradient, 15.0)?;
    check_angle("camber", &tuning.camber, 25.0)?;
    check_nominal_speed(tuning)?;
    check_skill(tuning)?;
    check_streaming(tuning)?;
    check_flow(&tuning.flow)?;
    within("contact.scrape_gap_s", tuning.contact.scrape_gap_s, 0.0..=10.0)?;
    within("rescue.flipped_s", tuning.rescue.flipped_s, 0.1..=600.0)?;
    within("rescue.stuck_s", tuning.rescue.stuck_s, 0.1..=600.0)?;
    within("rescue.off_road_s", tuning.rescue.off_road_s, 0.1..=600.0)
}

fn check_length(table: &str, length: &LengthTuning, allowed_m: RangeInclusive<f64>) -> Checked {
    let [start, min, max, step, factor] =
        ["start_m", "min_m", "max_m", "step_m", "factor"].map(|key| format!("{table}.{key}"));
    within(&min, length.min_m, allowed_m.clone())?;
    within(&max, length.max_m, allowed_m.clone())?;
    within(&start, length.start_m, allowed_m)?;
    within(&step, length.step_m, 0.0..=100.0)?;
    within(&factor, length.factor, 1.0..=2.0)?;
    ordered((&min, length.min_m), (&max, length.max_m))?;
    ordered((&min, length.min_m), (&start, length.start_m))?;
    ordered((&start, length.start_m), (&max, length.max_m))
}

fn check_radii(tuning: &Tuning) -> Checked {
    let shortest = &tuning.min_length;
    let longest = &tuning.max_length;
    ordered(
        ("min_length.start_m", shortest.start_m),
        ("max_length.start_m", longest.start_m),
    )?;
    ordered(
        ("min_length.min_m", shortest.min_m),
        ("max_length.min_m", longest.min_m),
    )?;
    ordered(
        ("min_length.max_m", shortest.max_m),
        ("max_length.max_m", longest.max_m),
    )?;
    let needed_m = 0.5 * tuning.width.max_m + INSIDE_MARGIN_M;
    require(shortest.min_m >= needed_m, &["min_length.min_m", "width.max_m"], || {
        format!(
            "`min_length.min_m` is {}, but must be at least {needed_m} (half of `width.max_m` plus {INSIDE_MARGIN_M}), \
             or the road could touch itself",
            shortest.min_m
        )
    })
}

fn check_angle(table: &str, angle: &AngleTuning, steepest_deg: f64) -> Checked {
    let [start, limit, step] = ["start_deg", "limit_deg", "step_deg"].map(|key| format!("{table}.{key}"));
    within(&limit, angle.limit_deg, 0.0..=steepest_deg)?;
    within(&step, angle.step_deg, 0.0..=10.0)?;
    require(angle.start_deg.abs() <= angle.limit_deg, &[&start, &limit], || {
        format!(
            "`{start}` is {}, but must be within `{limit}` ({}) of zero",
            angle.start_deg, angle.limit_deg
        )
    })
}

fn check_nominal_speed(tuning: &Tuning) -> Checked {
    let low = ("nominal_speed.low_grip_share", tuning.nominal_speed.low_grip_share);
    let high = ("nominal_speed.high_grip_share", tuning.nominal_speed.high_grip_share);
    [low, high]
        .into_iter()
        .try_for_each(|(key, share)| within(key, share, 0.05..=2.0))?;
    ordered(low, high)
}

fn check_skill(tuning: &Tuning) -> Checked {
    let skill = &tuning.skill;
    within("skill.threshold", skill.threshold, 0.0..=1.0)?;
    let weights = [
        ("skill.width_weight", skill.width_weight),
        ("skill.min_length_weight", skill.min_length_weight),
        ("skill.max_length_weight", skill.max_length_weight),
        ("skill.camber_weight", skill.camber_weight),
    ];
    weights
        .into_iter()
        .try_for_each(|(key, weight)| within(key, weight, 0.0..=100.0))?;
    let keys = weights.map(|(key, _)| key);
    require(weights.iter().any(|&(_, weight)| weight > 0.0), &keys, || {
        format!("one of `{}` must be above zero", keys.join("`, `"))
    })
}

fn check_streaming(tuning: &Tuning) -> Checked {
    let streaming = &tuning.streaming;
    within("streaming.sight_distance_m", streaming.sight_distance_m, 0.0..=1000.0)?;
    let [ahead, behind] = ["streaming.segments_ahead", "streaming.segments_behind"];
    let allowed = 2.0..=f64::from(MAX_OTHER_SEGMENTS - 2);
    within(ahead, streaming.segments_ahead.into(), allowed.clone())?;
    within(behind, streaming.segments_behind.into(), allowed)?;
    let total = streaming.segments_ahead + streaming.segments_behind;
    require(total <= MAX_OTHER_SEGMENTS, &[ahead, behind], || {
        format!("`{ahead}` and `{behind}` add up to {total}, but must not exceed {MAX_OTHER_SEGMENTS}")
    })
}

fn check_flow(flow: &FlowTuning) -> Checked {
    within("flow.relaxed_clean", flow.relaxed_clean, 0.3..=0.99)?;
    within("flow.normal_clean", flow.normal_clean, 0.3..=0.99)?;
    within("flow.intense_clean", flow.intense_clean, 0.3..=0.99)?;
    within("flow.min_width_m", flow.min_width_m, 3.0..=30.0)?;
    within("flow.max_width_m", flow.max_width_m, 3.0..=30.0)?;
    ordered(
        ("flow.min_width_m", flow.min_width_m),
        ("flow.max_width_m", flow.max_width_m),
    )?;
    within("flow.crawling_width_m", flow.crawling_width_m, 3.0..=30.0)?;
    within("flow.width_step_share", flow.width_step_share, 0.0..=1.0)?;
    within("flow.width_step_m", flow.width_step_m, 0.0..=10.0)?;
    within("flow.drift_share", flow.drift_share, 0.0..=1.0)?;
    within("flow.change_chance", flow.change_chance, 0.0..=0.5)
}

/// Checks that a value is in a range. No range contains NaN, so this refuses it too.
fn within(key: &str, value: f64, allowed: RangeInclusive<f64>) -> Checked {
    require(allowed.contains(&value), &[key], || {
        format!(
            "`{key}` is {value}, but must be from {} to {}",
            allowed.start(),
            allowed.end()
        )
    })
}

fn ordered((low_key, low): (&str, f64), (high_key, high): (&str, f64)) -> Checked {
    require(low <= high, &[low_key, high_key], || {
        format!("`{low_key}` ({low}) must not exceed `{high_key}` ({high})")
    })
}

fn require(holds: bool, keys: &[&str], message: impl FnOnce() -> String) -> Checked {
    if holds {
        Ok(())
    } else {
        Err(TuningError {
            keys: keys.iter().map(|&key| key.into()).collect(),
            message: message(),
        })
    }
}
