//! Puts the cars back where they were a few seconds ago. The outcomes keep all that has happened.

use std::collections::VecDeque;

use bevy::prelude::*;
use hairpin_drive::STEP_S;
use hairpin_track::Road;

use crate::car::Placement;
use crate::origin::Origin;
use crate::rescue::{END_MARGIN_M, Trouble};
use crate::resources::LiveRoad;
use crate::rivals::RivalDriver;
use crate::{Car, Timing};

const STEPS_PER_SNAPSHOT: u64 = 60;
/// One rewind goes back by this many snapshots, which is 2.5 to 3 seconds.
const SNAPSHOTS_PER_REWIND: usize = 6;
const MAX_SNAPSHOTS: usize = 4 * SNAPSHOTS_PER_REWIND;

/// The cars as they were over the last seconds, oldest first. The owner's is the first of each snapshot.
#[derive(Default)]
pub(crate) struct History {
    snapshots: VecDeque<Vec<CarSnapshot>>,
    steps_since_snapshot: u64,
    pub rewinds: u32,
}

struct CarSnapshot {
    entity: Entity,
    car: Car,
    timing: Option<Timing>,
}

impl History {
    pub fn note_step(&mut self, world: &World, cars: &[Entity]) {
        self.steps_since_snapshot += 1;
        if self.steps_since_snapshot < STEPS_PER_SNAPSHOT {
            return;
        }
        self.steps_since_snapshot = 0;
        let snapshot_of = |&entity: &Entity| {
            Some(CarSnapshot {
                entity,
                car: world.get::<Car>(entity)?.clone(),
                timing: world.get(entity).cloned(),
            })
        };
        self.snapshots.push_back(cars.iter().filter_map(snapshot_of).collect());
        if self.snapshots.len() > MAX_SNAPSHOTS {
            self.snapshots.pop_front();
        }
    }

    /// Gives the time that it went back by, or `None` if there is nowhere to go back to.
    pub fn rewind(&mut self, world: &mut World) -> Option<f64> {
        let first_m = world.resource::<LiveRoad>().ends_m().0 + 0.5 * END_MARGIN_M;
        let newest = self.snapshots.iter().rev().take(SNAPSHOTS_PER_REWIND);
        let count = newest
            .take_while(|cars| cars[0].car.place.frame.distance_m > first_m)
            .count();
        let cars = self.snapshots.split_off(self.snapshots.len() - count).pop_front()?;
        for snapshot in cars {
            snapshot.restore(world);
        }
        let steps = self.steps_since_snapshot + (count as u64 - 1) * STEPS_PER_SNAPSHOT;
        self.steps_since_snapshot = STEPS_PER_SNAPSHOT - 1;
        self.rewinds += 1;
        Some(steps as f64 * STEP_S)
    }
}

impl CarSnapshot {
    fn restore(self, world: &mut World) {
        let Self { entity, car, timing } = self;
        // The rival on an endless road may have left it since.
        let Some(now) = world.get::<Car>(entity) else { return };
        let road: &Road = world.resource::<LiveRoad>();
        let origin = *world.resource::<Origin>();
        let near_m = car.place.frame.distance_m;
        let mut placement = Placement::new(car.vehicle.kind(), now.assists, car.body, road, near_m, origin);
        placement.car.vehicle = car.vehicle;

        let mut entity = world.entity_mut(entity);
        entity.insert((placement, Trouble::default()));
        if let Some(timing) = timing {
            entity.insert(timing);
        }
        if let Some(mut rival) = entity.get_mut::<RivalDriver>() {
            rival.0.plan_afresh();
        }
    }
}
