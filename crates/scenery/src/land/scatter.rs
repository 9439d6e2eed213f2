//! Decides where props stand: clear of the road and of landmarks, and seated in the ground.

use std::f32::consts::TAU;

use glam::{Affine3A, DVec2, I64Vec2, Quat, Vec3, dvec2, i64vec2};
use hairpin_track::world_of;

use super::colouring::WATERLINE_SHARE;
use super::corridor::STEP_M;
use super::ground::Ground;
use super::lots::{self, Lot};
use super::site::{RoadProximity, TileSite};
use super::tile::{TILE_M, cells};
use crate::builder::MeshBuilder;
use crate::detail::Detail;
use crate::furniture::MOUND_REACH_M;
use crate::landscape::Landscape;
use crate::mesh::Mesh;
use crate::places::PlaceKind;
use crate::props::{self, Prop, PropKind};
use crate::random::{SplitMix64, Stream};

const TREE_CELL_M: f64 = TILE_M / 11.0;
const MID_SIZED_CELL_M: f64 = TILE_M / 7.0;
/// The share of trees and mid-sized props that are kept near the road, at low, medium and high detail.
const NEAR_SHARE: [f32; 3] = [0.66, 1.0, 1.0];
/// The share of trees and mid-sized props that are kept far from the road, at low, medium and high detail.
const FAR_SHARE: [f32; 3] = [0.33, 0.9, 0.9];
/// Beyond this from the road a prop is never seen closely, and is drawn more simply.
const NEAR_M: f64 = 40.0;
/// The number of small props beside each section of road, at low, medium and high detail.
const ROADSIDE_COUNT: [i64; 3] = [4, 10, 16];
const ROADSIDE_WIDTH_M: f32 = 13.0;
const LANDMARK_CHANCE: f32 = 0.3;
/// Beside the road, where it will be seen, a landmark is likelier.
const NEAR_LANDMARK_CHANCE: f32 = 0.55;
/// Nothing tall stands this near a landmark.
const LANDMARK_YARD_M: f64 = 11.0;
/// Anything tall keeps this far from the road, which leaves room for signs.
const TALL_CLEARANCE_M: f64 = 2.2;
/// On the inside of a bend, anything tall keeps up to this much further back, so that the driver sees through it.
const SIGHT_CLEARANCE_M: f64 = 13.0;

/// Nothing grows further down a bank than this.
const MAX_WATER_SHARE: f64 = 0.8;
const BOAT_CHANCE: f32 = 0.45;
const LIGHTHOUSE_CHANCE: f32 = 0.6;

pub(super) fn add_props(site: &TileSite, ground: &Ground, mesh: &mut Mesh) {
    let mut scatter = Scatter {
        site,
        ground,
        mesh,
        clearing: None,
        lots: lots::around(site),
    };
    scatter.fill_lots();
    scatter.boat();
    scatter.landmark();
    scatter.over_grid(Stream::Tree, TREE_CELL_M, |landscape, plan_m, random| {
        props::tree(landscape, site.fields.woods(plan_m), random)
    });
    scatter.over_grid(Stream::MidSized, MID_SIZED_CELL_M, |landscape, _, random| {
        props::mid_sized(landscape, random)
    });
    scatter.roadside();
}

struct Scatter<'a> {
    site: &'a TileSite<'a>,
    ground: &'a Ground,
    mesh: &'a mut Mesh,
    /// The centre and radius of the landmark's plot.
    clearing: Option<(DVec2, f64)>,
    lots: Vec<Lot>,
}

