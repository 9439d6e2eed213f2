//! The colours of the ground.

use super::order::{Landscape, smoothstep};
use crate::mesh::Paint;

pub(crate) struct Palette {
    /// The two ends of the range that open ground drifts over.
    open: [Paint; 2],
    under_trees: Paint,
    pub rock: Paint,
    pub water: Paint,
    pub beach: Paint,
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
        let [water_srgb, beach_srgb] = match landscape {
            Landscape::Alpine => [0x1f8fb4, 0xe6d9ae],
            Landscape::Autumn => [0x2a7496, 0xdcc48e],
            Landscape::Canyon => [0x1fa8a8, 0xf2d4a0],
            Landscape::Snow => [0x3f7cb8, 0xc4dcf0],
        };
        Self {
            open: [lush, dry],
            under_trees,
            rock,
            water: Paint::water(water_srgb),
            beach: Paint::matte(beach_srgb),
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
