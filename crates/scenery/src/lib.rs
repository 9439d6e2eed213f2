//! Everything that is drawn, as flat-shaded coloured triangles. It depends on no game engine.
//!
//! Most functions return a [`Placed`], which is a [`Mesh`] with its position in the world.
//!
//! - An endless road is built a span at a time, by [`roadway()`], [`signs()`] and [`gantry`].
//! - A circuit is built by [`circuit_scenery`], which narrows verges and leaves out signs where the lap passes close
//!   to itself, and adds bridges where it crosses itself.
//! - [`Land`] builds terrain, plants and buildings in tiles round a viewer, and [`atmosphere`] gives the light there.
//! - A [`Setting`] builds all of these with places to remember, and gives the light at any hour and in any weather.
//! - [`sports_car`] and [`cuboid_car`] are the cars, and [`glb`] and [`svg`] write a circuit for other programs.
//!
//! Nothing here starts a thread. To spread the work over frames, use [`Land::build_next`] and
//! [`circuit_scenery_parts`].
//!
//! ```
//! use glam::DVec3;
//! use hairpin_scenery::{Detail, Land, roadway};
//! use hairpin_track::{Road, Segment};
//!
//! let road = Road::new(Segment::straight(100.0, 10.0, 0.0));
//! assert!(!roadway(road.first()).mesh.positions_m.is_empty());
//!
//! let mut land = Land::new(7, Detail::Low);
//! land.add_span(road.first());
//! while let Some(changes) = land.build_next(DVec3::ZERO) {
//!     assert_eq!(changes.built.len(), 1);
//! }
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod builder;
mod car;
mod circuit;
mod corners;
mod detail;
mod export;
mod furniture;
mod land;
mod landscape;
mod lap;
mod mesh;
mod places;
mod props;
mod random;
mod roadway;
mod setting;
mod signs;

pub use car::{CarMeshes, cuboid_car, sports_car};
pub use circuit::{circuit_scenery, circuit_scenery_parts};
pub use corners::{Corner, corner_severity, corners};
pub use detail::Detail;
pub use export::{glb, placed_glb, placed_svg, svg};
pub use land::{Changes, Land, Tile, TileId};
pub use landscape::{Atmosphere, atmosphere};
pub use mesh::{Mesh, Paint, Placed};
pub use roadway::{SHOULDER_EDGE_M, roadway};
pub use setting::Setting;
pub use signs::{Gate, gantry, signs};
