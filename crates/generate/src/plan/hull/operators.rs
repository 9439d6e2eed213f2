//! Breeding scattered points (Piaggi 2025, section 3.2.5).

use glam::DVec2;

use super::{FARTHEST_SHIFT, Hull, Point};
use crate::error::Result;
use crate::plan::gene::{FIELD_M, nudged_m, reach_m};
use crate::plan::polygon::{centre_m, convex_hull, perimeter_m, sides_m};
use crate::sampler::{Sampler, hundredths};
use crate::{Construction, Options};

const POINTS: usize = 12;
/// The boldness of random hulls. Bolder midpoints make too many laps cross themselves.
const BOLDNESS: f64 = 0.42;
/// The furthest that a mutation of intensity 1 moves a point, as a share of the hull's perimeter.
const STEP_PERIMETERS: f64 = 0.05;
const SHIFT_STEP: f64 = 0.15;

impl Hull {
    pub fn random(sampler: &mut Sampler) -> Result<Self> {
        let options = Options {
            points: Some(POINTS),
            ..sampler.options.clone()
        };
        let high_bits = u64::from(sampler.seed());
        let low_bits = u64::from(sampler.seed());
        let mut sampler = Sampler::new(&options, high_bits << 32 | low_bits);
        sampler.boldness = BOLDNESS;
        let mut hull = Self::draw(&mut sampler)?;
        let to_fit_field = 0.5 * FIELD_M / reach_m(hull.positions_m().into_iter());
        hull.scale(to_fit_field.min(1.0));
        Ok(hull)
    }

    /// Moves a point of the hull, since the others do not show, and the midpoint after it.
    pub fn mutate(&mut self, intensity: f64, sampler: &mut Sampler) {
        let positions_m = self.positions_m();
        let on_hull = convex_hull(&positions_m);
        let Some(index) = sampler.pick(&on_hull) else { return };
        let hull_m: Vec<DVec2> = on_hull.iter().map(|&index| positions_m[index]).collect();
        let point = &mut self.points[index];
        point.position_m = nudged_m(
            &positions_m,
            index,
            intensity * STEP_PERIMETERS * perimeter_m(&hull_m),
            sampler,
        );
        if !self.is_plain {
            let shift = point.midpoint_shift + sampler.point_m(DVec2::splat(2.0 * SHIFT_STEP * intensity));
            point.midpoint_shift = shift.clamp_length_max(FARTHEST_SHIFT).map(hundredths);
        }
    }

    /// Each parent gives its points on one side of a random line through their centre. The count is that of `self`:
    /// the points nearest to the centre go or fill up, since they change the hull least.
    pub fn crossed(&self, other: &Self, sampler: &mut Sampler) -> Self {
        let centre_m = centre_m(self.positions_m().into_iter().chain(other.positions_m()));
        let across = sampler.direction();
        let is_ahead = |point: &&Point| across.dot(point.position_m - centre_m) > 0.0;
        let (ahead, mut spare): (Vec<&Point>, Vec<&Point>) = self.points.iter().partition(is_ahead);
        let mut points: Vec<&Point> = other
            .points
            .iter()
            .filter(|point| !is_ahead(point))
            .chain(ahead)
            .collect();
        let outwards = |a: &&Point, b: &&Point| {
            a.position_m
                .distance(centre_m)
                .total_cmp(&b.position_m.distance(centre_m))
        };
        points.sort_by(|a, b| outwards(b, a));
        spare.sort_by(outwards);
        Self {
            points: points
                .into_iter()
                .chain(spare)
                .take(self.points.len())
                .cloned()
                .collect(),
            ..*self
        }
    }

    pub fn mirror(&mut self) {
        // The hull is walked anticlockwise, so each edge will leave from its other end.
        let on_hull = convex_hull(&self.positions_m());
        let shifts: Vec<DVec2> = on_hull.iter().map(|&index| self.points[index].midpoint_shift).collect();
        for (&end, shift) in on_hull.iter().cycle().skip(1).zip(shifts) {
            self.points[end].midpoint_shift = shift.with_x(-shift.x);
        }
        for point in &mut self.points {
            point.position_m.y = -point.position_m.y;
        }
    }

    pub fn construction(&self) -> Construction {
        let handles_m = self.positions_m();
        let on_hull = convex_hull(&handles_m);
        let hull_m: Vec<DVec2> = on_hull.iter().map(|&index| handles_m[index]).collect();
        Construction {
            is_active: (0..handles_m.len()).map(|index| on_hull.contains(&index)).collect(),
            handles_m,
            guides_m: sides_m(&hull_m),
            polygon_m: self.corners_m().unwrap_or_default(),
            centre_line_m: self.centre_line_m().unwrap_or_default(),
        }
    }

    pub fn move_handle(&mut self, index: usize, to_m: DVec2) {
        if let Some(point) = self.points.get_mut(index) {
            point.position_m = to_m.map(hundredths);
        }
    }

    fn positions_m(&self) -> Vec<DVec2> {
        self.points.iter().map(|point| point.position_m).collect()
    }
}
