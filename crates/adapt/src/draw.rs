//! Algorithm 1 of Bird, Feltwell and Cielniak 2012: random straights and curves in turn.

use hairpin_track::{Segment, Side, TurnRoom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{Parameters, Tuning};

/// Room to start the car and get moving before the first curve.
pub(crate) const FIRST_STRAIGHT_M: f64 = 60.0;

/// The random stream of one segment. Each has its own, so no earlier draw can shift it.
pub(crate) fn stream(seed: u64, index: u64) -> ChaCha8Rng {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    random.set_stream(index);
    random
}

pub(crate) fn segment(seed: u64, index: u64, parameters: &Parameters, tuning: &Tuning, room: TurnRoom) -> Segment {
    let mut random = stream(seed, index);
    let Parameters {
        width_m,
        gradient_deg,
        camber_deg,
        min_length_m,
        max_length_m,
    } = *parameters;
    let drawn_m = uniform(&mut random, min_length_m, max_length_m);
    if index.is_multiple_of(2) {
        let length_m = if index == 0 {
            drawn_m.max(FIRST_STRAIGHT_M)
        } else {
            drawn_m
        };
        return Segment::straight(length_m, width_m, gradient_deg);
    }
    let max_angle_deg = tuning.turn.max_angle_deg;
    let min_angle_deg = (tuning.min_length.min_m / drawn_m).to_degrees().min(max_angle_deg);
    let angle_deg = uniform(&mut random, min_angle_deg, max_angle_deg).min(room.left_deg.max(room.right_deg));
    let (preferred, other) = if random.random() {
        (Side::Left, Side::Right)
    } else {
        (Side::Right, Side::Left)
    };
    let turn = if angle_deg <= room.towards_deg(preferred) {
        preferred
    } else {
        other
    };
    Segment::curve(turn, drawn_m, angle_deg, width_m, gradient_deg, camber_deg)
}

/// A uniform draw between two ends. Unlike `random_range`, it cannot panic, whatever the ends are.
pub(crate) fn uniform(random: &mut ChaCha8Rng, low: f64, high: f64) -> f64 {
    low + random.random::<f64>() * (high - low)
}
