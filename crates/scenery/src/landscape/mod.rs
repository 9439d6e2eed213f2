//! The four landscapes: their order along the road, their hills and woods, their colours and their light.

mod atmosphere;
mod fields;
mod order;
mod palette;

pub use atmosphere::{Atmosphere, atmosphere};
pub(crate) use fields::NoiseFields;
pub(crate) use order::{Landscape, smoothstep};
pub(crate) use palette::Palette;
