//! Turns longitude and latitude into metres on a plane.

use glam::{DVec2, DVec3};

use super::drawing::Drawing;
use super::median::median;
use super::refusal::Refusal;

/// The length of a degree of latitude, to within a percent.
pub(super) const METRES_PER_DEGREE: f64 = 111_000.0;
/// A logger's fix that is this far from most others is wrong.
const FURTHEST_FIX_DEG: f64 = 1.0;

/// The radius of the WGS 84 ellipsoid at the equator.
const EQUATOR_RADIUS_M: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 6.694_379_990_14e-3;

/// Refuses a place that is not a longitude and a latitude in degrees, in that order.
pub(super) fn check_degrees(place_deg: DVec2) -> Result<(), String> {
    if place_deg.x.abs() <= 360.0 && place_deg.y.abs() <= 90.0 {
        Ok(())
    } else {
        Err(format!(
            "({}, {}) is not a longitude and a latitude in degrees, in that order",
            place_deg.x, place_deg.y
        ))
    }
}

/// The metres east and north of the origin, on the plane that touches the ellipsoid there. Distances are true to a
/// millionth within 10 km.
pub(super) fn plan_m(origin_deg: DVec2, place_deg: DVec2) -> DVec2 {
    let from_centre_m = |east_deg: f64, north_deg: f64| {
        let (sin, cos) = north_deg.to_radians().sin_cos();
        let radius_m = EQUATOR_RADIUS_M / (1.0 - ECCENTRICITY_SQUARED * sin * sin).sqrt();
        (DVec2::from_angle(east_deg.to_radians()) * cos).extend((1.0 - ECCENTRICITY_SQUARED) * sin) * radius_m
    };
    let offset_m: DVec3 = from_centre_m(place_deg.x - origin_deg.x, place_deg.y) - from_centre_m(0.0, origin_deg.y);
    let (sin, cos) = origin_deg.y.to_radians().sin_cos();
    DVec2::new(offset_m.y, offset_m.z * cos - offset_m.x * sin)
}

/// The longitude and latitude of a place on that plane. Each round leaves about a hundredth of the error.
pub(crate) fn degrees_of(origin_deg: DVec2, place_m: DVec2) -> DVec2 {
    let per_degree_m = DVec2::new(origin_deg.y.to_radians().cos().max(1e-3), 1.0) * METRES_PER_DEGREE;
    (0..8).fold(origin_deg, |guess_deg, _| {
        guess_deg + (place_m - plan_m(origin_deg, guess_deg)) / per_degree_m
    })
}

/// Roughly how far apart two places are, in degrees of latitude.
pub(super) fn degrees_apart(one_deg: DVec2, other_deg: DVec2) -> f64 {
    let east_deg = (one_deg.x - other_deg.x + 180.0).rem_euclid(360.0) - 180.0;
    (east_deg * one_deg.y.to_radians().cos()).hypot(one_deg.y - other_deg.y)
}

/// Turns a drawing in degrees into metres from its first point, without the points at which a logger had no fix.
pub(super) fn project(drawing: &mut Drawing) -> Result<(), Refusal> {
    let fixes_deg = || {
        drawing
            .nodes
            .iter()
            .map(|node| node.position_m)
            .filter(|at_deg| *at_deg != DVec2::ZERO)
    };
    if fixes_deg().next().is_none() {
        return Err("every position is 0, 0, so the logger never had a fix".into());
    }
    let usual_deg = DVec2::new(
        median(fixes_deg().map(|at_deg| at_deg.x)),
        median(fixes_deg().map(|at_deg| at_deg.y)),
    );
    let is_log = drawing.is_log;
    let dropped = drawing.retain(|_, node| {
        let may_be_wrong = is_log || node.position_m == DVec2::ZERO;
        !may_be_wrong || degrees_apart(usual_deg, node.position_m) < FURTHEST_FIX_DEG
    });
    if dropped > 0 {
        drawing
            .notes
            .push(format!("Left out {dropped} point(s) at which the logger had no fix."));
    }
    let origin_deg = drawing
        .nodes
        .first()
        .ok_or("the points are scattered over the globe")?
        .position_m;
    for node in &mut drawing.nodes {
        node.position_m = plan_m(origin_deg, node.position_m);
    }
    drawing.origin_deg = Some(origin_deg);
    Ok(())
}
