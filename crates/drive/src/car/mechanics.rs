//! What the force models of both cars share: the moving parts that they act on, and friction that cannot reverse.

use super::gearbox::{Gearbox, Pedals};
use super::wheel::Wheel;
use crate::STEP_S;

/// The parts of a car that its force model reads and changes.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Mechanics {
    pub gearbox: Gearbox,
    pub pedals: Pedals,
    pub steering_rad: f64,
    /// Whether the car is in a slide that was asked for with the handbrake, which the aids leave alone.
    pub drifting: bool,
    /// The drift angle in the step before.
    pub drift_rad: f64,
    pub wheels: [Wheel; 4],
    /// The share of a dry road's grip that the wet has taken away.
    pub grip_loss: f64,
}

/// The part of a resisting force that stops a mass and holds it against `push_n`, but never sends it back.
pub(super) fn resist_n(max_n: f64, speed_mps: f64, mass_kg: f64, push_n: f64) -> f64 {
    (-speed_mps * mass_kg / STEP_S - push_n).clamp(-max_n, max_n)
}
