//! Decides where props stand: clear of the road and of landmarks, and seated in the ground.

use std::f32::consts::TAU;

use glam::{Affine3A, DVec2, I64Vec2, Quat, Vec3, dvec2, i64vec2};
use hairpin_track::world_of;

use super::corridor::STEP_M;
use super::ground::Ground;
use super::site::{Site, Survey};
use super::tile::{TILE_M, cells};
use crate::dice::{Dice, Stream};
use crate::landscape::Landscape;
use crate::model::Model;
use crate::props::{self, Kind, Prop};
use crate::{Detail, Mesh};

const TREE_CELL_M: f64 = TILE_M / 11.0;
const FEATURE_CELL_M: f64 = TILE_M / 7.0;
/// By detail: the share of trees and features that stand, near the road and far from it.
const NEAR_SHARE: [f32; 3] = [0.66, 1.0, 1.0];
const FAR_SHARE: [f32; 3] = [0.33, 0.9, 0.9];
/// Beyond this from the road a prop is never seen closely, and is drawn more simply.
const NEAR_M: f64 = 40.0;
/// By detail: small things for each section of road.
const ROADSIDE_COUNT: [i64; 3] = [4, 10, 16];
const ROADSIDE_WIDTH_M: f32 = 13.0;
const LANDMARK_CHANCE: f32 = 0.3;
/// Beside the road, where it will be seen, a landmark is likelier.
const NEAR_LANDMARK_CHANCE: f32 = 0.55;
/// Nothing tall stands this near a landmark.
const LANDMARK_YARD_M: f64 = 11.0;
/// Room for signs between the road and anything tall.
const TALL_CLEARANCE_M: f64 = 2.2;
/// More on the inside of a bend, so that the driver sees through it.
const SIGHT_CLEARANCE_M: f64 = 13.0;

pub(super) fn furnish(site: &Site, ground: &Ground, mesh: &mut Mesh) {
    let mut scatter = Scatter { site, ground, mesh, clearing: None };
    scatter.landmark();
    scatter.over_grid(Stream::Tree, TREE_CELL_M, |landscape, plan_m, dice| {
        props::tree(landscape, site.fields.woods(plan_m), dice)
    });
    scatter.over_grid(Stream::Feature, FEATURE_CELL_M, |landscape, _, dice| props::feature(landscape, dice));
    scatter.roadside();
}

struct Scatter<'a> {
    site: &'a Site<'a>,
    ground: &'a Ground,
    mesh: &'a mut Mesh,
    /// The centre and radius of the landmark's plot.
    clearing: Option<(DVec2, f64)>,
}

