//! The squares in which the land is built.

use glam::{DVec2, DVec3, I64Vec2, i64vec2};
use hairpin_track::world_of;

use crate::mesh::Placed;

pub(super) const TILE_M: f64 = 64.0;

/// A square of the world's grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TileId(i64, i64);

impl TileId {
    /// Every tile within `reach_m` of a point.
    pub(super) fn around(plan_m: DVec2, reach_m: f64) -> impl Iterator<Item = Self> {
        let tiles = cells(plan_m - reach_m, plan_m + reach_m, TILE_M).map(|cell| Self(cell.x, cell.y));
        tiles.filter(move |tile| tile.distance_m(plan_m) <= reach_m)
    }

    pub(super) fn cell(self) -> I64Vec2 {
        i64vec2(self.0, self.1)
    }

    pub(super) fn corner_m(self) -> DVec2 {
        self.cell().as_dvec2() * TILE_M
    }

    /// The origin of the tile's meshes, in whole metres so that vertices which two tiles share are exact in both.
    pub(super) fn origin_m(self, height_m: f64) -> DVec3 {
        world_of(self.corner_m() + 0.5 * TILE_M, height_m.round())
    }

    pub(super) fn contains(self, plan_m: DVec2) -> bool {
        (plan_m / TILE_M).floor().as_i64vec2() == self.cell()
    }

    pub(super) fn distance_m(self, plan_m: DVec2) -> f64 {
        plan_m.distance(plan_m.clamp(self.corner_m(), self.corner_m() + TILE_M))
    }
}

/// The cells of a world grid that a rectangle touches.
pub(super) fn cells(low_m: DVec2, high_m: DVec2, cell_m: f64) -> impl Iterator<Item = I64Vec2> {
    let [low, high] = [low_m, high_m].map(|corner_m| (corner_m / cell_m).floor().as_i64vec2());
    (low.x..=high.x).flat_map(move |x| (low.y..=high.y).map(move |y| i64vec2(x, y)))
}

/// The triangles of one square of land.
#[non_exhaustive]
pub struct Tile {
    /// The square that the tile covers. A tile that is built again has the same id, and replaces the one before.
    pub id: TileId,
    /// The terrain, whose ragged border fits those of the neighbouring tiles exactly.
    pub ground: Placed,
    /// The plants, rocks and landmarks on the tile. This mesh may be empty.
    pub props: Placed,
}
