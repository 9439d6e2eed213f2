//! Obstacles. Few cars are near one, so this goes lane by lane.

use hairpin_drive::spec;
use hairpin_track::Block;

use crate::STEP_S;
use crate::lanes::Car;
use crate::maths::sin_cos;
use crate::walls::{FRICTION, RESTITUTION, SCRAPE_GAP_S};

/// A car that meets a block's face with less of its nose than this glances off.
const GLANCING_M: f32 = 0.15;
/// A car that meets it with more stops or spins, which is beyond this model. It waits for as long as that costs a
/// simulated driver in the game, on average.
const STALL_S: f32 = 3.0;

/// The block that one car is about to pass.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hazard {
    /// Each on the car's own lap.
    pub block: Option<Block>,
    was_abreast: bool,
    stalled: Option<(Car, f32)>,
}

impl Hazard {
    #[inline(always)]
    pub fn is_near(&self) -> bool {
        self.block.is_some()
    }

    pub fn step(&mut self, car: &mut Car) {
        let Some(block) = self.block else { return };
        if let Some((held, left_s)) = self.stalled.take() {
            *car = Car { random: car.random, ..held };
            self.stalled = (left_s > STEP_S).then_some((held, left_s - STEP_S));
            return;
        }
        let ([right_m, left_m], (sin, cos)) = (block.sides_m.map(|side_m| side_m as f32), sin_cos(car.heading_rad));
        let (ahead_m, aside_m) = (block.distance_m as f32 - car.distance_m, right_m.midpoint(left_m) - car.lateral_m);
        let (own_m, other_m) =
            ([spec::LENGTH_M as f32, spec::WIDTH_M as f32], [Block::LENGTH_M as f32, left_m - right_m]);
        let reach_m =
            |first_m: f32, [along_m, across_m]: [f32; 2]| 0.5 * (first_m + along_m * sin.abs() + across_m * cos);
        let is_abreast = ahead_m.abs() < reach_m(other_m[0], [own_m[1], own_m[0]]);
        let was_abreast = std::mem::replace(&mut self.was_abreast, is_abreast);
        // The two boxes overlap only if they do so across the road and across the car.
        let across_car_m = aside_m * cos - ahead_m * sin;
        let depth_m = (reach_m(other_m[1], own_m) - aside_m.abs()).min(reach_m(own_m[1], other_m) - across_car_m.abs());
        if !is_abreast || depth_m <= 0.0 {
            return;
        }
        car.wall_hits += f32::from(car.off_wall_s > SCRAPE_GAP_S);
        car.off_wall_s = 0.0;
        if !was_abreast && depth_m > GLANCING_M {
            *car = car.put_down(car.distance_m, block.way_m() as f32);
            self.stalled = Some((*car, STALL_S));
            return;
        }
        let side = 1f32.copysign(aside_m);
        let push_mps = (1.0 + RESTITUTION) * (side * (car.forward_mps * sin + car.leftward_mps * cos)).max(0.0);
        car.forward_mps -= push_mps * (FRICTION + side * sin);
        car.leftward_mps -= side * push_mps * cos;
        car.lateral_m -= side * depth_m;
    }
}
