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
mod line;
mod pace;
pub mod shared;

pub use body::{Body, GRAVITY_MPS2, Wrench};
pub use car::{CarKind, UnknownCar, Vehicle, Wheel, spec};
pub use controls::{Assists, Controls};
pub use driver::{Driver, Neighbour, Preset, Style, UnknownPreset};
pub use field::{Overtakes, driver_seed, grid_slot};
pub use line::{Line, Station};
pub use pace::{Effort, plan_speeds_mps};

/// The fixed time step of cars and drivers: 120 Hz.
pub const STEP_S: f64 = 1.0 / 120.0;
