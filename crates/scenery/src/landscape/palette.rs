//! The colours of the ground.

use super::order::{Landscape, smoothstep};
use crate::mesh::Paint;

pub(crate) struct Palette {
    /// The two ends of the range that open ground drifts over.
    open: [Paint; 2],
    under_trees: Paint,
    pub rock: Paint,
    /// Rock shows where the ground is steeper than this.
    bare_slope_deg: f64,
}

impl Palette {
    pub fn of(landscape: Landscape) -> Self {
        let (srgb, bare_slope_deg) = match landscape {
            Landscape::Alpine => ([0x62a542, 0x9bc24e, 0x44873f, 0xa6a39c], 44.0),
            Landscape::Autumn => ([0xa5a244, 0xdcb551, 0xb9793a, 0xa08e80], 43.0),
            Landscape::Canyon => ([0xdb9058, 0xeab474, 0xd49a60, 0xbf5c3a], 29.0),
            Landscape::Snow => ([0xe2e8f2, 0xeaedf2, 0xd9e3f2, 0x858da6], 47.0),
        };
        let [lush, dry, under_trees, rock] = srgb.map(Paint::matte);
        Self {
            open: [lush, dry],
            under_trees,
            rock,
            bare_slope_deg,
        }
    }

    pub fn is_bare(&self, slope_deg: f64) -> bool {
        slope_deg > self.bare_slope_deg
    }

    pub fn ground(&self, slope_deg: f64, patch: f32, woods: f32) -> Paint {
        let cover = self.open[0]
            .mixed(self.open[1], patch)
            .mixed(self.under_trees, 0.75 * woods);
        cover.mixed(
            self.rock,
            smoothstep(self.bare_slope_deg - 3.0, self.bare_slope_deg, slope_deg) as f32,
        )
    }
}
