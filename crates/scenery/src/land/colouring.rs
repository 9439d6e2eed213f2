//! Colours the ground's faces, and lays strata over the canyon's cliffs.

use glam::{DVec3, FloatExt, Vec3};

use super::ground::Ground;
use super::site::TileSite;
use crate::detail::Detail;
use crate::landscape::{Landscape, Palette};
use crate::mesh::{Mesh, Paint};
use crate::random::Stream;

/// The most by which a face is made lighter or darker at random: first for a level face, then for a vertical one.
const MOTTLE: [f32; 2] = [0.035, 0.2];
/// Ground that is further down a bank than this is under water.
pub(super) const WATERLINE_SHARE: f64 = 0.985;
const STRATA_PERIOD_M: f64 = 9.0;
/// Where each stratum begins and ends in the period, and its colour. Low detail has only the first.
const STRATA: [([f64; 2], u32); 2] = [([0.0, 1.9], 0xeab582), ([4.4, 6.4], 0x9f4534)];
/// Strata are laid this far above the ground. Dividing its faces instead would leave pinholes at T-junctions.
const STRATA_LIFT_M: f32 = 0.06;

pub(super) fn paint(site: &TileSite, ground: &Ground, surface: &mut Mesh, strata: &mut Mesh) {
    let palettes = Landscape::ALL.map(Palette::of);
    for face in ground.faces(site) {
        let [a, b, c] = face.corners_m;
        let slope_deg = (b - a).cross(c - a).normalize().y.min(1.0).acos().to_degrees();
        let patch = site.fields.patch(face.centre_m);
        let woods = site.fields.woods(face.centre_m);
        let blend = site.fields.blend(face.centre_m);
        let [driest, wettest] = face.water_shares;
        if driest > WATERLINE_SHARE {
            let water = blend.mix(|landscape| palettes[landscape as usize].water, Paint::mixed);
            surface.triangle(
                face.corners_m.map(|corner_m| (corner_m - site.origin_m).as_vec3()),
                water,
            );
            continue;
        }
        let ground = |landscape: Landscape| {
            let palette = &palettes[landscape as usize];
            let is_beach = wettest > WATERLINE_SHARE && !palette.is_bare(slope_deg);
            if is_beach {
                palette.beach
            } else {
                palette.ground(slope_deg, patch, woods)
            }
        };
        let paint = blend.mix(ground, Paint::mixed);
        let mottle = MOTTLE[0].lerp(MOTTLE[1], (slope_deg as f32 / 90.0).powi(2));
        let brightness = 1.0
            + site
                .random(Stream::Face, face.centre_m.as_i64vec2())
                .plus_or_minus(mottle);
        surface.triangle(
            face.corners_m.map(|corner_m| (corner_m - site.origin_m).as_vec3()),
            paint.scaled(brightness),
        );
        let landscape = blend.choose(0.5);
        if landscape == Landscape::Canyon && palettes[landscape as usize].is_bare(slope_deg) && !face.is_roadbed {
            lay_strata(site, face.corners_m, brightness, strata);
        }
    }
}

fn lay_strata(site: &TileSite, corners_m: [DVec3; 3], brightness: f32, mesh: &mut Mesh) {
    let [a, b, c] = corners_m.map(|corner_m| (corner_m.y / STRATA_PERIOD_M).floor() as i64);
    let strata = if site.detail == Detail::Low {
        &STRATA[..1]
    } else {
        &STRATA
    };
    for period in a.min(b).min(c)..=a.max(b).max(c) {
        for &(heights_m, srgb) in strata {
            let [low_m, high_m] = heights_m.map(|height_m| period as f64 * STRATA_PERIOD_M + height_m);
            let above_low_m = clipped(&corners_m, |at_m| at_m.y - low_m);
            let band_m = clipped(&above_low_m, |at_m| high_m - at_m.y);
            let corner_m = |index: usize| (band_m[index] - site.origin_m).as_vec3() + Vec3::Y * STRATA_LIFT_M;
            for last in 2..band_m.len() {
                mesh.triangle([0, last - 1, last].map(corner_m), Paint::matte(srgb).scaled(brightness));
            }
        }
    }
}

/// The part of a convex polygon where `depth_m` is positive.
fn clipped(corners_m: &[DVec3], depth_m: impl Fn(DVec3) -> f64) -> Vec<DVec3> {
    let mut kept_m = Vec::new();
    for (&from_m, &to_m) in corners_m.iter().zip(corners_m.iter().cycle().skip(1)) {
        let [from_depth_m, to_depth_m] = [from_m, to_m].map(&depth_m);
        if from_depth_m > 0.0 {
            kept_m.push(from_m);
        }
        if (from_depth_m > 0.0) != (to_depth_m > 0.0) {
            kept_m.push(from_m.lerp(to_m, from_depth_m / (from_depth_m - to_depth_m)));
        }
    }
    kept_m
}
