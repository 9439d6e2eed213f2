//! A circuit as files for other programs.

mod frames;
mod glb;
mod svg;

pub use glb::{glb, placed_glb};
pub use svg::{placed_svg, svg};
