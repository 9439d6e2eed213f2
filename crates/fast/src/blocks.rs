//! Obstacles. Few cars are near one, so this goes lane by lane.

use hairpin_drive::shared::impact::{BLOCK_FRICTION, BLOCK_RESTITUTION};
use hairpin_drive::{CRASH_S, spec};
use hairpin_track::Block;

use crate::clock::STEP_S;
use crate::maths::sin_cos;
use crate::state::{Car, Cars};
use crate::walls::SCRAPE_GAP_S;

/// A car glances off a block's face if less of its nose overlaps it than it travels in this time: in the game it is
/// then pushed aside, that being the shorter way out. With more it is stopped, and waits to be put down.
const GLANCING_S: f32 = 0.005;
/// The greatest distance from the middle of a car to that of a block that it could touch.
const REACH_M: f32 = 4.5;

/// The block that one car is about to pass.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hazard {
    /// The block, whose distance counts from the start of the car's own lap.
    pub block: Option<Block>,
    was_abreast: bool,
    /// Where the car waits, and for how much longer.
    stalled: Option<(f32, f32)>,
    pub crashes: u32,
}

impl Hazard {
    #[inline(always)]
    pub fn step(&mut self, cars: &mut Cars, lane: usize) {
        match &self.block {
            Some(block) if (block.distance_m as f32 - cars.distance_m[lane]).abs() < REACH_M => {
                let mut car = cars.get(lane);
                self.meet(*block, &mut car);
                cars.set(lane, car);
            }
            _ => self.was_abreast = false,
        }
    }

    #[inline(always)]
    fn meet(&mut self, block: Block, car: &mut Car) {
        if let Some((at_m, left_s)) = self.stalled.take() {
            *car = car.put_down(at_m, block.way_m() as f32);
            if left_s > STEP_S {
                self.stalled = Some((at_m, left_s - STEP_S));
            }
            return;
        }
        let [right_m, left_m] = block.sides_m.map(|side_m| side_m as f32);
        let (sin, cos) = sin_cos(car.heading_rad);
        let ahead_m = block.distance_m as f32 - car.distance_m;
        let aside_m = right_m.midpoint(left_m) - car.lateral_m;
        let own_m = [spec::LENGTH_M as f32, spec::WIDTH_M as f32];
        let other_m = [Block::LENGTH_M as f32, left_m - right_m];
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
        if car.off_wall_s > SCRAPE_GAP_S {
            car.wall_hits += 1.0;
        }
        car.off_wall_s = 0.0;
        if !was_abreast && depth_m > GLANCING_S * car.forward_mps {
            *car = car.put_down(car.distance_m, block.way_m() as f32);
            self.stalled = Some((car.distance_m, CRASH_S as f32));
            self.crashes += 1;
            return;
        }
        let side = 1f32.copysign(aside_m);
        let push_mps = (1.0 + BLOCK_RESTITUTION) * (side * (car.forward_mps * sin + car.leftward_mps * cos)).max(0.0);
        car.forward_mps -= push_mps * (BLOCK_FRICTION + side * sin);
        car.leftward_mps -= side * push_mps * cos;
        car.lateral_m -= side * depth_m;
    }
}
