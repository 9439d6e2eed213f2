//! Tells from outcomes whether a driver slows down for the corners that need it.

use hairpin_track::Segment;

use crate::Outcome;

const GRAVITY_MPS2: f64 = 9.81;
/// The chance that an unknown driver is someone who does not brake.
const PRIOR_CHANCE: f64 = 0.15;
/// The chance in each telling corner that the driver has taken up braking, or given it up.
const SWITCH_CHANCE: f64 = 0.02;
/// The share of telling corners that someone who brakes overshoots all the same.
const BRAKER_OVERSHOOT_SHARE: f64 = 0.2;
/// The share of telling corners that someone who does not brake overshoots. In the rest, the tyres scrub speed off.
const NON_BRAKER_OVERSHOOT_SHARE: f64 = 0.9;
/// A car that falls below this share of its speed, with no hit, was slowed on purpose.
const SLOWED_SHARE: f64 = 0.88;

/// A two-state hidden Markov model: the driver either brakes for corners or does not.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BrakingHabit {
    no_braking_chance: f64,
    /// The highest speed known on the last straight.
    approach_mps: f64,
    is_approach_clean: bool,
}

impl Default for BrakingHabit {
    fn default() -> Self {
        Self::new(PRIOR_CHANCE)
    }
}

impl BrakingHabit {
    pub fn new(no_braking_chance: f64) -> Self {
        Self {
            no_braking_chance,
            approach_mps: 0.0,
            is_approach_clean: false,
        }
    }

    /// The probability that the driver is someone who does not brake.
    pub fn no_braking_chance(&self) -> f64 {
        self.no_braking_chance
    }

    /// Updates the belief. Only a corner that was overshot, or slowed for, tells the two kinds of driver apart.
    pub fn observe(&mut self, outcome: &Outcome, grip_mps2: f64) {
        if outcome.segment.turn().is_none() {
            self.approach_mps = outcome.entry_speed_mps.max(outcome.mean_speed_mps().unwrap_or(0.0));
            self.is_approach_clean = outcome.is_clean();
        } else if self.has_slowed(outcome) {
            self.weigh(1.0 - NON_BRAKER_OVERSHOOT_SHARE, 1.0 - BRAKER_OVERSHOOT_SHARE);
        } else if has_overshot(outcome, grip_mps2) {
            self.weigh(NON_BRAKER_OVERSHOOT_SHARE, BRAKER_OVERSHOOT_SHARE);
        }
    }

    fn has_slowed(&self, curve: &Outcome) -> bool {
        // A wall slows a car too, so speeds after a hit say nothing.
        if self.is_approach_clean && curve.entry_speed_mps < SLOWED_SHARE * self.approach_mps {
            return true;
        }
        let slowed_mps = SLOWED_SHARE * curve.entry_speed_mps;
        curve.is_clean() && curve.mean_speed_mps().is_some_and(|mean_mps| mean_mps < slowed_mps)
    }

    /// Bayes' rule, from the chance of what was seen for each kind of driver.
    fn weigh(&mut self, if_non_braker: f64, if_braker: f64) {
        let prior = SWITCH_CHANCE + (1.0 - 2.0 * SWITCH_CHANCE) * self.no_braking_chance;
        self.no_braking_chance = prior * if_non_braker / (prior * if_non_braker + (1.0 - prior) * if_braker);
    }
}

/// Whether the car met the outside wall first, having entered faster than the curve's centre line can be driven.
fn has_overshot(curve: &Outcome, grip_mps2: f64) -> bool {
    let ran_wide = curve.hits.first().is_some_and(|hit| curve.is_outside(hit));
    ran_wide && curve.entry_speed_mps > limit_speed_mps(&curve.segment, grip_mps2)
}

/// The highest steady speed on a curve's centre line, to first order in its camber.
fn limit_speed_mps(curve: &Segment, grip_mps2: f64) -> f64 {
    let cornering_mps2 = grip_mps2 + GRAVITY_MPS2 * curve.camber_deg.to_radians();
    (cornering_mps2 / curve.curvature_per_m.abs()).sqrt()
}
