//! The cars. Their parts are drawn with Y measured from the road, and only for the right half.

mod cuboid;
mod meshes;
mod mirrored;
mod sports;

pub use cuboid::cuboid_car;
pub use meshes::CarMeshes;
pub use sports::sports_car;
