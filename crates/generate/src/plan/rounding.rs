//! From a polygon to straights and arcs. A spline through the same corners would leave no straight.

use glam::DVec2;
use hairpin_track::{Pose, Stretch};
use serde::{Deserialize, Serialize};

use super::gene::{DISTANCES_M, scaled};
use super::polygon::{edges_at, leaving_edge_m, turn_rad};
use crate::construction::traced_m;
use crate::error::{GenerateError, Result, check};
use crate::sampler::Sampler;

/// The radius of the inner edge of the tightest corner, on a road of the usual width or more.
const INNER_RADIUS_M: f64 = 8.0;
const TIGHTEST_RADIUS_M: f64 = 14.0;
/// A length that counts as none, such as the straight of rounding error between two arcs that meet.
const NEGLIGIBLE_M: f64 = 1e-6;

/// The genes that say how a polygon's corners become arcs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Rounding {
    /// A corner this near to the line between its neighbours is left out.
    straighten_m: f64,
    /// How much earlier than the tightest possible arc a corner may begin.
    corner_reach_m: f64,
}

impl Rounding {
    pub fn draw(sampler: &mut Sampler) -> Self {
        let size = (sampler.options.length_m / 2000.0).powf(0.5);
        Self {
            straighten_m: (sampler.between(24.0, 42.0) * size * (0.5 + 0.5 * sampler.boldness)).round(),
            corner_reach_m: (sampler.between(20.0, 50.0) * size).round(),
        }
    }

    /// Draws a rounding for cells of about 60 m, whose corners the usual one would all drop.
    pub fn draw_fine(sampler: &mut Sampler) -> Self {
        Self {
            straighten_m: sampler.between(4.0, 14.0).round(),
            corner_reach_m: sampler.between(5.0, 40.0).round(),
        }
    }

    pub fn mutated(&self, intensity: f64, sampler: &mut Sampler) -> Self {
        Self {
            straighten_m: scaled(self.straighten_m, 0.1 * intensity, 2.0..=60.0, sampler),
            corner_reach_m: scaled(self.corner_reach_m, 0.2 * intensity, 2.0..=80.0, sampler),
        }
    }

    pub fn stretches(&self, corners_m: Vec<DVec2>, width_m: f64) -> Result<Vec<Stretch>> {
        let (_, stretches) = self.lap(corners_m, width_m)?;
        Ok(stretches)
    }

    /// Points along the rounded polygon, or none if it gives no lap.
    pub fn centre_line_m(&self, corners_m: Vec<DVec2>, width_m: f64) -> Vec<DVec2> {
        self.lap(corners_m, width_m)
            .map(|(start, stretches)| traced_m(start, &stretches))
            .unwrap_or_default()
    }

    /// Drops the corners that are needless or cramped, and rounds the rest. Also gives the pose at which the lap
    /// starts.
    fn lap(&self, mut corners_m: Vec<DVec2>, width_m: f64) -> Result<(Pose, Vec<Stretch>)> {
        check("`straighten_m`", self.straighten_m, 0.01..=*DISTANCES_M.end())?;
        check("`corner_reach_m`", self.corner_reach_m, DISTANCES_M)?;
        let tightest_m = TIGHTEST_RADIUS_M.max(0.5 * width_m + INNER_RADIUS_M);
        while corners_m.len() >= 3 {
            match self
                .needless_corner(&corners_m)
                .or_else(|| cramped_corner(&corners_m, tightest_m))
            {
                Some(index) => corners_m.remove(index),
                None => return Ok(self.rounded(&corners_m, tightest_m, width_m)),
            };
        }
        Err(GenerateError::infeasible(
            "the outline is too small or too thin for a lap",
        ))
    }

    fn needless_corner(&self, corners_m: &[DVec2]) -> Option<usize> {
        let offsets_m = (0..corners_m.len()).map(|index| (index, offset_m(corners_m, index)));
        let (index, offset_m) = offsets_m.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        if offset_m < self.straighten_m {
            Some(index)
        } else {
            None
        }
    }

    fn rounded(&self, corners_m: &[DVec2], tightest_m: f64, width_m: f64) -> (Pose, Vec<Stretch>) {
        let count = corners_m.len();
        let reach_m = |index: usize| {
            let spare_m = spare_m(corners_m, index + count - 1, tightest_m).min(spare_m(corners_m, index, tightest_m));
            tightest_m * reach_per_radius(corners_m, index) + self.corner_reach_m.min(0.5 * spare_m)
        };
        let reaches_m: Vec<f64> = (0..count).map(reach_m).collect();
        let mut stretches = Vec::with_capacity(2 * count);
        for (index, reach_m) in reaches_m.iter().enumerate() {
            let turn_rad = turn_rad(edges_at(corners_m, index));
            let radius_m = reach_m / reach_per_radius(corners_m, index);
            stretches.push(Stretch::flat(
                radius_m * turn_rad.abs(),
                turn_rad.signum() / radius_m,
                width_m,
            ));
            let straight_m = leaving_edge_m(corners_m, index).length() - reach_m - reaches_m[(index + 1) % count];
            if straight_m > NEGLIGIBLE_M {
                stretches.push(Stretch::flat(straight_m, 0.0, width_m));
            }
        }
        let (arriving_m, _) = edges_at(corners_m, 0);
        let arriving = arriving_m.normalize_or_zero();
        let start = Pose {
            position_m: corners_m[0] - arriving * reaches_m[0],
            heading_rad: arriving.to_angle(),
        };
        (start, stretches)
    }
}

/// The distance of a corner from the line between its neighbours.
fn offset_m(corners_m: &[DVec2], index: usize) -> f64 {
    let (arriving_m, leaving_m) = edges_at(corners_m, index);
    arriving_m.perp_dot(leaving_m).abs() / (arriving_m + leaving_m).length().max(NEGLIGIBLE_M)
}

/// The lesser end of an edge that is too short for the arcs at both of its ends.
fn cramped_corner(corners_m: &[DVec2], tightest_m: f64) -> Option<usize> {
    let start = (0..corners_m.len()).find(|&index| spare_m(corners_m, index, tightest_m) < 0.0)?;
    let end = (start + 1) % corners_m.len();
    Some(if offset_m(corners_m, start) < offset_m(corners_m, end) {
        start
    } else {
        end
    })
}

/// What the tightest arcs leave of the edge after a corner.
fn spare_m(corners_m: &[DVec2], index: usize, tightest_m: f64) -> f64 {
    let needed_m = tightest_m * (reach_per_radius(corners_m, index) + reach_per_radius(corners_m, index + 1));
    leaving_edge_m(corners_m, index).length() - needed_m
}

/// How far from a corner its arc begins, for each metre of radius. This is the tangent of half the turn.
fn reach_per_radius(corners_m: &[DVec2], index: usize) -> f64 {
    let (arriving_m, leaving_m) = edges_at(corners_m, index);
    arriving_m.perp_dot(leaving_m).abs() / (arriving_m.length() * leaving_m.length() + arriving_m.dot(leaving_m))
}
