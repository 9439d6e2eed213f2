//! The rate at which points and time are earned, which follows from the recent corners.
//!
//! Never braking is quick, even with the walls' costs, and `flow` opens the corners for a driver who does so. At the
//! full rate that would earn more than driving well.

use hairpin_adapt::Outcome;

/// A road whose corners have this radius or less pays in full.
const FULL_RATE_RADIUS_M: f64 = 80.0;
/// A crash in a corner that was entered at a speed that needs more grip than this is an overshoot. The road car has
/// about three quarters of it.
const OVERSHOOT_MPS2: f64 = 14.0;
const MIN_RATE: f64 = 0.1;
/// The weight that earlier corners keep when another is driven.
const KEPT_WEIGHT: f64 = 0.7;

/// Moving averages over the corners so far.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct RecentCorners {
    length_m: f64,
    angle_rad: f64,
    overshot_share: f64,
}

impl RecentCorners {
    /// Takes in a finished segment. A straight changes nothing.
    pub fn add(&mut self, outcome: &Outcome) {
        let Some(radius_m) = outcome.segment.radius_m() else {
            return;
        };
        let is_overshot = !outcome.is_clean() && outcome.entry_speed_mps.powi(2) / radius_m > OVERSHOOT_MPS2;
        let blend = |mean: f64, latest: f64| KEPT_WEIGHT * mean + (1.0 - KEPT_WEIGHT) * latest;
        self.length_m = blend(self.length_m, outcome.segment.length_m);
        self.angle_rad = blend(self.angle_rad, outcome.segment.length_m / radius_m);
        self.overshot_share = blend(self.overshot_share, if is_overshot { 1.0 } else { 0.0 });
    }

    /// The share of the full points and time that is earned, up to 1.
    pub fn rate(&self) -> f64 {
        if self.length_m == 0.0 {
            return 1.0;
        }
        let radius_m = self.length_m / self.angle_rad;
        let tightness = (FULL_RATE_RADIUS_M / radius_m).min(1.0);
        (tightness.powi(2) * (1.0 - self.overshot_share).powi(4)).max(MIN_RATE)
    }
}
