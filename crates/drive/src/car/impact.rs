//! What a collision costs. Both cars and both physics use these rules, so they are plain `f32` arithmetic.
//!
//! A wall rubs speed off in step with how hard it pushes. That alone would make it a better brake than the brakes, so
//! the engine is then cut for about as long as braking would have taken. Neither cost applies at a crawl, where the
//! wall also turns the nose back along the road, so that nobody sticks.

use super::CarKind;

/// The share of its closing speed at which a car leaves a wall.
pub const WALL_RESTITUTION: f32 = 0.1;
/// Speed lost along a wall, for each unit of speed that the wall takes across it.
const WALL_FRICTION: f32 = 0.42;
/// A hit that closes faster than a brush is a crash. Each m/s beyond that takes this share of the speed that is left.
const CRASH_LOSS_PER_MPS: f32 = 0.13;
const BRUSH_MPS: f32 = 2.5;
/// The share of its speed that a car also loses in each second of leaning on a wall.
const SCRAPE_DRAG_PER_S: f32 = 0.16;
/// That drag is at most this many times the wall's push, so a car that only runs along a wall is spared it.
const MAX_DRAG_PER_PUSH: f32 = 3.0;
/// A wall never rubs a car slower than this.
const FREE_SLIDE_MPS: f32 = 5.0;

/// No wall throws a car back faster than this.
const MAX_REBOUND_MPS: f32 = 1.0;
/// A car that is within this angle of a wall's direction leaves it at no less than this speed.
const PARALLEL_RAD: f32 = 0.003;
const RELEASE_MPS: f32 = 0.2;
/// A wall turns a car at no more than this rate for each radian between them, so the turn ends along the road.
const TURN_PER_S: f32 = 8.0;
/// The bounds of that limit. The lower one leaves room for steering.
const TURN_LIMITS_RAD_PER_S: [f32; 2] = [0.8, 2.6];

/// An obstacle's friction. It is low, so that a glancing car slides on and does not spin.
pub const BLOCK_FRICTION: f32 = 0.25;
/// The share of its closing speed at which a car leaves an obstacle.
pub const BLOCK_RESTITUTION: f32 = 0.15;

/// Speed that is lost in a collision cuts the engine for as long as this deceleration would have taken to lose it.
/// It is half of what the brakes can do, so that braking is always quicker.
const BRAKING_MPS2: f32 = 5.0;
/// Speed that is lost to a rival counts this many times, because the rival is slowed or pushed aside too.
const RIVAL_WEIGHT: f32 = 2.0;
/// A wall that pushes a car less hard than this cuts no engine.
const LEANING_MPS2: f32 = 0.5;
/// The least cut after a touch of a wall. Without it, running wide and brushing the wall is the quick way round.
const TOUCH_CUT_S: f32 = 0.6;
/// The same for the cuboid, whose drag slows it several times as fast while its engine is off.
const CUBOID_TOUCH_CUT_S: f32 = 0.05;
/// At full lock the cut runs down this much more slowly, because a corner needs little power anyway.
const CORNERING_HOLD: f32 = 0.9;
/// No collision cuts the engine for longer.
pub const MAX_CUT_S: f32 = 5.0;
/// A cut engine still gives full power below the first speed, and none above the second.
const LIMP_MPS: [f32; 2] = [7.0, 11.0];

/// How fast a wall turns a crawling car away, for each radian that its nose points into the wall.
const GUIDE_PER_S: f32 = 5.0;
const MAX_GUIDE_RAD_PER_S: f32 = 2.6;
/// A car that lies straighter than this has its tail on the wall too, and turning it more would jam it there.
const MIN_GUIDED_RAD: f32 = 0.04;
/// A car that has turned further than this is going the wrong way, and is left to slide.
const MAX_GUIDED_RAD: f32 = 2.3;

