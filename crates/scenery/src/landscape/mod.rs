//! The four landscapes: their order along the road, their hills and woods, their colours and their light.

mod atmosphere;
mod fields;
mod lighting;
mod order;
mod palette;

pub(crate) use atmosphere::clear_day;
pub use atmosphere::{Atmosphere, atmosphere};
pub(crate) use fields::NoiseFields;
pub(crate) use order::{Landscape, LandscapeOrder, smoothstep};
pub(crate) use palette::Palette;
