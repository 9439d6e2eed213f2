//! The shape of the land about one tile: hills on the base height, blended down to the road.

use glam::{DVec2, DVec3, FloatExt, I64Vec2};

use super::base_height::LocalBaseHeights;
use super::corridor::{BedSection, Corridor};
use super::tile::{TILE_M, TileId};
use crate::detail::Detail;
use crate::landscape::{NoiseFields, smoothstep};
use crate::random::{SplitMix64, Stream};

/// Further than this from its rim, the road leaves the land alone.
const BLEND_M: f64 = 60.0;
/// A tile depends on no section whose centre is further away than this. The distance covers the blend, a rim and the
/// triangles that overhang the tile.
pub(super) const ROAD_REACH_M: f64 = BLEND_M + 30.0;
/// The narrowest blend of the hills, which makes a cutting.
const SHEER_BLEND_M: f64 = 9.0;
/// A cutting is widened by this much for each metre of its depth.
const CUTTING_WIDENING: f64 = 0.65;
/// Halfway up a cutting, crags stand out by up to this share of its depth.
const CRAG_SHARE: f64 = 0.4;

/// All that decides the shape of one tile: the noise, the base height and the road nearby.
pub(super) struct TileSite<'a> {
    pub id: TileId,
    pub detail: Detail,
    pub origin_m: DVec3,
    pub fields: &'a NoiseFields,
    pub sections: Vec<BedSection>,
    base_heights: LocalBaseHeights,
}

/// Where a point lies from the road as a whole.
pub(super) struct RoadProximity {
    /// How far the point is beyond the nearest rim, up to the width of the blend.
    pub gap_m: f64,
    /// How far the point is on the inside of a bend, from zero to one.
    pub inside: f64,
    road_height_m: f64,
}

impl<'a> TileSite<'a> {
    pub fn new(
        id: TileId,
        detail: Detail,
        fields: &'a NoiseFields,
        base_heights: LocalBaseHeights,
        corridor: &Corridor,
    ) -> Self {
        let sections = corridor
            .sections()
            .filter(|section| id.distance_m(section.plan_m) <= ROAD_REACH_M);
        let origin_m = id.origin_m(base_heights.height_m(id.corner_m() + 0.5 * TILE_M));
        Self {
            id,
            detail,
            origin_m,
            fields,
            sections: sections.copied().collect(),
            base_heights,
        }
    }

    pub fn random(&self, stream: Stream, cell: I64Vec2) -> SplitMix64 {
        SplitMix64::new(self.fields.seed, stream, cell)
    }

    /// Where a point lies from the road, by Shepard's inverse-distance mean of the sections. The weights reach zero at
    /// the end of the blend.
    pub fn proximity(&self, plan_m: DVec2) -> RoadProximity {
        let mut gap_m = BLEND_M;
        let mut height_m = 0.0;
        let mut inside = 0.0;
        let mut total_weight = f64::MIN_POSITIVE;
        let near = self
            .sections
            .iter()
            .filter(|section| section.may_be_within(BLEND_M, plan_m));
        for offset in near
            .map(|section| section.offset_of(plan_m))
            .filter(|offset| offset.gap_m < BLEND_M)
        {
            let nearness = (BLEND_M - offset.gap_m) / (offset.gap_m + 1.0);
            let weight = nearness * nearness * nearness;
            gap_m = gap_m.min(offset.gap_m);
            height_m += weight * offset.height_m;
            inside += weight * offset.inside;
            total_weight += weight;
        }
        RoadProximity {
            gap_m,
            inside: inside / total_weight,
            road_height_m: height_m / total_weight,
        }
    }

    pub fn height_m(&self, plan_m: DVec2, proximity: &RoadProximity) -> f64 {
        let base_m = proximity.road_height_m.lerp(
            self.base_heights.height_m(plan_m),
            smoothstep(0.0, BLEND_M, proximity.gap_m),
        );
        let hills_m = self.fields.hills_m(plan_m);
        let sheer_m = (SHEER_BLEND_M + CUTTING_WIDENING * hills_m.abs()).min(BLEND_M);
        let softness = self.fields.softness(plan_m).max(proximity.inside);
        let share = smoothstep(1.0, sheer_m.lerp(BLEND_M, softness), proximity.gap_m);
        let roughness = CRAG_SHARE * (1.0 - softness) * 4.0 * share * (1.0 - share);
        base_m + hills_m * (share + roughness * self.fields.crags(plan_m))
    }
}
