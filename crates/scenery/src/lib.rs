//! Everything that is drawn, as flat-shaded coloured triangles. It knows no engine.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod api;
mod car;
mod mesh;
mod roadway;

pub use api::*;
pub use car::{CarMeshes, cuboid_car, sports_car};
pub use mesh::{Mesh, Paint, Placed};
pub use roadway::{SHOULDER_EDGE_M, roadway};
