//! Puts a car back on the road, when asked to or when it cannot get there itself.

use bevy::prelude::*;
use glam::DVec3;
use hairpin_adapt::RescueTuning;
use hairpin_drive::{Body, CRASH_S, STEP_S, refuge_m};
use hairpin_track::Road;

use crate::car::{OwnCar, Placement};
use crate::event::Events;
use crate::judging::SegmentProgress;
use crate::origin::Origin;
use crate::resources::{LiveRoad, Rules};
use crate::schedule::{RaceStep, Stage};
use crate::{Car, Event, Rescue};

/// A car is put down at least this far from either end of the road.
pub(crate) const END_MARGIN_M: f64 = 14.0;
/// A car this close to where the road has been dropped is about to fall off it.
const DROP_MARGIN_M: f64 = 3.0;
/// A car is not put down this near another.
const CAR_GAP_M: f64 = 5.5;
/// A car that stays within this range of one spot is not moving.
const STUCK_WITHIN_M: f64 = 1.5;
/// The least pedal that counts as an attempt to move.
const TRYING_PEDAL: f32 = 0.3;
/// A car that touches something this near a block's middle, and is then this slow, has been stopped by the block.
const AT_BLOCK_M: f64 = 5.0;
const STOPPED_MPS: f64 = 3.0;

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(RaceStep, rescue.in_set(Stage::Rescue));
}

/// How long a car has been in each kind of trouble.
#[derive(Component, Clone, Debug, Default)]
pub(crate) struct Trouble {
    flipped_s: f64,
    off_road_s: f64,
    stuck_s: f64,
    stuck_at_m: DVec3,
    /// Where a block stopped it, and how long ago.
    crash: Option<(f64, f64)>,
    reset_held: bool,
}

impl Trouble {
    fn watch(&mut self, car: &Car, road: &Road, limits: &RescueTuning) -> Option<Rescue> {
        let count = |time_s: &mut f64, holds: bool| *time_s = if holds { *time_s + STEP_S } else { 0.0 };
        let place = &car.place;
        let controls = car.controls;
        count(&mut self.flipped_s, car.body.up().dot(place.frame.up) < 0.5);
        let is_outside = place.lateral_m.abs() > 0.5 * place.frame.width_m || place.overrun_m > 0.0;
        count(&mut self.off_road_s, is_outside || place.height_m < 0.0);
        let has_moved = car.body.position_m.distance(self.stuck_at_m) > STUCK_WITHIN_M;
        let is_trying = (controls.throttle - controls.brake).abs() > TRYING_PEDAL && !controls.handbrake;
        count(&mut self.stuck_s, is_trying && !has_moved);
        if has_moved {
            self.stuck_at_m = car.body.position_m;
        }
        let [now_mps, before_mps] = [car.body, car.previous].map(|body| body.velocity_mps.dot(place.frame.forward));
        let is_at_block = || {
            road.blocks_from(place.frame.distance_m)
                .any(|(ahead_m, _)| (0.0..AT_BLOCK_M).contains(&ahead_m))
        };
        if car.scrape_m.is_some() && now_mps < STOPPED_MPS && before_mps - now_mps > 1.0 && is_at_block() {
            self.crash.get_or_insert((place.frame.distance_m, 0.0));
        }
        self.crash = self.crash.map(|(at_m, ago_s)| (at_m, ago_s + STEP_S));
        let was_held = std::mem::replace(&mut self.reset_held, controls.reset);
        let causes = [
            (controls.reset && !was_held, Rescue::Asked),
            (self.crash.is_some_and(|(_, ago_s)| ago_s > CRASH_S), Rescue::Crashed),
            (self.flipped_s > limits.flipped_s, Rescue::Flipped),
            (self.off_road_s > limits.off_road_s, Rescue::OffRoad),
            (self.stuck_s > limits.stuck_s, Rescue::Stuck),
            (
                place.frame.distance_m < road.ends_m().0 + DROP_MARGIN_M,
                Rescue::WrongWay,
            ),
        ];
        causes.into_iter().find(|(holds, _)| *holds).map(|(_, cause)| cause)
    }
}

fn rescue(
    mut commands: Commands,
    road: Res<LiveRoad>,
    rules: Res<Rules>,
    origin: Res<Origin>,
    mut cars: Query<(Entity, &Car, &mut Trouble, &mut SegmentProgress, Has<OwnCar>)>,
    all: Query<(Entity, &Car)>,
    mut events: ResMut<Events>,
) {
    for (entity, car, mut trouble, mut progress, is_own) in &mut cars {
        let Some(cause) = trouble.watch(car, &road, &rules.tuning.rescue) else {
            continue;
        };
        let mut distance_m = trouble.crash.map_or(car.place.frame.distance_m, |(at_m, _)| at_m);
        if road.lap_m().is_none() {
            let entry_m = road.span(progress.outcome.index).map_or(0.0, |span| span.entry_m());
            distance_m = distance_m
                .max(entry_m)
                .min(road.ends_m().1 - END_MARGIN_M)
                .max(road.ends_m().0 + END_MARGIN_M);
        }
        // Each other car can take at most one spot, so this many moves back are enough.
        for _ in &all {
            let spot_m = road.frame(distance_m).centre_m;
            let is_taken = all
                .iter()
                .any(|(other, car)| other != entity && car.body.position_m.distance(spot_m) < CAR_GAP_M);
            if is_taken {
                distance_m -= CAR_GAP_M;
            }
        }
        let body = Body::on_road(
            &road.frame(distance_m),
            refuge_m(road.blocks_from(distance_m)).unwrap_or(0.0),
            0.0,
        );
        let placement = Placement::new(car.vehicle.kind(), car.assists, body, &road, distance_m, *origin);
        commands.entity(entity).insert(placement.after_reset_of(car));
        *trouble = Trouble {
            reset_held: trouble.reset_held,
            ..default()
        };
        progress.outcome.resets += 1;
        if is_own {
            events.push(Event::Rescued(cause));
        }
    }
}
