//! Everything that is drawn, as flat-shaded coloured triangles. It knows no engine.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod car;
mod circuit;
mod dice;
mod export;
mod land;
mod landscape;
mod lap;
mod mesh;
mod model;
mod props;
mod roadway;
mod signs;

pub use car::{CarMeshes, cuboid_car, sports_car};
pub use circuit::{Corner, circuit_scenery, corners};
pub use export::{glb, svg};
pub use land::{Changes, Detail, Land, Tile, TileId};
pub use landscape::{Atmosphere, atmosphere};
pub use mesh::{Mesh, Paint, Placed};
pub use roadway::{SHOULDER_EDGE_M, roadway};
pub use signs::{Gate, corner_severity, gantry, signs};
