//! The colours and the layering that all signs share.

pub(crate) const INK_SRGB: u32 = 0x1b1d24;
pub(crate) const PAPER_SRGB: u32 = 0xf1eee4;
pub(crate) const YELLOW_SRGB: u32 = 0xf9c928;
pub(crate) const STEEL_SRGB: u32 = 0x59616d;
/// Each layer of a face stands this far in front of the one behind.
pub(crate) const LAYER_M: f32 = 0.02;
