//! The walls and obstacles seen from above, and the rays that find them.

use std::array::from_fn;

use glam::{DVec3, Vec2, Vec4};
use hairpin_track::{Block, Road, plan_of};
use serde::{Deserialize, Serialize};

use super::Senses;
use crate::View;
use crate::range::check_range;

/// The rough distance between cross-sections. A chord of this length is 0.2 m inside a wall of 20 m radius.
const SPACING_M: f64 = 6.0;
/// How far back along the road walls are looked for.
const BEHIND_M: f64 = 18.0;
/// Every so many cross-sections has a waypoint, which is passed once it is within three of them.
const SECTIONS_PER_WAYPOINT: usize = 3;
const SECTIONS_TO_PASS: usize = 3;
/// The speed that is sensed as one.
const FULL_SPEED_MPS: f32 = 40.0;

/// A wall sensor, at the centre of the car. It reads zero with no wall in range, and rises to one as a wall nears.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sensor {
    /// The sensor's angle to the left of the nose.
    pub direction_rad: f32,
    /// How far the sensor sees, from zero to [`Sensor::LONGEST_M`].
    pub range_m: f32,
}

impl Sensor {
    /// The longest range: about the distance to brake in from the speed of a long straight.
    pub const LONGEST_M: f32 = 150.0;
    /// The fan of sensors that evolution starts from, and that supervised models keep.
    pub const FAN: [Self; 6] = [
        Self {
            direction_rad: 1.0,
            range_m: 20.0,
        },
        Self {
            direction_rad: 0.3,
            range_m: 50.0,
        },
        Self {
            direction_rad: 0.03,
            range_m: 130.0,
        },
        Self {
            direction_rad: -0.03,
            range_m: 130.0,
        },
        Self {
            direction_rad: -0.3,
            range_m: 50.0,
        },
        Self {
            direction_rad: -1.0,
            range_m: 20.0,
        },
    ];

    pub(super) fn check(&self) -> Result<(), String> {
        check_range("direction_rad", self.direction_rad.into(), [-7.0, 7.0])?;
        check_range("range_m", self.range_m.into(), [0.0, Self::LONGEST_M.into()])
    }
}

/// Sensors side by side, with two spare to fill the vector registers.
#[derive(Clone, Debug)]
pub(super) struct Rays {
    cos: [Vec4; 2],
    sin: [Vec4; 2],
    range_m: [Vec4; 2],
    longest_m: f32,
}

impl Rays {
    pub fn of(sensors: &[Sensor; 6]) -> Self {
        let all = |value: fn(&Sensor) -> f32| {
            [0, 4].map(|first| Vec4::from_array(from_fn(|i| value(&sensors[(first + i) % 6]))))
        };
        let range_m = all(|sensor| sensor.range_m.max(0.01));
        let cos = all(|sensor| sensor.direction_rad.cos());
        let sin = all(|sensor| sensor.direction_rad.sin());
        Self {
            cos,
            sin,
            range_m,
            longest_m: range_m[0].max(range_m[1]).max_element(),
        }
    }

