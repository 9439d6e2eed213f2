//! A racing line over the road that is in sight, extended as the road grows.

pub(crate) mod bounds;
pub(crate) mod solve;

use hairpin_track::Road;

/// The line is not redrawn this close ahead of the car.
const COMMITTED_M: f64 = 30.0;
/// On a circuit, the line always reaches far enough to brake from top speed, and grows in steps.
const CIRCUIT_SIGHT_M: f64 = 380.0;
const GROWTH_STEP_M: f64 = 90.0;

/// One point of a [`Line`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Station {
    /// The distance along the centre line.
    pub distance_m: f64,
    /// The line's offset to the left of the centre line.
    pub offset_m: f64,
    /// The curvature of the line, which differs from the road's.
    pub curvature_per_m: f64,
    /// The slope of the road.
    pub slope: f64,
    /// The bank of the road; positive when the left edge is lower.
    pub bank_rad: f64,
    /// The vertical curvature of the road; positive over a crest.
    pub(crate) crest_per_m: f64,
    pub(crate) road_curvature_per_m: f64,
    /// The line keeps within `room_m` of this offset.
    middle_m: f64,
    room_m: f64,
}

/// The path of least squared curvature within a share of the road's width.
#[derive(Clone, Debug)]
pub struct Line {
    pub(crate) width_share: f64,
    stations: Vec<Station>,
    road_end_m: f64,
}

impl Line {
    /// The distance between stations.
    pub const SPACING_M: f64 = 3.0;

    /// A line that uses a share of the width: 0 is the centre line, and 1 goes from wall to wall.
    pub fn new(width_share: f64) -> Self {
        Self {
            width_share,
            stations: Vec::new(),
            road_end_m: f64::NEG_INFINITY,
        }
    }

    /// Extends the line over any new road and forgets it behind the car. True if it changed.
    pub fn follow(&mut self, road: &Road, car_m: f64) -> bool {
        let (start_m, end_m) = match road.lap_m() {
            Some(_) => (
                car_m - COMMITTED_M,
                (car_m / GROWTH_STEP_M).ceil() * GROWTH_STEP_M + CIRCUIT_SIGHT_M,
            ),
            None => road.ends_m(),
        };
        if end_m <= self.road_end_m {
            return false;
        }
        self.road_end_m = end_m;
        self.stations.retain(|station| station.distance_m >= start_m);
        let fixed = self
            .stations
            .partition_point(|station| station.distance_m < car_m + COMMITTED_M)
            .max(2);
        // The last station saw only half of its stretch of road.
        self.stations.pop();
        let mut distance_m = self
            .stations
            .last()
            .map_or(start_m, |last| last.distance_m + Self::SPACING_M);
        while distance_m <= end_m || self.stations.len() < 2 {
            self.stations.push(self.survey(road, distance_m));
            distance_m += Self::SPACING_M;
        }
        let strip = |station: &Station| solve::Strip {
            bend_m: [station.road_curvature_per_m * Self::SPACING_M * Self::SPACING_M],
            weight: [1.0],
            room_m: [station.room_m],
            offset_m: [station.offset_m - station.middle_m],
        };
        let mut strips: Vec<solve::Strip<1>> = self.stations[fixed - 2..].iter().map(strip).collect();
        for (strip, near) in strips[1..].iter_mut().zip(self.stations[fixed - 2..].windows(3)) {
            strip.bend_m[0] += near[0].middle_m - 2.0 * near[1].middle_m + near[2].middle_m;
        }
        solve::straighten(&mut strips, 18, 0.5);
        for (station, strip) in self.stations[fixed - 2..].iter_mut().zip(strips) {
            station.offset_m = station.middle_m + strip.offset_m[0];
        }
        for index in 1..self.stations.len() - 1 {
            let [before, here, after] = [index - 1, index, index + 1].map(|index| self.stations[index].offset_m);
            let bend_per_m = (before - 2.0 * here + after) / (Self::SPACING_M * Self::SPACING_M);
            let station = &mut self.stations[index];
            let stretch = 1.0 - station.road_curvature_per_m * here;
            station.curvature_per_m = (station.road_curvature_per_m + bend_per_m / stretch) / stretch;
        }
        true
    }

    fn survey(&self, road: &Road, distance_m: f64) -> Station {
        let frame = road.frame(distance_m);
        let [before, after] = [-0.5, 0.5].map(|half| road.frame_from(distance_m + half * Self::SPACING_M, distance_m));
        let (middle_m, room_m) = bounds::bounds_m(frame.width_m, self.width_share, road.blocks_from(distance_m));
        let curvature_per_m = (after.heading_rad - before.heading_rad) / Self::SPACING_M;
        Station {
            distance_m,
            offset_m: 0.0,
            curvature_per_m,
            slope: frame.slope,
            bank_rad: frame.bank_rad,
            crest_per_m: (before.slope - after.slope) / Self::SPACING_M,
            road_curvature_per_m: curvature_per_m,
            middle_m,
            room_m,
        }
    }

    /// The line's evenly spaced stations. There are at least two once [`Line::follow`] has been called.
    pub fn stations(&self) -> &[Station] {
        &self.stations
    }

    /// The station before a distance, and the share of the way to the next one.
    pub(crate) fn between(&self, distance_m: f64) -> (usize, f64) {
        let position = ((distance_m - self.stations[0].distance_m) / Self::SPACING_M).max(0.0);
        let index = (position as usize).min(self.stations.len() - 2);
        (index, (position - index as f64).min(1.0))
    }

    pub(crate) fn sample(&self, distance_m: f64, value: impl Fn(&Station) -> f64) -> f64 {
        let (index, share) = self.between(distance_m);
        value(&self.stations[index]) * (1.0 - share) + value(&self.stations[index + 1]) * share
    }
}

#[cfg(test)]
mod tests {
    use hairpin_track::{Segment, Side};

    use super::*;

    #[test]
    fn the_line_through_a_right_angle_goes_out_in_out_and_bends_less_than_the_widest_arc() {
        let mut road = Road::new(Segment::straight(150.0, 10.0, 0.0));
        let corner = road
            .push(Segment::curve(Side::Left, 40.0, 90.0, 10.0, 0.0, 0.0))
            .clone();
        road.push(Segment::straight(150.0, 10.0, 0.0));
        let mut line = Line::new(1.0);
        line.follow(&road, 0.0);
        let room = bounds::room_m(10.0, 1.0);
        let offset = |distance| line.sample(distance, |station| station.offset_m);
        assert!(line.stations().iter().all(|station| station.offset_m.abs() <= room));
        assert!(offset(corner.entry_m() - 30.0) < -0.8 * room && offset(corner.end_m() + 30.0) < -0.8 * room);
        assert!(offset(0.5 * (corner.entry_m() + corner.end_m())) > 0.95 * room);
        // The arc that touches both outer edges and the apex.
        let widest = 40.0 - room + 2.0 * room / (1.0 - 45f64.to_radians().cos());
        let bending: f64 = line
            .stations()
            .iter()
            .map(|station| station.curvature_per_m.powi(2) * Line::SPACING_M)
            .sum();
        assert!(bending < 90f64.to_radians() / widest, "{bending}");
    }
}
