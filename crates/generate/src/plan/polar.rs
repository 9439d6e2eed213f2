//! Control points in polar coordinates, each with a slope (Loiacono, Cardamone and Lanzi 2011, section V).

mod operators;

use glam::DVec2;
use hairpin_track::Stretch;
use serde::{Deserialize, Serialize};

use super::gene::DISTANCES_M;
use super::join::{Join, SHORTEST_CHORD_M};
use super::polygon::{edges_at, perimeter_m, turn_rad};
use super::scale::length_m;
use crate::error::{GenerateError, Result, check};
use crate::sampler::{Sampler, hundredths};

/// A feasible tangent is within this of the chords to both neighbours.
const WIDEST_SLOPE_RAD: f64 = 100_f64.to_radians();
/// A smaller sweep counts as none, which lets a search over real numbers find true straights.
const MIN_SWEEP_DEG: f64 = 5.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Polar {
    /// The control points, in the order of driving.
    pub points: Vec<PolarPoint>,
}

/// A control point of a polar genome.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PolarPoint {
    /// The point's distance from the origin.
    pub distance_m: f64,
    /// The point's direction from the origin, anticlockwise from the x axis.
    pub angle_deg: f64,
    /// Where the road's tangent lies in its feasible range: -1 is furthest right and 1 furthest left.
    pub slope: f64,
    /// The radius of the turn that arrives at the point.
    pub entry_radius_m: f64,
    /// The radius of the turn that leaves the point.
    pub exit_radius_m: f64,
    /// How far the link to the next point turns left.
    pub sweep_deg: f64,
}

impl Polar {
    pub(super) fn draw(sampler: &mut Sampler) -> Result<Self> {
        let count = sampler.points(12.0, 17.0, 4);
        let mut positions_m = scatter(count, sampler);
        let size_m = 0.95 * sampler.options.length_m / perimeter_m(&positions_m);
        for position_m in &mut positions_m {
            *position_m *= size_m;
        }
        let mut polar = Self {
            points: (0..count)
                .map(|index| PolarPoint::draw(&positions_m, index, sampler))
                .collect(),
        };
        let scale = sampler.options.length_m / length_m(&polar.stretches(sampler.options.width_m)?);
        for point in &mut polar.points {
            point.distance_m = hundredths(point.distance_m * scale);
        }
        Ok(polar)
    }

    pub(super) fn stretches(&self, width_m: f64) -> Result<Vec<Stretch>> {
        let count = self.points.len();
        check("the number of `points`", count as f64, 3.0..=200.0)?;
        self.points.iter().try_for_each(PolarPoint::check)?;
        let positions_m: Vec<DVec2> = self.points.iter().map(PolarPoint::position_m).collect();
        let turns_rad: Vec<f64> = (0..count)
            .map(|index| turn_rad(edges_at(&positions_m, index)))
            .collect();
        let mut stretches = Vec::with_capacity(3 * count);
        for (start, point) in self.points.iter().enumerate() {
            let end = (start + 1) % count;
            let chord_m = positions_m[start].distance(positions_m[end]);
            if chord_m < SHORTEST_CHORD_M {
                return Err(GenerateError::Infeasible(format!(
                    "points {} and {} are {chord_m:.1} m apart, and need {SHORTEST_CHORD_M} m",
                    start + 1,
                    end + 1
                )));
            }
            let join = Join {
                chord_m,
                start_heading_rad: point.tangent_rad(turns_rad[start]) - 0.5 * turns_rad[start],
                start_radius_m: point.exit_radius_m,
                sweep_rad: if point.sweep_deg.abs() < MIN_SWEEP_DEG {
                    0.0
                } else {
                    point.sweep_deg.to_radians()
                },
                end_radius_m: self.points[end].entry_radius_m,
                end_heading_rad: self.points[end].tangent_rad(turns_rad[end]) + 0.5 * turns_rad[end],
            };
            stretches.extend(join.stretches(width_m));
        }
        Ok(stretches)
    }
}

