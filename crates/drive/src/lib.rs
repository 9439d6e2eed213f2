//! Cars and their simulated drivers, with no game engine.
//!
//! - A [`Vehicle`] turns [`Controls`] into the forces on a [`Body`]. A physics engine, elsewhere, moves the body.
//! - A [`Driver`] turns the road and the body into controls. A [`Model`] says how it drives: as a human-like
//!   [`Style`] or [`Preset`], which plans a [`Line`] and its speeds, or as a [`Reflex`], which only reacts to sensors.
//! - A [`Keyboard`] turns key presses into controls, for the player and for simulated drivers alike.
//! - A [`Trace`] is a recorded drive, which a model can be fitted to.
//! - [`shared`] has the constants and parts that the fast simulator uses too.
//!
//! ```
//! use hairpin_drive::{Assists, Body, CarKind, Controls, Vehicle};
//! use hairpin_track::{Road, Segment};
//!
//! let road = Road::new(Segment::straight(200.0, 10.0, 0.0));
//! let body = Body::on_road(&road.frame(20.0), 0.0, 10.0);
//! let full_throttle = Controls::new(1.0, 0.0, 0.0);
//! let wrench = Vehicle::new(CarKind::Road).step(full_throttle, Assists::default(), &body, &road, 20.0);
//! assert!(wrench.force_n.dot(body.forward()) > 0.0);
//! ```
//!
//! A car's own axes are X forward, Y up and Z to the right. Steering and yaw are positive to the left.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod body;
mod car;
mod compat;
mod controls;
mod driver;
mod field;
mod keys;
mod line;
mod model;
mod pace;
mod physics;
mod random;
mod range;
mod reflex;
pub mod shared;
mod trace;

pub use body::{Body, GRAVITY_MPS2, Wrench};
pub use car::{CarKind, ShownVehicle, UnknownCar, Vehicle, Wheel, spec};
pub use controls::{Assists, Controls};
pub use driver::{Driver, Neighbour, Preset, Style, UnknownPreset, View};
pub use field::{CRASH_S, Overtakes, RIBBON_START_M, driver_seed, grid_slot, refuge_m};
pub use keys::{Key, Keyboard};
pub use line::{Line, Station};
pub use model::Model;
pub use pace::{Effort, plan_speeds_mps};
pub use physics::{PHYSICS_VERSION, STEP_S, first_physics_version};
pub use reflex::{Command, Examples, Network, Reflex, Senses, Sensor, Surround, command_of};
pub use trace::{Moment, Trace};