    #[inline(always)]
    fn cast(&self, which: usize, nose: Vec2) -> Cast {
        let cos = self.cos[which];
        let sin = self.sin[which];
        Cast {
            x: nose.x * cos - nose.y * sin,
            y: nose.y * cos + nose.x * sin,
            nearest_m: self.range_m[which],
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Section {
    /// The left and the right edge.
    edges_m: [Vec2; 2],
    heading_rad: f32,
}

/// What wall sensors can see of a road.
#[derive(Clone, Debug)]
pub struct Surround {
    start_m: f64,
    sections_per_m: f64,
    lap_m: Option<f64>,
    sections: Vec<Section>,
    /// Each obstacle, in order, with the index of its section. An outline ends where it begins.
    blocks: Vec<(usize, [Vec2; 5])>,
}

impl Surround {
    /// The walls of one lap and a little beyond its ends, or of all that exists of an endless road.
    pub fn of(road: &Road) -> Self {
        let lap_m = road.lap_m();
        let waypoints_m = SPACING_M * SECTIONS_PER_WAYPOINT as f64;
        // Waypoints stay where they are from lap to lap, and as road is dropped.
        let waypoints_m = lap_m.map_or(waypoints_m, |lap_m| lap_m / (lap_m / waypoints_m).ceil());
        let (from_m, to_m) = lap_m.map_or(road.ends_m(), |lap_m| (-BEHIND_M, lap_m + f64::from(Sensor::LONGEST_M)));
        let start_m = (from_m / waypoints_m).floor() * waypoints_m;
        let spacing_m = waypoints_m / SECTIONS_PER_WAYPOINT as f64;
        let origin_m = road.frame_from(start_m, 0.0).centre_m;
        let plan_m = |point_m: DVec3| plan_of(point_m - origin_m).as_vec2();
        let section = |index: usize| {
            let frame = road.frame_from(start_m + index as f64 * spacing_m, 0.0);
            let edges_m = [0.5, -0.5].map(|side| plan_m(frame.point(side * frame.width_m, 0.0)));
            Section {
                edges_m,
                heading_rad: frame.heading_rad as f32,
            }
        };
        let outline = |laps_m: f64, block: &Block| {
            let frame = road.frame_from(laps_m + block.distance_m, 0.0);
            let [right_m, left_m] = block.sides_m;
            let corners = [
                (right_m, -0.5),
                (right_m, 0.5),
                (left_m, 0.5),
                (left_m, -0.5),
                (right_m, -0.5),
            ];
            let corner_m =
                |(aside_m, along): (f64, f64)| frame.point(aside_m, 0.0) + frame.forward * along * Block::LENGTH_M;
            (
                ((frame.distance_m - start_m) / spacing_m) as usize,
                corners.map(corner_m).map(plan_m),
            )
        };
        let laps_m = [0.0].into_iter().chain(lap_m);
        Self {
            start_m,
            sections_per_m: spacing_m.recip(),
            lap_m,
            sections: (0..((to_m - start_m) / spacing_m) as usize + 2).map(section).collect(),
            blocks: laps_m
                .flat_map(|laps_m| road.blocks().iter().map(move |block| outline(laps_m, block)))
                .collect(),
        }
    }

    /// What a car at `view` senses, with no noise.
    pub fn sense(&self, sensors: &[Sensor; 6], view: &View) -> Senses {
        self.sense_with(&Rays::of(sensors), view)
    }

    #[inline(always)]
    pub(super) fn sense_with(&self, rays: &Rays, view: &View) -> Senses {
        let laps_m = self
            .lap_m
            .map_or(0.0, |lap_m| lap_m * (view.distance_m / lap_m).floor());
        let place = (view.distance_m - laps_m - self.start_m) * self.sections_per_m;
        let last = self.sections.len() - 1;
        let index = (place as usize).min(last - 1);
        let share = (place - index as f64) as f32;
        let here = self.sections[index];
        let next = self.sections[index + 1];
        let [left_m, right_m] = [0, 1].map(|side| here.edges_m[side].lerp(next.edges_m[side], share));
        let car_m = left_m.midpoint(right_m) + (left_m - right_m).normalize_or_zero() * view.lateral_m as f32;
        let nose = Vec2::from_angle(
            here.heading_rad + (next.heading_rad - here.heading_rad) * share + view.heading_rad as f32,
        );

        let mut casts = [rays.cast(0, nose), rays.cast(1, nose)];
        let reach = |length_m: f64| (length_m * self.sections_per_m) as usize;
        let near = index.saturating_sub(reach(BEHIND_M))..=last.min(index + 2 + reach(rays.longest_m.into()));
        for side in 0..2 {
            Cast::meet(
                &mut casts,
                self.sections[near.clone()]
                    .iter()
                    .map(|section| section.edges_m[side] - car_m),
            );
        }
        let first = self.blocks.partition_point(|(at, _)| at < near.start());
        for (_, outline_m) in self.blocks[first..].iter().take_while(|(at, _)| at <= near.end()) {
            Cast::meet(&mut casts, outline_m.iter().map(|corner_m| *corner_m - car_m));
        }

        let waypoint = (index + 1 + SECTIONS_TO_PASS)
            .next_multiple_of(SECTIONS_PER_WAYPOINT)
            .min(last);
        let [left_m, right_m] = self.sections[waypoint].edges_m;
        let towards_m = left_m.midpoint(right_m) - car_m;
        let speed = view.speed_mps as f32 / FULL_SPEED_MPS;
        let angle_rad = nose.perp_dot(towards_m).atan2(nose.dot(towards_m));
        let first = 1.0 - casts[0].nearest_m / rays.range_m[0];
        let rest = 1.0 - casts[1].nearest_m / rays.range_m[1];
        [speed, angle_rad, first.x, first.y, first.z, first.w, rest.x, rest.y]
    }
}

/// Four rays at once, against one line of wall after another.
#[derive(Clone, Copy)]
struct Cast {
    x: Vec4,
    y: Vec4,
    nearest_m: Vec4,
}

impl Cast {
    /// A ray's line crosses a piece of wall whose ends lie on different sides of it. Corners are from the car.
    #[inline(always)]
    fn meet(casts: &mut [Self; 2], mut corners_m: impl Iterator<Item = Vec2>) {
        let sides_m = |cast: &Self, corner_m: Vec2| cast.x * corner_m.y - cast.y * corner_m.x;
        let Some(mut start_m) = corners_m.next() else { return };
        let mut befores_m = [sides_m(&casts[0], start_m), sides_m(&casts[1], start_m)];
        for end_m in corners_m {
            for (cast, before_m) in casts.iter_mut().zip(&mut befores_m) {
                let after_m = sides_m(cast, end_m);
                let crosses = (*before_m * after_m).cmple(Vec4::ZERO);
                // Few pieces are crossed, and the division is most of the cost.
                if crosses.any() {
                    let away_m = start_m.perp_dot(end_m) / (after_m - *before_m);
                    let is_met = crosses & away_m.cmpgt(Vec4::ZERO);
                    cast.nearest_m = cast.nearest_m.min(Vec4::select(is_met, away_m, Vec4::MAX));
                }
                *before_m = after_m;
            }
            start_m = end_m;
        }
    }
}

#[cfg(test)]
mod tests {
    use hairpin_track::{Circuit, Obstacle, Stretch};

    use super::*;

    fn away_m(road: &Road, view: View, direction_rad: f32) -> f32 {
        let sensors = [Sensor {
            direction_rad,
            range_m: 100.0,
        }; 6];
        100.0 * (1.0 - Surround::of(road).sense(&sensors, &view)[2])
    }

    #[test]
    fn sensors_measure_the_distance_to_walls_and_blocks_across_a_ribbons_end() {
        let mut stretches = vec![
            Stretch::flat(40.0, 0.0, 10.0),
            Stretch::flat(60.0, 0.02, 10.0),
            Stretch::flat(300.0, 0.0, 10.0),
        ];
        stretches[0].obstacle = Some(Obstacle::Centre);
        let road = Circuit::new(stretches).unwrap().wrapping(true).road();
        let view = View::new(2.0 * 400.0 - 30.0, 0.5, 20.0, 0.1);
        assert!((away_m(&road, view, 0.4) - 4.5 / 0.5f32.sin()).abs() < 0.01);
        assert!((away_m(&road, view, -1.1) - 5.5 / 1f32.sin()).abs() < 0.01);
        assert!((away_m(&road, view, -0.1) - 48.5).abs() < 0.01);
        assert_eq!(away_m(&road, View::new(150.0, 0.0, 0.0, 0.0), 0.0), 100.0);
    }

    #[test]
    fn on_a_ring_the_outer_wall_is_a_tangent_away_and_the_waypoint_is_to_the_inside() {
        let road = Circuit::new(vec![Stretch::flat(200.0 * std::f64::consts::PI, 0.01, 12.0)])
            .unwrap()
            .road();
        let view = View::new(-5.0, 0.0, 20.0, 0.0);
        assert!((away_m(&road, view, 0.0) - (106f32.powi(2) - 100f32.powi(2)).sqrt()).abs() < 0.3);
        let senses = Surround::of(&road).sense(&Sensor::FAN, &view);
        // A chord of 18 to 36 m leaves its tangent at half its arc.
        assert!(senses[0] == 0.5 && (0.09..0.18).contains(&senses[1]), "{senses:?}");
    }
}
