//! A closed Catmull-Rom spline that keeps long edges straight.

use glam::DVec2;

use super::polygon::edges_at;

/// A straight stops short of each corner by this share of the shortest edge that stays straight.
const CORNER_SHARE: f64 = 0.3;
const CURVE_SAMPLES: usize = 6;

struct Knot {
    position_m: DVec2,
    /// The direction of the straight that the knot ends, if it ends one.
    direction: Option<DVec2>,
}

/// Points along the spline through `corners_m`. Knots are spaced by chord length, which avoids loops.
pub(super) fn sampled(corners_m: &[DVec2], straight_edge_m: f64) -> Vec<DVec2> {
    let knots = knots(corners_m, straight_edge_m);
    let positions_m: Vec<DVec2> = knots.iter().map(|knot| knot.position_m).collect();
    let tangent = |index: usize| {
        let (arriving_m, leaving_m) = edges_at(&positions_m, index);
        let blend =
            arriving_m.normalize_or_zero() * leaving_m.length() + leaving_m.normalize_or_zero() * arriving_m.length();
        knots[index].direction.unwrap_or(blend.normalize_or_zero())
    };
    let mut samples_m = Vec::with_capacity(CURVE_SAMPLES * knots.len());
    for (start, &start_m) in positions_m.iter().enumerate() {
        let end = (start + 1) % knots.len();
        let chord_m = positions_m[end] - start_m;
        let start_pull_m = tangent(start) * chord_m.length();
        let end_pull_m = tangent(end) * chord_m.length();
        samples_m.extend((0..CURVE_SAMPLES).map(|sample| {
            let along = sample as f64 / CURVE_SAMPLES as f64;
            let rest = 1.0 - along;
            start_m
                + chord_m * along * along * (1.0 + 2.0 * rest)
                + (start_pull_m * rest - end_pull_m * along) * along * rest
        }));
    }
    samples_m
}

/// The knots of the spline. A corner next to a straight gives way to a knot on that straight, which leaves room to
/// turn.
fn knots(corners_m: &[DVec2], straight_edge_m: f64) -> Vec<Knot> {
    let mut knots = Vec::with_capacity(2 * corners_m.len());
    for (index, &corner_m) in corners_m.iter().enumerate() {
        let (arriving_m, leaving_m) = edges_at(corners_m, index);
        let count_before = knots.len();
        for (edge_m, side) in [(arriving_m, -1.0), (leaving_m, 1.0)] {
            if edge_m.length() > straight_edge_m {
                let direction = edge_m.normalize();
                let position_m = corner_m + direction * side * CORNER_SHARE * straight_edge_m;
                knots.push(Knot {
                    position_m,
                    direction: Some(direction),
                });
            }
        }
        if knots.len() == count_before {
            knots.push(Knot {
                position_m: corner_m,
                direction: None,
            });
        }
    }
    knots
}