/// The speed that a wall takes off a car's motion along it in one step, with the sign of that motion.
/// `closing_mps` is its speed towards the wall before the step, and `push_mps` the wall's impulse over its mass.
#[inline]
pub fn wall_rub_mps(along_mps: f32, closing_mps: f32, push_mps: f32, step_s: f32) -> f32 {
    let spare_mps = (along_mps.abs() - FREE_SLIDE_MPS).max(0.0);
    let drag_mps = (SCRAPE_DRAG_PER_S * spare_mps * step_s).min(MAX_DRAG_PER_PUSH * push_mps);
    // Losses compound, so that a crash costs the same however many steps it lasts.
    let crashed_mps = push_mps.min(closing_mps - BRUSH_MPS).max(0.0);
    let crash_mps = spare_mps * (1.0 - (-CRASH_LOSS_PER_MPS * crashed_mps).exp());
    let rub_mps = WALL_FRICTION * push_mps + crash_mps + drag_mps;
    rub_mps.min(spare_mps).copysign(along_mps)
}

/// The speed at which a car leaves a wall, given that speed after the wall's impulse and before it.
/// `heading_rad` is the angle from the road's direction to the nose.
#[inline]
pub fn wall_rebound_mps(rebound_mps: f32, before_mps: f32, heading_rad: f32) -> f32 {
    let limited_mps = rebound_mps.min(before_mps.max(MAX_REBOUND_MPS));
    if heading_rad.abs() < PARALLEL_RAD {
        limited_mps.max(RELEASE_MPS)
    } else {
        limited_mps
    }
}

/// The highest yaw rate of a car that touches a wall at this angle to the road.
#[inline]
pub fn wall_turn_limit_rad_per_s(heading_rad: f32) -> f32 {
    (TURN_PER_S * heading_rad.abs()).clamp(TURN_LIMITS_RAD_PER_S[0], TURN_LIMITS_RAD_PER_S[1])
}

/// The least rate at which a wall turns a car away from itself, if it guides the car at all.
/// `into_rad` is the angle from the road's direction to the nose, positive towards the wall.
#[inline]
pub fn wall_guide_rad_per_s(into_rad: f32, speed_mps: f32, throttle: f32) -> Option<f32> {
    let is_guided = throttle > 0.0 && speed_mps < LIMP_MPS[0] && (MIN_GUIDED_RAD..MAX_GUIDED_RAD).contains(&into_rad);
    is_guided.then(|| (GUIDE_PER_S * into_rad).min(MAX_GUIDE_RAD_PER_S))
}

/// The engine's cut once a collision or a reset has taken `lost_mps` off the car.
#[inline]
pub fn cut_after_loss_s(cut_s: f32, lost_mps: f32) -> f32 {
    (cut_s + lost_mps.max(0.0) / BRAKING_MPS2).min(MAX_CUT_S)
}

/// The engine's cut once running into a rival has taken `lost_mps` off the car.
#[inline]
pub fn cut_after_rival_s(cut_s: f32, lost_mps: f32) -> f32 {
    cut_after_loss_s(cut_s, RIVAL_WEIGHT * lost_mps)
}

/// The engine's cut once a wall has pushed the car at `push_mps2` for a step, and taken `lost_mps` off it.
#[inline]
pub fn cut_after_wall_s(car: CarKind, cut_s: f32, lost_mps: f32, push_mps2: f32) -> f32 {
    if push_mps2 < LEANING_MPS2 {
        return cut_s;
    }
    let min_cut_s = if car == CarKind::Cuboid {
        CUBOID_TOUCH_CUT_S
    } else {
        TOUCH_CUT_S
    };
    // The floor is applied last, so that a long scrape does not add it up step by step.
    cut_after_loss_s(cut_s, lost_mps).max(min_cut_s)
}

/// The engine's cut after a step. Only throttle uses it up, so it cannot be waited out while braking or cornering.
#[inline(always)]
pub fn cut_after_step_s(cut_s: f32, throttle: f32, steer: f32, step_s: f32) -> f32 {
    (cut_s - throttle * (1.0 - CORNERING_HOLD * steer.abs()) * step_s).max(0.0)
}

/// The share of its power that the engine gives, from 0 to 1.
#[inline(always)]
pub fn power_share(cut_s: f32, speed_mps: f32) -> f32 {
    let limping = (LIMP_MPS[1] - speed_mps) * (LIMP_MPS[1] - LIMP_MPS[0]).recip();
    std::hint::select_unpredictable(cut_s > 0.0, limping.clamp(0.0, 1.0), 1.0)
}
