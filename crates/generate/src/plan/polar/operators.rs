//! Breeding control points.

use glam::DVec2;
use hairpin_track::Pose;

use super::{Polar, PolarPoint, scatter};
use crate::Construction;
use crate::construction::traced_m;
use crate::draw::{Draw, hundredths};
use crate::plan::operators::{FIELD_M, nudged_m, reach_m, scaled, shifted};
use crate::plan::polygon::{edges_at, perimeter_m, turn_rad};

const POINTS: usize = 10;
const STEP_PERIMETERS: f64 = 0.045;
/// Of so many random runs of points, a crossover swaps the one whose ends fit best.
const RUNS_TRIED: usize = 8;

impl Polar {
    pub fn random(draw: &mut Draw) -> Self {
        let mut positions_m = scatter(POINTS, draw);
        let fitting_m = 0.5 * FIELD_M / reach_m(positions_m.iter().copied());
        let size_m = fitting_m.min(draw.options.length_m / perimeter_m(&positions_m));
        positions_m.iter_mut().for_each(|position_m| *position_m *= size_m);
        let mut points: Vec<_> = (0..POINTS).map(|index| PolarPoint::draw(&positions_m, index, draw)).collect();
        points.iter_mut().for_each(|point| point.distance_m = hundredths(point.distance_m));
        Self { points }
    }

    /// Changes every gene of one point.
    pub fn mutate(&mut self, intensity: f64, draw: &mut Draw) {
        let positions_m = self.positions_m();
        let index = draw.index(positions_m.len());
        let Some(point) = self.points.get_mut(index) else { return };
        point.slope = shifted(point.slope, 0.15 * intensity, -0.6..=0.6, draw);
        point.entry_radius_m = scaled(point.entry_radius_m, 0.3 * intensity, 14.0..=400.0, draw);
        point.exit_radius_m = scaled(point.exit_radius_m, 0.3 * intensity, 14.0..=400.0, draw);
        point.sweep_deg = shifted(point.sweep_deg, 10.0 * intensity, -120.0..=120.0, draw);
        let most_m = intensity * STEP_PERIMETERS * perimeter_m(&positions_m);
        self.move_handle(index, nudged_m(&positions_m, index, most_m, draw));
    }

    /// A run of a third to two thirds of the points gives way to as many of `other`. Points are driven in order, so a
    /// cut by a line could leave several runs that do not join up.
    pub fn crossed(&self, other: &Self, draw: &mut Draw) -> Self {
        let (own_m, others_m) = (self.positions_m(), other.positions_m());
        let fewest = own_m.len().min(others_m.len());
        let mut child = self.clone();
        if fewest < 3 {
            return child;
        }
        let runs = [(); RUNS_TRIED].map(|()| (draw.index(own_m.len()), fewest / 3 + draw.index(fewest / 3 + 1)));
        let swaps = runs.into_iter().flat_map(|(to, count)| (0..others_m.len()).map(move |from| (to, from, count)));
        let misfit_m = |&(to, from, count): &(usize, usize, usize)| {
            let gap_m =
                |step: usize| own_m[(to + step) % own_m.len()].distance(others_m[(from + step) % others_m.len()]);
            gap_m(0) + gap_m(count - 1)
        };
        if let Some((to, from, count)) = swaps.min_by(|a, b| misfit_m(a).total_cmp(&misfit_m(b))) {
            for step in 0..count {
                child.points[(to + step) % own_m.len()] = other.points[(from + step) % others_m.len()].clone();
            }
        }
        child
    }

    /// Reverses the order too, so that the lap stays anticlockwise.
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
        self.points = backwards.clone().zip(backwards.cycle().skip(1)).map(reflected).collect();
    }

    pub fn construction(&self, width_m: f64) -> Construction {
        let handles_m = self.positions_m();
        let centre_line_m = self.stretches(width_m).map(|stretches| {
            let edges_m = edges_at(&handles_m, 0);
            let turn_rad = turn_rad(edges_m);
            let heading_rad = edges_m.1.to_angle() + self.points[0].tangent_rad(turn_rad) - 0.5 * turn_rad;
            traced_m(Pose { position_m: handles_m[0], heading_rad }, &stretches)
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
