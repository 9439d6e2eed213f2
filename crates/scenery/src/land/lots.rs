//! Lots beside the road, on which things stand that face it: a village's houses, and a venue's stands, pits and posts.

use glam::{DVec2, i64vec2};
use hairpin_track::Side;

use super::corridor::BedSection;
use super::site::TileSite;
use crate::furniture::MOUND_REACH_M;
use crate::places::PlaceKind;
use crate::props::{self, PropKind, Use};
use crate::random::{SplitMix64, Stream};

/// Each side of the road has a lot this often.
const LOT_M: f64 = 15.0;
/// What stands on a lot keeps this share of its planned distance from every other part of the road.
const MIN_CLEARANCE_SHARE: f64 = 0.88;
/// A bend tighter than this has nothing tall on its inside, and a venue guards its outside.
const BEND_RADIUS_M: f64 = 110.0;

/// Something that stands beside the road.
pub(super) struct Lot {
    pub kind: &'static PropKind,
    pub plan_m: DVec2,
    pub height_m: f64,
    /// The unit vector from the lot towards the road.
    pub facing: DVec2,
    pub random: SplitMix64,
}

/// The lots in a tile and round it. Those round it matter too, since no tree may grow in one.
pub(super) fn around(site: &TileSite) -> Vec<Lot> {
    let mut lots: Vec<Lot> = Vec::new();
    for section in &site.sections {
        let number = (section.distance_m() / LOT_M).floor();
        if number == ((section.distance_m() - section.step_m) / LOT_M).floor() {
            continue;
        }
        lots.extend(
            Side::BOTH
                .into_iter()
                .filter_map(|side| lot(site, section, number as i64, side)),
        );
    }
    lots
}

fn lot(site: &TileSite, section: &BedSection, number: i64, side: Side) -> Option<Lot> {
    let mut random = site.random(Stream::Lot, i64vec2(number, side.sign() as i64));
    let landscape = site.fields.blend(section.plan_m).choose(0.5);
    let (kind, setback_m) = props::on_lot(use_of(site, section, side)?, landscape, number, &mut random)?;
    let outward = section.forward.perp() * side.sign();
    let plan_m = section.plan_m + outward * (section.rim_offset_m + setback_m);
    if site.id.distance_m(plan_m) > LOT_M {
        return None;
    }

    let proximity = site.proximity(plan_m);
    let terrain = site.terrain(plan_m, &proximity);
    let is_level = (terrain.height_m - section.height_m()).abs() < 1.0 + f64::from(kind.max_slope) * setback_m;
    let is_clear = proximity.gap_m > MIN_CLEARANCE_SHARE * setback_m;
    let lot = Lot {
        kind,
        plan_m,
        height_m: terrain.height_m,
        facing: -outward,
        random,
    };
    (is_level && is_clear && terrain.water_share < 0.3).then_some(lot)
}

fn use_of(site: &TileSite, section: &BedSection, side: Side) -> Option<Use> {
    let depth_m = |kind: PlaceKind| site.places.depth_m(kind, section.plan_m);
    if depth_m(PlaceKind::Tunnel) > -MOUND_REACH_M || depth_m(PlaceKind::Gorge) > -LOT_M {
        return None;
    }
    let bend = section.curvature_per_m() * side.sign() * BEND_RADIUS_M;
    let is_inside = bend > 1.0;
    if depth_m(PlaceKind::Village) > 0.0 {
        return Some(Use::Village { is_inside });
    }
    if is_inside || !site.places.is_venue() {
        None
    } else if depth_m(PlaceKind::Paddock) > 2.0 * LOT_M {
        Some(if side == Side::Left { Use::Stands } else { Use::Pits })
    } else if bend < -1.0 {
        Some(Use::Corner)
    } else {
        Some(Use::Straight)
    }
}
