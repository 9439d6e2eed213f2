//! Draws candidates for the next segment from the motif that is due.

use std::collections::VecDeque;

use hairpin_track::{Segment, Side, TurnRoom};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::difficulty::Difficulty;
use super::motif::{Motif, programme};
use crate::draw::{FIRST_STRAIGHT_M, uniform};

/// A straight changes its gradient no faster than its link can blend.
const GRADIENT_DEG_PER_M: f64 = 0.085;
/// The least distance between a curve's centre and its inside edge.
const INSIDE_MARGIN_M: f64 = 6.0;
/// A wind-up leaves between this and all of the 180° for the hairpin.
const HAIRPIN_ROOM_DEG: f64 = 135.0;
/// A turn-in leaves the rest of the room to the curve that tightens.
const TURN_IN_ROOM_SHARE: f64 = 0.4;

#[derive(Clone, Debug, Default)]
pub(super) struct Composer {
    due: VecDeque<Motif>,
    /// The gradient of the last straight, which the curve after it keeps.
    gradient_deg: f64,
    last_turn: Option<Side>,
}

/// A draw that is uniform in its logarithm, so that tight radii are as common as wide ones.
fn log_uniform(random: &mut ChaCha8Rng, [low, high]: [f64; 2]) -> f64 {
    uniform(random, low.ln(), high.ln()).exp()
}

fn roomier(room: TurnRoom) -> Side {
    if room.left_deg > room.right_deg {
        Side::Left
    } else {
        Side::Right
    }
}

fn opposite(side: Side) -> Side {
    if side == Side::Left { Side::Right } else { Side::Left }
}

impl Composer {
    /// Makes sure that a motif is due. Call it before drawing straights.
    pub fn begin_motif(&mut self, random: &mut ChaCha8Rng, room: TurnRoom) {
        if self.due.is_empty() {
            self.due = programme(random).into();
        }
        if self.due[0] == Motif::WindUp && room.towards_deg(roomier(room)) >= HAIRPIN_ROOM_DEG {
            self.due.pop_front();
        }
    }

    pub fn straight(&self, random: &mut ChaCha8Rng, difficulty: &Difficulty) -> Segment {
        let shape = difficulty.shape(self.due[0]);
        let width_m = difficulty.width_m;
        let length_m = log_uniform(random, shape.straight_m);
        if self.last_turn.is_none() {
            return Segment::straight(length_m + FIRST_STRAIGHT_M, width_m, 0.0);
        }
        let change_deg = uniform(random, shape.gradient_deg[0], shape.gradient_deg[1]) - self.gradient_deg;
        let max_change_deg = GRADIENT_DEG_PER_M * length_m;
        Segment::straight(
            length_m,
            width_m,
            self.gradient_deg + change_deg.clamp(-max_change_deg, max_change_deg),
        )
    }

    pub fn curve(&self, random: &mut ChaCha8Rng, difficulty: &Difficulty, room: TurnRoom) -> Segment {
        let motif = self.due[0];
        let shape = difficulty.shape(motif);
        let tightest_m = shape.radius_m[0].max(0.5 * difficulty.width_m + INSIDE_MARGIN_M);
        let radius_m = log_uniform(random, [tightest_m, shape.radius_m[1].max(1.3 * tightest_m)]);
        let [mut min_deg, max_deg] = shape.angle_deg;
        if motif == Motif::WindUp {
            min_deg = min_deg
                .max(HAIRPIN_ROOM_DEG - room.towards_deg(roomier(room)))
                .min(max_deg);
        }
        let turn = self.turn(random, room, min_deg);
        let room_deg = room.towards_deg(turn)
            * if motif == Motif::TurnIn {
                TURN_IN_ROOM_SHARE
            } else {
                1.0
            };
        let angle_deg = uniform(random, min_deg, max_deg.min(room_deg)).min(room_deg);
        let camber_deg = uniform(random, shape.camber_deg[0], shape.camber_deg[1]);
        Segment::curve(
            turn,
            radius_m,
            angle_deg,
            difficulty.width_m,
            self.gradient_deg,
            camber_deg,
        )
    }

    /// The way that the motif wants to turn, or the other if that has no room for `min_deg`.
    fn turn(&self, random: &mut ChaCha8Rng, room: TurnRoom, min_deg: f64) -> Side {
        let wanted = match (self.due[0], self.last_turn) {
            // The turn-in has left room for it.
            (Motif::Tightening, Some(last)) => return last,
            (Motif::TurnIn, _) => roomier(room),
            (Motif::Ess, Some(last)) => opposite(last),
            (Motif::WindUp, _) => opposite(roomier(room)),
            _ => Side::BOTH[usize::from(random.random::<bool>())],
        };
        if room.towards_deg(wanted) >= min_deg {
            wanted
        } else {
            roomier(room)
        }
    }

    pub fn lay(&mut self, segment: &Segment) {
        self.gradient_deg = segment.gradient_deg;
        if segment.turn().is_some() {
            self.last_turn = segment.turn();
            self.due.pop_front();
        }
    }
}
