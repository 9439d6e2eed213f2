//! The time step and the version of the physics.

/// The fixed time step of cars and drivers: 120 Hz.
pub const STEP_S: f64 = 1.0 / 120.0;

/// Changes whenever the same controls would give another lap time. Stored times and recordings carry it, and a file
/// without it has version 1, in which walls cost next to nothing.
pub const PHYSICS_VERSION: u32 = 2;

/// The physics version of a file that names none, for `#[serde(default)]`.
pub const fn first_physics_version() -> u32 {
    1
}
