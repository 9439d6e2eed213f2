//! How a driver's hidden traits show in a segment. `docs/flow.md` gives the equations.

use std::f64::consts::{SQRT_2, TAU};

use super::belief::{Belief, dot};
use super::demand::Demand;
use super::fitted::{CAUTION, EASE, SCALE, SPEED, SPEED_SCATTER, Weights};
use super::traits::Traits;
use crate::Outcome;

pub(super) const PRECISION: Traits = [1.0, 0.0, 0.0, 0.0, 0.0];
pub(super) const JUDGEMENT: Traits = [0.0, 1.0, 0.0, 0.0, 0.0];
/// How widely the clearance varies, as a logarithm.
const WANDER: Traits = [0.0, 0.0, 1.0, 0.0, 0.0];
pub(super) const PACE: Traits = [0.0, 0.0, 0.0, 1.0, 0.0];
/// How widely the speed varies, as a logarithm.
pub(super) const UNEVENNESS: Traits = [0.0, 0.0, 0.0, 0.0, 1.0];

/// The share of segments that say nothing of the driver: a sneeze, a look at the view.
const FLUKE_CHANCE: f64 = 0.01;

/// Rain slows braking and acceleration too, which the features leave out. Speed falls with this power of the grip, at
/// which the simulated drivers show the same skill in the wet as in the dry.
const WET_SPEED_EXPONENT: f64 = 0.25;

fn normal_cdf(value: f64) -> f64 {
    0.5 * libm::erfc(-value / SQRT_2)
}

fn normal_density(value: f64, mean: f64, spread: f64) -> f64 {
    (-0.5 * ((value - mean) / spread).powi(2)).exp() / (spread * TAU.sqrt())
}

impl Demand {
    fn weighted(&self, weights: &Weights) -> f64 {
        dot(&weights[usize::from(self.is_curve)], &self.features)
    }

    /// The weight of each trait in this segment. A straight tests precision alone. A curve tests judgement too, the
    /// more so after hard braking.
    fn tested_traits(&self) -> Traits {
        let judgement = if self.is_curve {
            (0.6 + 0.2 * self.features[6]).min(1.0)
        } else {
            0.0
        };
        [1.0 - judgement, judgement, 0.0, 0.0, 0.0]
    }

    /// The chance of driving it cleanly, averaged over what is not known of the driver. `correction` adds to the
    /// margin.
    pub fn clean_chance(&self, belief: &Belief, correction: f64) -> f64 {
        let (ability, variance) = belief.along(&self.tested_traits());
        let margin = self.weighted(&EASE) + ability + correction - CAUTION[usize::from(self.is_curve)];
        normal_cdf(margin / (1.0 + variance).sqrt()) * (1.0 - 0.5 * FLUKE_CHANCE)
    }

    /// Learns from an outcome, and gives how likely the belief had found it.
    pub fn update_belief(&self, belief: &mut Belief, outcome: &Outcome) -> f64 {
        let ease = self.weighted(&EASE);
        let scale = self.weighted(&SCALE);
        // The clearance is normal, and cut off at zero by the wall: a hit says only that it would have been less.
        let of_clearance = belief.update([&self.tested_traits(), &WANDER], |ability, wander| {
            let margin = ease + ability;
            let spread_m = (scale + wander).exp();
            if outcome.is_clean() {
                normal_density(outcome.min_clearance_m, margin * spread_m, spread_m)
                    + FLUKE_CHANCE / outcome.segment.width_m
            } else {
                normal_cdf(-margin) + 0.5 * FLUKE_CHANCE
            }
        });
        // A crash takes speed away, and the first segment starts from rest.
        if !outcome.is_clean() || outcome.index == 0 {
            return of_clearance;
        }
        let Some(speed_mps) = outcome.mean_speed_mps() else {
            return of_clearance;
        };
        let expected = self.weighted(&SPEED) + WET_SPEED_EXPONENT * self.grip_share.ln();
        let lead = speed_mps.ln() - expected;
        let scatter = SPEED_SCATTER[usize::from(self.is_curve)];
        let of_speed = belief.update([&PACE, &UNEVENNESS], |pace, unevenness| {
            normal_density(lead, pace, scatter * unevenness.exp())
                + FLUKE_CHANCE * normal_density(lead, 0.0, 1.0).max(1e-6)
        });
        of_clearance * of_speed
    }
}
