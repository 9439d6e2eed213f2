//! A circuit as files for other programs.

mod frames;
mod glb;
mod svg;

pub use glb::glb;
pub use svg::svg;
