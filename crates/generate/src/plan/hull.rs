//! A convex hull with displaced midpoints (Maciel 2013), or a plain one (Piaggi 2025, section 3.2.2).

mod operators;

use glam::DVec2;
use hairpin_layout::{Waypoint, fit};
use hairpin_track::Stretch;
use serde::{Deserialize, Serialize};

use super::gene::{DISTANCES_M, check_position};
use super::polygon::{convex_hull, edges_at, perimeter_m, turn_rad};
use super::spline;
use crate::error::{GenerateError, Result, check};
use crate::sampler::{Sampler, hundredths};

const SHARPEST_TURN_RAD: f64 = 100_f64.to_radians();
/// The furthest that a midpoint moves, as a share of its edge.
const FARTHEST_SHIFT: f64 = 1.1;
const INWARD_LEAN: f64 = 0.8;
/// The shortest edge that may stay straight. A shorter one leaves too little room for the corners at its ends.
const SHORTEST_STRAIGHT_EDGE_M: f64 = 80.0;
const PUSH_ROUNDS: usize = 3;
const TURN_ROUNDS: usize = 10;
const FIT_TOLERANCE_M: f64 = 0.5;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Hull {
    points: Vec<Point>,
    /// Corners nearer to each other than this are pushed apart.
    spacing_m: f64,
    /// An edge that is longer stays straight.
    straight_edge_m: f64,
    /// Whether the spline goes through the bare hull, with no midpoints and no pushing apart.
    is_plain: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Point {
    position_m: DVec2,
    /// Moves the middle of the edge that leaves this point, while it is on the hull: along the edge and
    /// inwards, as shares of its length.
    midpoint_shift: DVec2,
}

impl Hull {
    pub(super) fn draw(sampler: &mut Sampler) -> Result<Self> {
        let is_plain = sampler.options.is_plain_hull;
        let length_m = sampler.options.length_m;
        let aspect_ratio = sampler.between(1.0, 2.2);
        let field_m = DVec2::new(aspect_ratio, 1.0) * length_m / (2.2 * (1.0 + aspect_ratio));
        let farthest = if is_plain {
            0.0
        } else {
            FARTHEST_SHIFT * sampler.boldness
        };
        let count = sampler.points(8.0, 14.0, 5);
        let point = |_| {
            // Shifts outwards only make another hull; an infield needs them to lean inwards.
            let direction = (sampler.direction() + INWARD_LEAN * DVec2::Y).normalize();
            let shift = direction * sampler.between(0.0, 1.0).powf(sampler.options.difficulty) * farthest;
            Point {
                position_m: sampler.point_m(field_m),
                midpoint_shift: shift.map(hundredths),
            }
        };
        let mut hull = Self {
            points: (0..count).map(point).collect(),
            spacing_m: (0.045 * length_m).max(3.0 * sampler.options.width_m),
            straight_edge_m: (sampler.between(0.07, 0.11) * length_m).max(SHORTEST_STRAIGHT_EDGE_M),
            is_plain,
        };
        hull.scale(length_m / perimeter_m(&hull.centre_line_m()?));
        Ok(hull)
    }

    fn scale(&mut self, factor: f64) {
        for point in &mut self.points {
            point.position_m = (point.position_m * factor).map(hundredths);
        }
        self.spacing_m = hundredths(self.spacing_m * factor);
        self.straight_edge_m = hundredths(self.straight_edge_m * factor);
    }

    pub(super) fn stretches(&self, width_m: f64) -> Result<Vec<Stretch>> {
        check("the number of `points`", self.points.len() as f64, 3.0..=200.0)?;
        check("`spacing_m`", self.spacing_m, DISTANCES_M)?;
        check("`straight_edge_m`", self.straight_edge_m, 1.0..=*DISTANCES_M.end())?;
        for point in &self.points {
            check_position("a coordinate of `position_m`", point.position_m)?;
            check("the size of `midpoint_shift`", point.midpoint_shift.length(), 0.0..=2.0)?;
        }
        let ring: Vec<_> = self
            .centre_line_m()?
            .into_iter()
            .map(|position_m| Waypoint { position_m, width_m })
            .collect();
        fit(&ring, FIT_TOLERANCE_M)
            .map(Vec::from)
            .map_err(GenerateError::Infeasible)
    }

    fn centre_line_m(&self) -> Result<Vec<DVec2>> {
        let corners_m = self.corners_m()?;
        check(
            "the length of the polygon in metres",
            perimeter_m(&corners_m),
            100.0..=*DISTANCES_M.end(),
        )?;
        Ok(spline::sampled(&corners_m, self.straight_edge_m))
    }

    /// The polygon that the spline smooths: the hull with its displaced midpoints, spaced out and with no spikes.
    fn corners_m(&self) -> Result<Vec<DVec2>> {
        let positions_m: Vec<DVec2> = self.points.iter().map(|point| point.position_m).collect();
        let on_hull = convex_hull(&positions_m);
        if on_hull.len() < 3 {
            return Err(GenerateError::infeasible("the points lie on one line"));
        }
        let mut hull_m: Vec<DVec2> = on_hull.iter().map(|&index| positions_m[index]).collect();
        if self.is_plain {
            return Ok(hull_m);
        }
        for _ in 0..PUSH_ROUNDS {
            push_apart(&mut hull_m, self.spacing_m);
        }
        let with_midpoint = |(corner, &point): (usize, &usize)| {
            let (_, edge_m) = edges_at(&hull_m, corner);
            [
                hull_m[corner],
                hull_m[corner] + edge_m.rotate(0.5 * DVec2::X + self.points[point].midpoint_shift),
            ]
        };
        let mut corners_m: Vec<DVec2> = on_hull.iter().enumerate().flat_map(with_midpoint).collect();
        for _ in 0..PUSH_ROUNDS {
            push_apart(&mut corners_m, self.spacing_m);
        }
        for _ in 0..TURN_ROUNDS {
            limit_turns(&mut corners_m);
            push_apart(&mut corners_m, self.spacing_m);
        }
        Ok(corners_m)
    }
}

/// Moves each pair of corners that is too close to `spacing_m` apart.
fn push_apart(corners_m: &mut [DVec2], spacing_m: f64) {
    for first in 0..corners_m.len() {
        for second in first + 1..corners_m.len() {
            let between_m = corners_m[second] - corners_m[first];
            if between_m.length_squared() < spacing_m * spacing_m {
                let push_m = between_m.normalize_or(DVec2::X) * 0.5 * (spacing_m - between_m.length());
                corners_m[first] -= push_m;
                corners_m[second] += push_m;
            }
        }
    }
}

/// Swings the edge after each corner that is too sharp.
fn limit_turns(corners_m: &mut [DVec2]) {
    let sharpest_cosine = SHARPEST_TURN_RAD.cos();
    for index in 0..corners_m.len() {
        let (arriving_m, leaving_m) = edges_at(corners_m, index);
        if arriving_m.dot(leaving_m) < sharpest_cosine * arriving_m.length() * leaving_m.length() {
            let turn_rad = turn_rad((arriving_m, leaving_m));
            let swing = DVec2::from_angle(SHARPEST_TURN_RAD.copysign(turn_rad) - turn_rad);
            corners_m[(index + 1) % corners_m.len()] = corners_m[index] + swing.rotate(leaving_m);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn near_corners_part_evenly_and_far_ones_stay() {
        let mut corners_m = [(0., 0.), (4., 0.), (0., 50.)].map(DVec2::from);
        push_apart(&mut corners_m, 10.0);
        assert_eq!(corners_m, [(-3., 0.), (7., 0.), (0., 50.)].map(DVec2::from));
    }

    #[test]
    fn a_spike_is_opened_to_the_limit() {
        let mut corners_m = [(0., 0.), (100., 0.), (260., 50.), (100., 100.), (0., 100.)].map(DVec2::from);
        let sharpest_deg = |corners_m: &[DVec2]| {
            (0..5)
                .map(|index| turn_rad(edges_at(corners_m, index)).abs().to_degrees())
                .fold(0.0, f64::max)
        };
        assert!(sharpest_deg(&corners_m) > 140.0);
        for _ in 0..TURN_ROUNDS {
            limit_turns(&mut corners_m);
        }
        assert!(sharpest_deg(&corners_m) < 100.1, "{}", sharpest_deg(&corners_m));
    }
}
