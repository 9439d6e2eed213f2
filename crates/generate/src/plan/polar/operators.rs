//! Breeding control points.

use glam::DVec2;
use hairpin_track::Pose;

use super::{Polar, PolarPoint, scatter};
use crate::Construction;
use crate::construction::traced_m;
use crate::plan::gene::{FIELD_M, nudged_m, reach_m, scaled, shifted};
use crate::plan::polygon::{edges_at, perimeter_m, turn_rad};
use crate::sampler::{Sampler, hundredths};

const POINTS: usize = 10;
/// The furthest that a mutation of intensity 1 moves a point, as a share of the polygon's perimeter.
const STEP_PERIMETERS: f64 = 0.045;
/// The number of random runs of points that a crossover tries. It swaps the one whose ends fit best.
const RUNS_TRIED: usize = 8;

/// A run of points that a child takes from its second parent.
struct Swap {
    /// The index of the run's first point in the child.
    to: usize,
    /// The index of the run's first point in the second parent.
    from: usize,
    count: usize,
}

impl Polar {
    pub fn random(sampler: &mut Sampler) -> Self {
        let mut positions_m = scatter(POINTS, sampler);
        let fitting_m = 0.5 * FIELD_M / reach_m(positions_m.iter().copied());
        let size_m = fitting_m.min(sampler.options.length_m / perimeter_m(&positions_m));
        for position_m in &mut positions_m {
            *position_m *= size_m;
        }
        let mut points: Vec<_> = (0..POINTS)
            .map(|index| PolarPoint::draw(&positions_m, index, sampler))
            .collect();
        for point in &mut points {
            point.distance_m = hundredths(point.distance_m);
        }
        Self { points }
    }

    /// Changes every gene of one point.
    pub fn mutate(&mut self, intensity: f64, sampler: &mut Sampler) {
        let positions_m = self.positions_m();
        let index = sampler.index(positions_m.len());
        let Some(point) = self.points.get_mut(index) else {
            return;
        };
        point.slope = shifted(point.slope, 0.15 * intensity, -0.6..=0.6, sampler);
        point.entry_radius_m = scaled(point.entry_radius_m, 0.3 * intensity, 14.0..=400.0, sampler);
        point.exit_radius_m = scaled(point.exit_radius_m, 0.3 * intensity, 14.0..=400.0, sampler);
        point.sweep_deg = shifted(point.sweep_deg, 10.0 * intensity, -120.0..=120.0, sampler);
        let max_m = intensity * STEP_PERIMETERS * perimeter_m(&positions_m);
        self.move_handle(index, nudged_m(&positions_m, index, max_m, sampler));
    }

    /// A run of a third to two thirds of the points gives way to as many of `other`. Points are driven in order, so a
    /// cut by a line could leave several runs that do not join up.
    pub fn crossed(&self, other: &Self, sampler: &mut Sampler) -> Self {
        let own_m = self.positions_m();
        let others_m = other.positions_m();
        let fewest = own_m.len().min(others_m.len());
        let mut child = self.clone();
        if fewest < 3 {
            return child;
        }
        let mut swaps = Vec::with_capacity(RUNS_TRIED * others_m.len());
        for _ in 0..RUNS_TRIED {
            let to = sampler.index(own_m.len());
            let count = fewest / 3 + sampler.index(fewest / 3 + 1);
            swaps.extend((0..others_m.len()).map(|from| Swap { to, from, count }));
        }
        let misfit_m = |&Swap { to, from, count }: &Swap| {
            let gap_m =
                |step: usize| own_m[(to + step) % own_m.len()].distance(others_m[(from + step) % others_m.len()]);
            gap_m(0) + gap_m(count - 1)
        };
        if let Some(Swap { to, from, count }) = swaps.into_iter().min_by(|a, b| misfit_m(a).total_cmp(&misfit_m(b))) {
            for step in 0..count {
                child.points[(to + step) % own_m.len()] = other.points[(from + step) % others_m.len()].clone();
            }
        }
        child
    }

    /// Reflects the points in the x axis, and reverses their order so that the lap stays anticlockwise.
    pub fn mirror(&mut self) {
        let reflected = |(point, before): (&PolarPoint, &PolarPoint)| PolarPoint {
            distance_m: point.distance_m,
            angle_deg: hundredths((-point.angle_deg).rem_euclid(360.0)),
            slope: -point.slope,
            entry_radius_m: point.exit_radius_m,
            exit_radius_m: point.entry_radius_m,
            sweep_deg: before.sweep_deg,
        };
        let backwards = self.points.iter().rev();
        self.points = backwards
            .clone()
            .zip(backwards.cycle().skip(1))
            .map(reflected)
            .collect();
    }

    pub fn construction(&self, width_m: f64) -> Construction {
        let handles_m = self.positions_m();
        let centre_line_m = self.stretches(width_m).map(|stretches| {
            let (arriving_m, leaving_m) = edges_at(&handles_m, 0);
            let turn_rad = turn_rad((arriving_m, leaving_m));
            let heading_rad = leaving_m.to_angle() + self.points[0].tangent_rad(turn_rad) - 0.5 * turn_rad;
            traced_m(
                Pose {
                    position_m: handles_m[0],
                    heading_rad,
                },
                &stretches,
            )
        });
        Construction {
            is_active: vec![true; handles_m.len()],
            guides_m: handles_m.iter().map(|&handle_m| [DVec2::ZERO, handle_m]).collect(),
            polygon_m: handles_m.clone(),
            centre_line_m: centre_line_m.unwrap_or_default(),
            handles_m,
        }
    }

    pub fn move_handle(&mut self, index: usize, to_m: DVec2) {
        if let Some(point) = self.points.get_mut(index) {
            point.distance_m = hundredths(to_m.length());
            point.angle_deg = hundredths(to_m.to_angle().to_degrees().rem_euclid(360.0));
        }
    }

    fn positions_m(&self) -> Vec<DVec2> {
        self.points.iter().map(PolarPoint::position_m).collect()
    }
}
