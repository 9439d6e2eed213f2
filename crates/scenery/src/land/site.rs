//! The shape of the land about one tile: hills on the general level, blended down to the road.

use glam::{DVec2, DVec3, FloatExt, I64Vec2};

use super::corridor::{Corridor, Section};
use super::level::LocalLevel;
use super::tile::{Detail, TILE_M, TileId};
use crate::dice::{Dice, Stream};
use crate::landscape::{Fields, ease};

/// Further than this from its rim, the road leaves the land alone.
const BLEND_M: f64 = 60.0;
/// A tile depends on no section whose centre is further away: the blend, a rim and the triangles that overhang.
pub(super) const ROAD_REACH_M: f64 = BLEND_M + 30.0;
/// The narrowest blend of the hills, which makes a cutting.
const SHEER_BLEND_M: f64 = 9.0;
/// A cutting is widened by this much for each metre of its depth.
const BATTER: f64 = 0.65;
/// Halfway up a cutting, crags stand out by up to this share of its depth.
const CRAG_SHARE: f64 = 0.4;

pub(super) struct Site<'a> {
    pub id: TileId,
    pub detail: Detail,
    pub origin_m: DVec3,
    pub fields: &'a Fields,
    pub sections: Vec<Section>,
    level: LocalLevel,
}

/// Where a point lies from the road as a whole.
pub(super) struct Survey {
    /// Beyond the nearest rim, up to the width of the blend.
    pub gap_m: f64,
    /// How far the point is on the inside of a bend, from zero to one.
    pub inside: f64,
    road_height_m: f64,
}

impl<'a> Site<'a> {
    pub fn new(id: TileId, detail: Detail, fields: &'a Fields, level: LocalLevel, corridor: &Corridor) -> Self {
        let sections = corridor.sections().filter(|section| id.distance_m(section.plan_m) <= ROAD_REACH_M);
        let origin_m = id.origin_m(level.height_m(id.corner_m() + 0.5 * TILE_M));
        Self { id, detail, origin_m, fields, sections: sections.copied().collect(), level }
    }

    pub fn dice(&self, stream: Stream, cell: I64Vec2) -> Dice {
        Dice::new(self.fields.seed, stream, cell)
    }

    /// Shepard's inverse-distance mean of the sections, with weights that reach zero at the blend's end.
    pub fn survey(&self, plan_m: DVec2) -> Survey {
        let (mut gap_m, mut height_m, mut inside, mut total_weight) = (BLEND_M, 0.0, 0.0, f64::MIN_POSITIVE);
        let near = self.sections.iter().filter(|section| section.may_be_within(BLEND_M, plan_m));
        for bearing in near.map(|section| section.bearing(plan_m)).filter(|bearing| bearing.gap_m < BLEND_M) {
            let nearness = (BLEND_M - bearing.gap_m) / (bearing.gap_m + 1.0);
            let weight = nearness * nearness * nearness;
            gap_m = gap_m.min(bearing.gap_m);
            height_m += weight * bearing.height_m;
            inside += weight * bearing.inside;
            total_weight += weight;
        }
        Survey { gap_m, inside: inside / total_weight, road_height_m: height_m / total_weight }
    }

    pub fn height_m(&self, plan_m: DVec2, survey: &Survey) -> f64 {
        let level_m = survey.road_height_m.lerp(self.level.height_m(plan_m), ease(0.0, BLEND_M, survey.gap_m));
        let hills_m = self.fields.hills_m(plan_m);
        let sheer_m = (SHEER_BLEND_M + BATTER * hills_m.abs()).min(BLEND_M);
        let softness = self.fields.softness(plan_m).max(survey.inside);
        let share = ease(1.0, sheer_m.lerp(BLEND_M, softness), survey.gap_m);
        let roughness = CRAG_SHARE * (1.0 - softness) * 4.0 * share * (1.0 - share);
        level_m + hills_m * (share + roughness * self.fields.crags(plan_m))
    }
}
