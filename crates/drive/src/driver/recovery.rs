//! Getting going after a crash: back away from the wall, or press reset when facing the wrong way.

use super::View;
use crate::{Controls, STEP_S};

const BLOCKED_S: f64 = 0.9;
const MAX_REVERSE_S: f64 = 2.2;
const WRONG_WAY_RAD: f64 = 1.9;
const GIVE_UP_S: f64 = 1.2;

#[derive(Clone, Debug, Default)]
pub(super) struct Recovery {
    blocked_s: f64,
    reversing_s: f64,
    wrong_way_s: f64,
}

impl Recovery {
    /// The reset key, once the car has faced the wrong way for long enough.
    pub fn give_up(&mut self, view: &View) -> Option<Controls> {
        self.wrong_way_s = if view.heading_rad.abs() > WRONG_WAY_RAD {
            self.wrong_way_s + STEP_S
        } else {
            0.0
        };
        if self.wrong_way_s <= GIVE_UP_S {
            return None;
        }
        *self = Self::default();
        Some(Controls::default().with_reset(true))
    }

    /// The controls that get the car going again, while it needs any.
    pub fn overrule(&mut self, view: &View) -> Option<Controls> {
        if let Some(reset) = self.give_up(view) {
            return Some(reset);
        }
        if self.reversing_s > 0.0 {
            self.reversing_s = if view.heading_rad.abs() < 0.3 {
                0.0
            } else {
                self.reversing_s - STEP_S
            };
            // Going backwards, steering towards the wall swings the nose away from it.
            return Some(Controls::new(0.0, 0.8, view.heading_rad.signum() as f32));
        }
        self.blocked_s = if view.speed_mps.abs() < 1.0 {
            self.blocked_s + STEP_S
        } else {
            0.0
        };
        if self.blocked_s > BLOCKED_S {
            self.blocked_s = 0.0;
            self.reversing_s = MAX_REVERSE_S;
        }
        None
    }
}