impl Scatter<'_> {
    /// At most one, wholly inside the tile. It is judged on the true land, which is the same at every detail.
    fn landmark(&mut self) {
        let site = self.site;
        let mut dice = site.dice(Stream::Landmark, site.id.cell());
        let centre_m = site.id.corner_m() + 0.5 * TILE_M;
        let kind = props::landmark(site.fields.blend(centre_m).choose(0.5), &mut dice);
        let (radius_m, size) = (f64::from(kind.radius_m), dice.within(kind.sizes.clone()));
        let room_m = 0.5 * TILE_M as f32 - kind.radius_m * size;
        let plan_m = centre_m + dvec2(dice.spread(room_m).into(), dice.spread(room_m).into());
        let height_m = |offset_m: DVec2| site.height_m(plan_m + offset_m, &site.survey(plan_m + offset_m));
        let rise_m =
            DVec2::from_array([DVec2::X, DVec2::Y].map(|axis| height_m(axis * radius_m) - height_m(-axis * radius_m)));
        let is_level = rise_m.length() < 2.0 * radius_m * f64::from(kind.steepest);
        let survey = site.survey(plan_m);
        let chance = if survey.gap_m < NEAR_M { NEAR_LANDMARK_CHANCE } else { LANDMARK_CHANCE };
        if dice.chance(chance) && is_level && is_clear(kind, size, &survey) {
            let [low_m, _] = self.ground.heights_m(plan_m, f64::from(kind.foot_m * size));
            // Fronts face the oncoming driver, more or less.
            let yaw_rad = dice.spread(0.7) - 0.2 * TAU;
            self.build(kind, plan_m, low_m, size, yaw_rad, site.detail, dice);
            self.clearing = Some((plan_m, radius_m * f64::from(size)));
        }
    }

    fn over_grid(
        &mut self,
        stream: Stream,
        cell_m: f64,
        choose: impl Fn(Landscape, DVec2, &mut Dice) -> Option<&'static Kind>,
    ) {
        let site = self.site;
        let first_m = site.id.corner_m() + 0.5 * cell_m;
        for cell in cells(first_m, first_m + TILE_M - cell_m, cell_m) {
            let mut dice = site.dice(stream, cell);
            let plan_m = (cell.as_dvec2() + dvec2(dice.within(0.1..0.9).into(), dice.within(0.1..0.9).into())) * cell_m;
            let Some(kind) = choose(site.fields.blend(plan_m).choose(dice.share()), plan_m, &mut dice) else {
                continue;
            };
            let survey = site.survey(plan_m);
            let (shares, detail) = if survey.gap_m < NEAR_M {
                (NEAR_SHARE, site.detail)
            } else {
                (FAR_SHARE, site.detail.select([Detail::Low, Detail::Low, Detail::Medium]))
            };
            if dice.chance(site.detail.select(shares)) {
                self.plant(kind, plan_m, &survey, detail, dice);
            }
        }
    }

    fn roadside(&mut self) {
        let site = self.site;
        for section in &site.sections {
            for index in 0..site.detail.select(ROADSIDE_COUNT) {
                let key: I64Vec2 = i64vec2((section.distance_m() * 10.0) as i64, index);
                let mut dice = site.dice(Stream::Roadside, key);
                let outward_m = section.rim_offset_m + f64::from(0.6 + ROADSIDE_WIDTH_M * dice.share().powi(2));
                let offset_m =
                    dvec2(STEP_M * f64::from(dice.spread(0.5)), if index % 2 == 0 { outward_m } else { -outward_m });
                let plan_m = section.plan_m + section.forward.rotate(offset_m);
                if site.id.contains(plan_m) {
                    let kind = props::roadside(site.fields.blend(plan_m).choose(dice.share()), &mut dice);
                    self.plant(kind, plan_m, &site.survey(plan_m), site.detail, dice);
                }
            }
        }
    }

    fn plant(&mut self, kind: &Kind, plan_m: DVec2, survey: &Survey, detail: Detail, mut dice: Dice) {
        let size = dice.within(kind.sizes.clone());
        let yard_m = if kind.is_tall { LANDMARK_YARD_M } else { 0.0 };
        let in_clearing =
            self.clearing.is_some_and(|(centre_m, radius_m)| centre_m.distance(plan_m) < radius_m + yard_m);
        if in_clearing || !is_clear(kind, size, survey) {
            return;
        }
        let foot_m = f64::from(kind.foot_m * size);
        let [low_m, high_m] = self.ground.heights_m(plan_m, foot_m);
        if high_m - low_m < 2.0 * foot_m * f64::from(kind.steepest) {
            self.build(kind, plan_m, low_m, size, dice.within(0.0..TAU), detail, dice);
        }
    }

    fn build(
        &mut self,
        kind: &Kind,
        plan_m: DVec2,
        height_m: f64,
        size: f32,
        yaw_rad: f32,
        detail: Detail,
        dice: Dice,
    ) {
        let at_m = (world_of(plan_m, height_m) - self.site.origin_m).as_vec3();
        let placement =
            Affine3A::from_scale_rotation_translation(Vec3::splat(size), Quat::from_rotation_y(yaw_rad), at_m);
        let patch = self.site.fields.patch(plan_m);
        (kind.build)(&mut Prop { model: Model::new(self.mesh, placement), dice, detail, patch });
    }
}

fn is_clear(kind: &Kind, size: f32, survey: &Survey) -> bool {
    let for_sight_m = if kind.is_tall { TALL_CLEARANCE_M + SIGHT_CLEARANCE_M * survey.inside } else { 0.0 };
    survey.gap_m > f64::from(kind.radius_m * size) + for_sight_m
}
