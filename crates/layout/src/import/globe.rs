//! Turns longitude and latitude into metres on a plane.

use glam::{DVec2, DVec3};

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