/// An anticlockwise tour from the end of a main straight. Each further point goes where it adds the least road, so
/// the infield folds; points taken in the order of their angles would make a star.
fn scatter(count: usize, sampler: &mut Sampler) -> Vec<DVec2> {
    let field_m = DVec2::new(sampler.between(1.1, 2.2), 1.0);
    let straight_end_m = DVec2::new(sampler.between(0.1, 0.5), -0.55) * field_m;
    let straight_start_m = DVec2::new(-sampler.between(0.2, 0.5), -0.55) * field_m;
    let mut tour_m = vec![straight_end_m, straight_start_m];
    while tour_m.len() < count {
        let room_m = |point_m: DVec2| {
            tour_m
                .iter()
                .map(|other_m| other_m.distance(point_m))
                .fold(f64::MAX, f64::min)
        };
        // The roomiest of three random points keeps the tour from bunching.
        let candidates_m = [(); 3].map(|()| sampler.point_m(field_m));
        let point_m = candidates_m
            .into_iter()
            .fold(tour_m[0], |a, b| if room_m(a) > room_m(b) { a } else { b });
        let detour_m = |index: usize| {
            let before_m = tour_m[index - 1];
            let after_m = tour_m[index];
            before_m.distance(point_m) + point_m.distance(after_m) - before_m.distance(after_m)
        };
        let index = (1..tour_m.len())
            .min_by(|&a, &b| detour_m(a).total_cmp(&detour_m(b)))
            .unwrap_or(1);
        tour_m.insert(index, point_m);
    }
    tour_m
}

impl PolarPoint {
    fn draw(positions_m: &[DVec2], index: usize, sampler: &mut Sampler) -> Self {
        let next_turn_rad = turn_rad(edges_at(positions_m, index + 1));
        let turn_rad = turn_rad(edges_at(positions_m, index));
        // Sharp corners are slow and gentle ones fast.
        let tightest_m = 8.0 + 0.5 * sampler.options.width_m.max(12.0);
        let radius_m = tightest_m + sampler.between(0.0, 90.0) / (0.3 + turn_rad * turn_rad);
        // A link between two corners of one hand may take over part of both.
        let shared_rad = if turn_rad * next_turn_rad > 0.0 {
            turn_rad.abs().min(next_turn_rad.abs())
        } else {
            0.0
        };
        let sweep_rad = if sampler.chance(0.4) {
            shared_rad.copysign(turn_rad) * sampler.between(0.4, 0.9)
        } else {
            0.0
        };
        Self {
            distance_m: positions_m[index].length(),
            angle_deg: hundredths(positions_m[index].to_angle().to_degrees().rem_euclid(360.0)),
            slope: hundredths(sampler.either_way(0.15) * sampler.boldness),
            entry_radius_m: (radius_m * sampler.between(1.0, 1.5)).round(),
            exit_radius_m: (radius_m * sampler.between(1.0, 1.5)).round(),
            sweep_deg: sweep_rad.to_degrees().round(),
        }
    }

    fn check(&self) -> Result<()> {
        check("`distance_m`", self.distance_m, DISTANCES_M)?;
        check("`angle_deg`", self.angle_deg, -720.0..=720.0)?;
        check("`slope`", self.slope, -1.0..=1.0)?;
        check("`entry_radius_m`", self.entry_radius_m, DISTANCES_M)?;
        check("`exit_radius_m`", self.exit_radius_m, DISTANCES_M)?;
        check("`sweep_deg`", self.sweep_deg, -180.0..=180.0)
    }

    /// The point's position, seen from above.
    pub fn position_m(&self) -> DVec2 {
        DVec2::from_angle(self.angle_deg.to_radians()) * self.distance_m
    }

    /// The angle of the road's tangent from the direction halfway between the two chords, which differ by `turn_rad`.
    fn tangent_rad(&self, turn_rad: f64) -> f64 {
        self.slope * (WIDEST_SLOPE_RAD - 0.5 * turn_rad.abs())
    }
}