impl Scatter<'_> {
    fn fill_lots(&mut self) {
        let site = self.site;
        let lots = std::mem::take(&mut self.lots);
        for lot in lots.iter().filter(|lot| site.id.contains(lot.plan_m)) {
            // A prop's front is along its Z, which is the plan's negative y.
            let yaw_rad = DVec2::NEG_Y.angle_to(lot.facing) as f32;
            self.build(
                lot.kind,
                lot.plan_m,
                lot.height_m,
                1.0,
                yaw_rad,
                site.detail,
                lot.random.clone(),
            );
        }
        self.lots = lots;
    }

    /// Adds at most one boat, on open water.
    fn boat(&mut self) {
        let site = self.site;
        let mut random = site.random(Stream::Boat, site.id.cell());
        let plan_m = site.id.corner_m() + TILE_M * dvec2(random.fraction().into(), random.fraction().into());
        let is_water = |offset: DVec2| self.water_share(plan_m + 9.0 * offset) > WATERLINE_SHARE;
        if random.chance(BOAT_CHANCE)
            && [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y]
                .into_iter()
                .all(is_water)
        {
            let [level_m, _] = self.ground.heights_m(plan_m, 0.0);
            self.build(
                &props::BOAT,
                plan_m,
                level_m,
                1.0,
                random.in_range(0.0..TAU),
                site.detail,
                random,
            );
        }
    }

    fn water_share(&self, plan_m: DVec2) -> f64 {
        if self.site.places.is_near_water(plan_m) {
            self.site.terrain(plan_m, &self.site.proximity(plan_m)).water_share
        } else {
            0.0
        }
    }

    /// Whether a place is taken by water, a tunnel's mound or a lot, for a prop of this radius.
    fn is_taken(&self, plan_m: DVec2, radius_m: f64, proximity: &RoadProximity) -> bool {
        let is_on_mound =
            proximity.gap_m < MOUND_REACH_M && self.site.places.depth_m(PlaceKind::Tunnel, plan_m) > -MOUND_REACH_M;
        // Under a bridge the land is far below the road, and a tree would grow through the deck.
        let is_by_deck = proximity.gap_m < 2.0 * radius_m && self.site.places.depth_m(PlaceKind::Gorge, plan_m) > 0.0;
        let is_on_lot = |lot: &Lot| lot.plan_m.distance(plan_m) < radius_m + f64::from(lot.kind.radius_m);
        is_on_mound || is_by_deck || self.lots.iter().any(is_on_lot) || self.water_share(plan_m) > MAX_WATER_SHARE
    }

    /// Adds at most one landmark, wholly inside the tile. Its place is judged on the exact height of the land and not
    /// on the triangles, so that it is the same at every detail.
    fn landmark(&mut self) {
        let site = self.site;
        let mut random = site.random(Stream::Landmark, site.id.cell());
        let centre_m = site.id.corner_m() + 0.5 * TILE_M;
        let mut kind = props::landmark(site.fields.blend(centre_m).choose(0.5), &mut random);
        let is_by_lake = site.places.depth_m(PlaceKind::Lake, centre_m) > 0.0;
        if is_by_lake && site.random(Stream::Boat, -site.id.cell()).chance(LIGHTHOUSE_CHANCE) {
            kind = &props::LIGHTHOUSE;
        }
        let radius_m = f64::from(kind.radius_m);
        let size = random.in_range(kind.sizes.clone());
        let room_m = 0.5 * TILE_M as f32 - kind.radius_m * size;
        let plan_m = centre_m + dvec2(random.plus_or_minus(room_m).into(), random.plus_or_minus(room_m).into());
        let height_m = |offset_m: DVec2| {
            site.terrain(plan_m + offset_m, &site.proximity(plan_m + offset_m))
                .height_m
        };
        let rise_m =
            DVec2::from_array([DVec2::X, DVec2::Y].map(|axis| height_m(axis * radius_m) - height_m(-axis * radius_m)));
        let is_level = rise_m.length() < 2.0 * radius_m * f64::from(kind.max_slope);
        let proximity = site.proximity(plan_m);
        let chance = if proximity.gap_m < NEAR_M {
            NEAR_LANDMARK_CHANCE
        } else {
            LANDMARK_CHANCE
        };
        if random.chance(chance)
            && is_level
            && is_clear(kind, size, &proximity)
            && !self.is_taken(plan_m, radius_m * f64::from(size), &proximity)
        {
            let [low_m, _] = self.ground.heights_m(plan_m, f64::from(kind.foot_m * size));
            // Fronts face the oncoming driver, more or less.
            let yaw_rad = random.plus_or_minus(0.7) - 0.2 * TAU;
            self.build(kind, plan_m, low_m, size, yaw_rad, site.detail, random);
            self.clearing = Some((plan_m, radius_m * f64::from(size)));
        }
    }

    /// Offers one random place in each cell of a grid to `choose`, and plants the prop that it returns.
    fn over_grid(
        &mut self,
        stream: Stream,
        cell_m: f64,
        choose: impl Fn(Landscape, DVec2, &mut SplitMix64) -> Option<&'static PropKind>,
    ) {
        let site = self.site;
        let first_m = site.id.corner_m() + 0.5 * cell_m;
        for cell in cells(first_m, first_m + TILE_M - cell_m, cell_m) {
            let mut random = site.random(stream, cell);
            let within_cell = dvec2(random.in_range(0.1..0.9).into(), random.in_range(0.1..0.9).into());
            let plan_m = (cell.as_dvec2() + within_cell) * cell_m;
            let landscape = site.fields.blend(plan_m).choose(random.fraction());
            let Some(kind) = choose(landscape, plan_m, &mut random) else {
                continue;
            };
            let proximity = site.proximity(plan_m);
            let is_near = proximity.gap_m < NEAR_M;
            let kept_share = site.detail.select(if is_near { NEAR_SHARE } else { FAR_SHARE });
            let far_detail = site.detail.select([Detail::Low, Detail::Low, Detail::Medium]);
            let detail = if is_near { site.detail } else { far_detail };
            if random.chance(kept_share) {
                self.plant(kind, plan_m, &proximity, detail, random);
            }
        }
    }

    fn roadside(&mut self) {
        let site = self.site;
        for section in &site.sections {
            for index in 0..site.detail.select(ROADSIDE_COUNT) {
                let key: I64Vec2 = i64vec2((section.distance_m() * 10.0) as i64, index);
                let mut random = site.random(Stream::Roadside, key);
                let outward_m = section.rim_offset_m + f64::from(0.6 + ROADSIDE_WIDTH_M * random.fraction().powi(2));
                let ahead_m = STEP_M * f64::from(random.plus_or_minus(0.5));
                let left_m = if index % 2 == 0 { outward_m } else { -outward_m };
                let plan_m = section.plan_m + section.forward.rotate(dvec2(ahead_m, left_m));
                if site.id.contains(plan_m) {
                    let landscape = site.fields.blend(plan_m).choose(random.fraction());
                    let kind = props::roadside(landscape, &mut random);
                    self.plant(kind, plan_m, &site.proximity(plan_m), site.detail, random);
                }
            }
        }
    }

    fn plant(
        &mut self,
        kind: &PropKind,
        plan_m: DVec2,
        proximity: &RoadProximity,
        detail: Detail,
        mut random: SplitMix64,
    ) {
        let size = random.in_range(kind.sizes.clone());
        let yard_m = if kind.is_tall { LANDMARK_YARD_M } else { 0.0 };
        let in_clearing = self
            .clearing
            .is_some_and(|(centre_m, radius_m)| centre_m.distance(plan_m) < radius_m + yard_m);
        if in_clearing
            || !is_clear(kind, size, proximity)
            || self.is_taken(plan_m, f64::from(kind.radius_m * size), proximity)
        {
            return;
        }
        let foot_m = f64::from(kind.foot_m * size);
        let [low_m, high_m] = self.ground.heights_m(plan_m, foot_m);
        if high_m - low_m < 2.0 * foot_m * f64::from(kind.max_slope) {
            self.build(kind, plan_m, low_m, size, random.in_range(0.0..TAU), detail, random);
        }
    }

    fn build(
        &mut self,
        kind: &PropKind,
        plan_m: DVec2,
        height_m: f64,
        size: f32,
        yaw_rad: f32,
        detail: Detail,
        random: SplitMix64,
    ) {
        let at_m = (world_of(plan_m, height_m) - self.site.origin_m).as_vec3();
        let placement =
            Affine3A::from_scale_rotation_translation(Vec3::splat(size), Quat::from_rotation_y(yaw_rad), at_m);
        let patch = self.site.fields.patch(plan_m);
        (kind.build)(&mut Prop {
            builder: MeshBuilder::new(self.mesh, placement),
            random,
            detail,
            patch,
        });
    }
}

/// Whether a prop of this size is far enough from the road.
fn is_clear(kind: &PropKind, size: f32, proximity: &RoadProximity) -> bool {
    let for_sight_m = if kind.is_tall {
        TALL_CLEARANCE_M + SIGHT_CLEARANCE_M * proximity.inside
    } else {
        0.0
    };
    proximity.gap_m > f64::from(kind.radius_m * size) + for_sight_m
}
