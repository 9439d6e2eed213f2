//! Cars and those who drive them: controls in, forces out; and road in, controls out.
//!
//! A car's own axes are X forward, Y up and Z to the right. Steering and yaw are positive to the left.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod body;
mod car;
mod controls;
mod driver;
mod field;
mod keys;
mod line;
mod model;
mod pace;
mod reflex;
pub mod shared;
mod trace;

pub use body::{Body, GRAVITY_MPS2, Wrench};
pub use car::{CarKind, UnknownCar, Vehicle, Wheel, spec};
pub use controls::{Assists, Controls};
pub use driver::{Driver, Neighbour, Preset, Style, UnknownPreset, View};
pub use field::{CRASH_S, Overtakes, RIBBON_START_M, driver_seed, grid_slot, refuge_m};
pub use keys::{Key, Keyboard};
pub use line::{Line, Station};
pub use model::Model;
pub use pace::{Effort, plan_speeds_mps};
pub use reflex::{Command, Examples, Network, Reflex, Senses, Sensor, Surround, command_of};
pub use trace::{Moment, Trace};

/// The fixed time step of cars and drivers: 120 Hz.
pub const STEP_S: f64 = 1.0 / 120.0;

/// Changes whenever the same controls would give another lap time. Stored times and recordings carry it, and a file
/// without it has version 1, in which walls cost next to nothing.
pub const PHYSICS_VERSION: u32 = 2;

/// The physics version of a file that names none, for `#[serde(default)]`.
pub const fn first_physics_version() -> u32 {
    1
}
