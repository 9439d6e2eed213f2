//! The cameras beside the track, which hand the car on from one to the next in a replay.

use bevy::math::DVec3;
use hairpin_track::{Road, Side};

const SPACING_M: f64 = 75.0;
/// A camera follows the car until it is this far past.
const FOLLOW_M: f64 = 24.0;
/// The cameras take these heights in turn. They hang over the road's edge, where nothing stands in the way.
const HEIGHTS_M: [f64; 3] = [2.0, 4.6, 3.0];
const INSIDE_EDGE_M: f64 = 0.3;
/// The lens zooms to show this much from top to bottom at the car, within these angles.
const SHOWN_M: f64 = 9.0;
const FIELDS_OF_VIEW_DEG: [f64; 2] = [12.0, 58.0];

/// The place of the camera that has a car at this distance along the road. It is on the outside of a bend.
pub(super) fn position_m(road: &Road, car_m: f64) -> DVec3 {
    let number = ((car_m - FOLLOW_M) / SPACING_M).ceil();
    let camera_m = number * SPACING_M;
    let frame = road.frame_from(camera_m, car_m);
    let turn_rad = frame.heading_rad - road.frame_from(camera_m - 0.6 * SPACING_M, car_m).heading_rad;
    let side = if turn_rad > 0.0 { Side::Right } else { Side::Left };
    frame.beside(
        side,
        -INSIDE_EDGE_M,
        HEIGHTS_M[number.rem_euclid(HEIGHTS_M.len() as f64) as usize],
    )
}

pub(super) fn field_of_view_deg(range_m: f64) -> f64 {
    let [narrowest_deg, widest_deg] = FIELDS_OF_VIEW_DEG;
    (2.0 * (0.5 * SHOWN_M).atan2(range_m))
        .to_degrees()
        .clamp(narrowest_deg, widest_deg)
}
