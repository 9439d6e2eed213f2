//! The fast simulator, for search: the `road` car and its simulated drivers as a planar model in track
//! coordinates, with many cars in each vector register. `docs/fast-simulator.md` describes it.
//!
//! It uses only operations that IEEE 754 defines exactly, so every instruction set gives the same bits.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod batch;
mod blocks;
mod chassis;
mod course;
mod courses;
mod driver;
mod entrant;
mod heat;
mod lanes;
mod maths;
mod pace;
mod pilot;
mod traffic;
mod tyre;
mod walls;

pub use batch::{Trial, race_all, race_all_portably, time_trials};
pub use heat::{End, Heat, Outcome, Sample, Standing};
pub use lanes::{LANES, LANES_A_VECTOR};

/// The fixed time step: 50 Hz.
const STEP_S: f32 = 0.02;
/// The road is looked up and the drivers act in every third step, which is about once a cell at speed.
const STEPS_A_GLANCE: usize = 3;
const GLANCE_S: f32 = STEP_S * STEPS_A_GLANCE as f32;
/// Laps, traffic and trouble are looked at more seldom still.
const GLANCES_A_TICK: usize = 2;
/// The time from one tick to the next, and so between the entries of a log or a path.
pub const TICK_S: f64 = 0.12;
