//! What the `flow` rule has learnt of a player, on a scale that can be put into words.

use super::belief::Belief;
use super::model::{JUDGEMENT, PACE, PRECISION, UNEVENNESS};
use super::tracker::unknown_driver;
use super::traits::Traits;

/// A player's traits. Each is in standard deviations among the simulated drivers that the rule was fitted to, where 0
/// is the middling one and more is better.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Portrait {
    /// How well they hold a line.
    pub precision: f64,
    /// How well they choose speeds and braking points.
    pub judgement: f64,
    /// How fast they go.
    pub pace: f64,
    /// How little their pace varies from segment to segment.
    pub steadiness: f64,
    /// Whether they slow down for the corners that need it.
    pub brakes_for_corners: bool,
}

impl Portrait {
    pub(super) fn of(belief: &Belief, brakes_for_corners: bool) -> Self {
        let standard = |weights: &Traits| belief.along(weights).0 / unknown_driver().along(weights).1.sqrt();
        Self {
            precision: standard(&PRECISION),
            judgement: standard(&JUDGEMENT),
            pace: standard(&PACE),
            steadiness: -standard(&UNEVENNESS),
            brakes_for_corners,
        }
    }
}
