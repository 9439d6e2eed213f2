//! The rival on an endless road. Nothing that the player does changes how it drives.
//!
//! The road is laid for the player alone, so the rival can run out of it at either end. It is then taken off the road
//! and goes on as a distance that grows at its own mean speed, until the player's road reaches it again.

use bevy::prelude::*;
use hairpin_drive::{Body, CarKind, Driver, STEP_S, Style, driver_seed};
use hairpin_track::Road;

use crate::judging::SegmentProgress;
use crate::resources::LiveRoad;
use crate::rivals::RivalDriver;
use crate::{Car, car};

/// A rival that leads by more than this is off the road.
pub const RIVAL_SIGHT_M: f64 = 150.0;
const START_LEAD_M: f64 = 9.0;
/// The rival leaves this far from either end of the road.
const END_ROOM_M: f64 = 12.0;
/// It comes back only this much further in than it leaves, so that it does not come and go in every step.
const RETURN_ROOM_M: f64 = 10.0;
/// Until it has driven for a while, its mean speed leans on this one, as if it had held it for so long.
const FIRST_SPEED_MPS: f64 = 22.0;
const FIRST_SPEED_S: f64 = 5.0;
/// It comes back at a speed that suits every corner within this distance.
const RETURN_SIGHT_M: u32 = 50;

pub(crate) struct RoadRival {
    style: Style,
    kind: CarKind,
    seed: u64,
    /// Its car, while it is on the road.
    pub entity: Option<Entity>,
    pub distance_m: f64,
    /// How far and for how long it has driven on the road.
    driven_m: f64,
    driven_s: f64,
}

impl RoadRival {
    pub fn on_grid(world: &mut World, style: Style, kind: CarKind, race_seed: u64, player_m: f64) -> Self {
        let mut rival = Self {
            style,
            kind,
            seed: driver_seed(race_seed, 1),
            entity: None,
            distance_m: player_m + START_LEAD_M,
            driven_m: FIRST_SPEED_MPS.min(style.top_speed_mps) * FIRST_SPEED_S,
            driven_s: FIRST_SPEED_S,
        };
        rival.put_on_road(world, 0.0);
        rival
    }

    /// Follows a step of the race, or with a negative time a rewind.
    pub fn advance(&mut self, world: &mut World, time_s: f64) {
        let Some(entity) = self.entity else {
            self.distance_m += self.mean_speed_mps() * time_s;
            return;
        };
        let mut rival = world.entity_mut(entity);
        // No rule sees the rival's outcomes, so nothing else takes them.
        if let Some(mut progress) = rival.get_mut::<SegmentProgress>() {
            progress.finished.clear();
        }
        let now_m = rival
            .get::<Car>()
            .map_or(self.distance_m, |car| car.place.frame.distance_m);
        if time_s == STEP_S {
            self.driven_m += now_m - self.distance_m;
            self.driven_s += time_s;
        }
        self.distance_m = now_m;
    }

    /// Takes the rival off the road where there is too little of it, and puts it back where there is enough.
    pub fn keep_to_road(&mut self, world: &mut World, player_m: f64) {
        let road: &Road = world.resource::<LiveRoad>();
        let (start_m, end_m) = road.ends_m();
        let first_m = start_m + END_ROOM_M;
        let last_m = (end_m - END_ROOM_M).min(player_m + RIVAL_SIGHT_M);
        let has_room = (first_m + RETURN_ROOM_M..last_m - RETURN_ROOM_M).contains(&self.distance_m);
        let is_clear_of_player = (self.distance_m - player_m).abs() > RETURN_ROOM_M;
        match self.entity {
            Some(entity) if !(first_m..last_m).contains(&self.distance_m) => {
                world.despawn(entity);
                self.entity = None;
            }
            None if has_room && is_clear_of_player => {
                let speed_mps = self.return_speed_mps(road);
                self.put_on_road(world, speed_mps);
            }
            _ => {}
        }
    }

    fn mean_speed_mps(&self) -> f64 {
        self.driven_m / self.driven_s
    }

    fn return_speed_mps(&self, road: &Road) -> f64 {
        let cornering_mps2 = self.style.grip_share * self.kind.grip_mps2() * road.grip_share();
        let corner_mps = |ahead_m: u32| {
            let frame = road.frame(self.distance_m + f64::from(ahead_m));
            (cornering_mps2 / frame.curvature_per_m.abs()).sqrt()
        };
        (0..RETURN_SIGHT_M)
            .map(corner_mps)
            .fold(self.mean_speed_mps(), f64::min)
    }

    fn put_on_road(&mut self, world: &mut World, speed_mps: f64) {
        let body = Body::on_road(&world.resource::<LiveRoad>().frame(self.distance_m), 0.0, speed_mps);
        let entity = car::spawn(world, self.kind, body, self.distance_m);
        world
            .entity_mut(entity)
            .insert(RivalDriver(Driver::new(self.style, self.kind, self.seed)));
        self.entity = Some(entity);
    }
}
