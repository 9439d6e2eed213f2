//! The simulator's three intervals: the step, the glance and the tick.

/// The fixed time step: 50 Hz.
pub(crate) const STEP_S: f32 = 0.02;
/// The road is looked up and the drivers act in every third step, which is about once a cell at speed.
pub(crate) const STEPS_PER_GLANCE: usize = 3;
pub(crate) const GLANCE_S: f32 = STEP_S * STEPS_PER_GLANCE as f32;
/// Laps, traffic and trouble are looked at more seldom still.
pub(crate) const GLANCES_PER_TICK: usize = 2;
/// The time from one tick to the next, and so between the entries of a log or a path.
pub const TICK_S: f64 = 0.12;
