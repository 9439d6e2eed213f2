//! The fast simulator, for search: the `road` car and its simulated drivers as a planar model in track
//! coordinates, with many cars in each vector register. `docs/fast-simulator.md` describes it.
//!
//! Describe each race as a [`Heat`], and give them all to [`race_all`], which answers with an [`Outcome`] for each.
//!
//! ```
//! use hairpin_drive::{Model, Preset};
//! use hairpin_fast::{End, Heat, race_all};
//! use hairpin_track::{Circuit, Stretch};
//!
//! let radius_m = 70.0;
//! let ring = Circuit::new(vec![Stretch::flat(std::f64::consts::TAU * radius_m, 1.0 / radius_m, 10.0)]).unwrap();
//! let drivers = [Model::from(Preset::Expert)];
//! let outcomes = race_all(&[Heat::new(&ring, &drivers, 1, End::Laps(2))]);
//! assert_eq!(outcomes[0].cars[0].laps_s.len(), 2);
//! ```
//!
//! Inside, `batch` gives each car a lane, which is its place in the arrays of `state`. `lanes` steps all lanes at once
//! through `driver`, `chassis` and `walls`, which must stay inlined and free of branches. Between ticks, `running` and
//! `entrant` follow each race and each car. `course` and `pace` prepare the tables that a lane reads its road from.
//!
//! It uses only operations that IEEE 754 defines exactly, so every instruction set gives the same bits.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod batch;
mod blocks;
mod chassis;
mod clock;
mod course;
mod courses;
mod driver;
mod entrant;
mod heat;
mod lanes;
mod maths;
mod pace;
mod pilot;
mod running;
mod state;
mod traffic;
mod tyre;
mod walls;

pub use batch::{Trial, race_all, race_all_portably, time_trials};
pub use clock::TICK_S;
pub use heat::{End, Heat, Outcome, Sample, Standing};
pub use state::{LANES, LANES_A_VECTOR};
