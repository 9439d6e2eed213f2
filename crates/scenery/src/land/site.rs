//! The shape of the land about one tile: hills on the base height, blended down to the road.

use glam::{DVec2, DVec3, FloatExt, I64Vec2};

use super::base_height::LocalBaseHeights;
use super::corridor::{BedSection, Corridor};
use super::tile::{TILE_M, TileId};
use crate::detail::Detail;
use crate::landscape::{NoiseFields, smoothstep};
use crate::places::{PlaceKind, Places};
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

/// The ridge that a tunnel goes through rises by this much, over this distance from outside the portal to inside it.
const RIDGE_M: f64 = 30.0;
const RIDGE_FOOT_M: [f64; 2] = [-45.0, 12.0];
/// The hills give way over this distance round a village, a paddock or a gorge.
const LEVELLING_M: f64 = 55.0;
/// A village or a paddock keeps this share of the hills.
const LEVELLED_SHARE: f64 = 0.12;
/// A lake's bank slopes down over this distance, and the road's own bank over at least this.
const LAKE_BANK_M: f64 = 55.0;
const ROAD_BANK_M: f64 = 7.0;
/// Beside an open road, which may climb or fall for ever, water lies this far below the base height.
const LAKE_DROP_M: f64 = 3.2;
const GORGE_DEPTH_M: f64 = 15.0;
const GORGE_SIDE_M: f64 = 30.0;

/// All that decides the shape of one tile: the noise, the base height and the road nearby.
pub(super) struct TileSite<'a> {
    pub id: TileId,
    pub detail: Detail,
    pub origin_m: DVec3,
    pub fields: &'a NoiseFields,
    pub places: &'a Places,
    pub sections: Vec<BedSection>,
    base_heights: LocalBaseHeights,
}

/// The land at one point.
pub(super) struct Terrain {
    pub height_m: f64,
    /// How far the point is down a bank: zero on dry land, and one in the water.
    pub water_share: f64,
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
        places: &'a Places,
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
            places,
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

    pub fn terrain(&self, plan_m: DVec2, proximity: &RoadProximity) -> Terrain {
        let base_m = proximity.road_height_m.lerp(
            self.base_heights.height_m(plan_m),
            smoothstep(0.0, BLEND_M, proximity.gap_m),
        );
        let dry_m = base_m + self.relief_m(plan_m, proximity);
        if !self.places.is_near_water(plan_m) {
            return Terrain {
                height_m: dry_m,
                water_share: 0.0,
            };
        }
        let lake_depth_m = self.places.depth_m(PlaceKind::Lake, plan_m);

        let water_m = match self.places {
            Places::Venue { water_level_m, .. } => *water_level_m,
            _ => base_m - LAKE_DROP_M,
        };
        let shore_depth_m = lake_depth_m + self.fields.shore_m(plan_m);
        let road_bank_m = (ROAD_BANK_M + 1.2 * (proximity.road_height_m - water_m)).clamp(ROAD_BANK_M, BLEND_M - 1.0);
        let water_share = smoothstep(-0.5 * LAKE_BANK_M, 0.5 * LAKE_BANK_M, shore_depth_m)
            * smoothstep(0.0, road_bank_m, proximity.gap_m)
            * (1.0 - self.fields.island(plan_m));
        // No hollow near the shore may lie under the water beside it.
        let raised_m = dry_m.max(water_m + 1.5);
        let bank_m = dry_m.lerp(
            raised_m,
            smoothstep(-1.7 * LAKE_BANK_M, -0.7 * LAKE_BANK_M, lake_depth_m),
        );
        if water_share == 0.0 {
            return self.in_gorge(plan_m, bank_m, base_m);
        }
        Terrain {
            height_m: bank_m.lerp(water_m, water_share),
            water_share,
        }
    }

    /// The land at a point whose height would be `dry_m` but for a gorge, which cuts under the road too.
    pub fn in_gorge(&self, plan_m: DVec2, dry_m: f64, base_m: f64) -> Terrain {
        let depth_m = self.places.depth_m(PlaceKind::Gorge, plan_m);
        if depth_m <= 0.0 {
            return Terrain {
                height_m: dry_m,
                water_share: 0.0,
            };
        }
        let water_share = smoothstep(0.0, GORGE_SIDE_M * (1.0 + 0.4 * self.fields.crags(plan_m)), depth_m);
        Terrain {
            height_m: dry_m.lerp(base_m - GORGE_DEPTH_M, water_share),
            water_share,
        }
    }

    /// The height of the hills above the base, less what the road has cut away.
    fn relief_m(&self, plan_m: DVec2, proximity: &RoadProximity) -> f64 {
        let depth_m = |kind: PlaceKind| self.places.depth_m(kind, plan_m);
        let ridge_share = smoothstep(RIDGE_FOOT_M[0], RIDGE_FOOT_M[1], depth_m(PlaceKind::Tunnel));
        let settled_m = depth_m(PlaceKind::Village).max(depth_m(PlaceKind::Paddock));
        let levelled_share = smoothstep(-LEVELLING_M, 0.0, settled_m);
        let mut hills_m = self.fields.hills_m(plan_m);
        hills_m *= 1.0 - (1.0 - LEVELLED_SHARE) * levelled_share;
        // A gorge needs a brink, and a tunnel a hill, even where the land would dip.
        let brink_share = smoothstep(-LEVELLING_M, 0.0, depth_m(PlaceKind::Gorge));
        hills_m += (hills_m.max(0.0) - hills_m) * brink_share;
        hills_m += (RIDGE_M + 0.3 * hills_m.max(0.0) - hills_m) * ridge_share;

        let sheer_m = (SHEER_BLEND_M + CUTTING_WIDENING * hills_m.abs()).min(BLEND_M);
        let softness = self.fields.softness(plan_m).max(proximity.inside).max(levelled_share) * (1.0 - ridge_share);
        let share = smoothstep(1.0, sheer_m.lerp(BLEND_M, softness), proximity.gap_m);
        let roughness = CRAG_SHARE * (1.0 - softness) * 4.0 * share * (1.0 - share);
        hills_m * (share + roughness * self.fields.crags(plan_m))
    }
}
