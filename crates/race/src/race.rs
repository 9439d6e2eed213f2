//! A race as its owner sees it: how to start it, step it and read it.

use bevy::prelude::*;
use bevy_rapier3d::prelude::RapierContextColliders;
use hairpin_adapt::{Designer, Outcome, Rule};
use hairpin_drive::{Assists, Body, CarKind, Controls, Driver, STEP_S, driver_seed};
use hairpin_track::{Road, Sky, TurnRoom};

use crate::car::{OwnCar, Placement};
use crate::event::Events;
use crate::judging::SegmentProgress;
use crate::origin::Origin;
use crate::overtakes::Overtakes;
use crate::rescue::END_MARGIN_M;
use crate::resources::{LiveRoad, Rules};
use crate::rewind::History;
use crate::rivals::{self, RivalDriver};
use crate::road_rival::RoadRival;
use crate::schedule::RaceStep;
use crate::skill::{self, Skill};
use crate::weather::{self, Climate};
use crate::{
    Car, Event, Heat, Setup, Timing, car, colliders, impacts, judging, overtakes, physics, rescue, schedule, streaming,
    timing,
};

/// The distance and lateral offset of a car that starts alone.
const ALONE: [(f64, f64); 1] = [(END_MARGIN_M, 0.0)];

/// A car on a road, with any rivals, stepped by its owner. The same setup and controls give the same race.
pub struct Race {
    pub(crate) world: World,
    /// The cars, the owner's first.
    pub(crate) cars: Vec<Entity>,
    pub(crate) steps: u64,
    road_rival: Option<RoadRival>,
    history: History,
}

/// How much a race holds; on an endless road it must not grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Census {
    /// The number of entities in the ECS world.
    pub entities: usize,
    /// The number of colliders in Rapier.
    pub colliders: usize,
}

impl Race {
    /// A car at rest at the start of an endless road.
    pub fn endless(setup: &Setup) -> Self {
        let mut designer = Designer::new(setup.rule, &setup.tuning, setup.car.grip_mps2(), setup.seed)
            .with_challenge(setup.challenge)
            .resuming(&setup.level);
        designer.set_grip_share(setup.conditions.sky(setup.seed, 0.0).grip_share());
        let road = Road::new(designer.next_segment(TurnRoom::at_heading(0.0)));
        let mut race = Self::new(
            setup,
            road,
            Rules {
                designer,
                tuning: setup.tuning.clone(),
                is_endless: true,
            },
            &ALONE,
        );
        race.world
            .run_system_cached(streaming::stream)
            .expect("the world has a road and one car");
        if let Some(style) = setup.rival {
            let rival = RoadRival::on_grid(&mut race.world, style, setup.car, setup.seed, END_MARGIN_M);
            race.cars.extend(rival.entity);
            race.road_rival = Some(rival);
        }
        race
    }

    /// A car at rest at the start of a road that never changes: a test ground.
    pub fn on_road(road: Road, car: CarKind) -> Self {
        Self::unchanging(road, car, &ALONE, Climate::default())
    }

    /// The cars at rest on a circuit's grid.
    pub fn on_circuit(heat: &Heat) -> Self {
        let road = heat.circuit.road();
        let grid = heat.grid(&road);
        let climate = Climate {
            conditions: heat.conditions,
            seed: heat.seed,
        };
        let mut race = Self::unchanging(road, heat.car, &grid, climate);
        race.set_assists(heat.assists);
        for (index, entity) in race.cars.iter().enumerate() {
            let mut car = race.world.entity_mut(*entity);
            car.insert(Timing::new(heat.circuit.length_m(), heat.laps, grid[index].0));
            if index > 0 {
                let model = heat.rivals[index - 1].clone();
                car.insert(RivalDriver(Driver::new(model, heat.car, driver_seed(heat.seed, index))));
            }
        }
        race
    }

    pub(crate) fn unchanging(road: Road, car: CarKind, grid: &[(f64, f64)], climate: Climate) -> Self {
        let setup = Setup {
            car,
            conditions: climate.conditions,
            ..Setup::new(Rule::Control, climate.seed)
        };
        let designer = Designer::new(setup.rule, &setup.tuning, car.grip_mps2(), setup.seed);
        Self::new(
            &setup,
            road,
            Rules {
                designer,
                tuning: setup.tuning.clone(),
                is_endless: false,
            },
            grid,
        )
    }

    fn new(setup: &Setup, mut road: Road, rules: Rules, grid: &[(f64, f64)]) -> Self {
        let mut app = App::new();
        app.add_plugins((
            schedule::plugin,
            weather::plugin,
            physics::plugin,
            car::plugin,
            impacts::plugin,
            judging::plugin,
            skill::plugin,
            rescue::plugin,
            streaming::plugin,
            rivals::plugin,
            timing::plugin,
            overtakes::plugin,
        ));
        // An `App` cannot be sent between threads or kept in a resource; its world can.
        let mut world = std::mem::take(app.world_mut());
        world.run_schedule(PreStartup);
        let climate = Climate {
            conditions: setup.conditions,
            seed: setup.seed,
        };
        road.set_grip_share(climate.sky(0.0).grip_share());
        let solids = colliders::of_road(&road, Origin::default());
        world.insert_resource(LiveRoad(road));
        let cars = grid.iter().map(|&(distance_m, lateral_m)| {
            let body = Body::on_road(&world.resource::<LiveRoad>().frame(distance_m), lateral_m, 0.0);
            car::spawn(&mut world, setup.car, body, distance_m)
        });
        let cars: Vec<Entity> = cars.collect();
        world
            .entity_mut(cars[0])
            .insert((OwnCar, Skill::according_to(&rules.designer)));
        world.spawn_batch(solids);
        world.insert_resource(climate);
        world.insert_resource(rules);
        world.init_resource::<Events>();

        let mut race = Self {
            world,
            cars,
            steps: 0,
            road_rival: None,
            history: History::default(),
        };
        race.set_assists(setup.assists);
        race
    }

    /// Advances by [`STEP_S`].
    pub fn step(&mut self, controls: Controls) {
        self.world.resource_mut::<Events>().clear();
        self.car_mut().controls = controls;
        self.world.run_schedule(RaceStep);
        self.world.clear_trackers();
        // An `App` does this in each frame. Without it, change detection fails after a day's driving.
        self.world.check_change_ticks();
        self.steps += 1;
        self.follow_road_rival(STEP_S);
        self.history.note_step(&self.world, &self.cars);
    }

    /// Puts every car and its lap times back by about three seconds, and gives whether there was anywhere to go back to.
    ///
    /// The rule has still seen all that happened, and [`Race::time_s`] runs on. A [`Driver`] of the owner's car must
    /// then [plan afresh](Driver::plan_afresh).
    pub fn rewind(&mut self) -> bool {
        let Some(rewound_s) = self.history.rewind(&mut self.world) else {
            return false;
        };
        self.follow_road_rival(-rewound_s);
        true
    }

    /// How often the race has been rewound. A race that has been sets no record.
    pub fn rewinds(&self) -> u32 {
        self.history.rewinds
    }

    fn follow_road_rival(&mut self, time_s: f64) {
        let player_m = self.car().place.frame.distance_m;
        let Some(rival) = &mut self.road_rival else { return };
        rival.advance(&mut self.world, time_s);
        rival.keep_to_road(&mut self.world, player_m);
        self.cars.truncate(1);
        self.cars.extend(rival.entity);
    }

    /// How far the rival of an endless road is ahead of the owner's car, in sight or not. It is negative behind.
    pub fn rival_lead_m(&self) -> Option<f64> {
        Some(self.road_rival.as_ref()?.distance_m - self.car().place.frame.distance_m)
    }

    /// The light and the weather round the owner's car.
    pub fn sky(&self) -> Sky {
        self.world.resource::<Climate>().sky(self.car().place.frame.distance_m)
    }

    /// One step with a simulated driver at the wheel. It is shown the road and its car, and nothing of the rule.
    pub fn step_driven_by(&mut self, driver: &mut Driver) {
        let car = self.car();
        let road = self.road();
        let others: Vec<_> = self
            .cars()
            .skip(1)
            .filter_map(|other| rivals::neighbour(car, other, road))
            .collect();
        let controls = driver.drive_among(road, &car.body, &car.place, &others);
        self.step(controls);
    }

    /// Switches the aids, from the next step on.
    pub fn set_assists(&mut self, assists: Assists) {
        self.car_mut().assists = assists;
    }

    /// Lifts the car and puts it down about `near_m` along the road. It does not count as a reset.
    pub fn place_car(&mut self, body: Body, near_m: f64) {
        let car = self.car();
        let origin = *self.world.resource::<Origin>();
        let placement = Placement::new(car.vehicle.kind(), car.assists, body, self.road(), near_m, origin);
        self.world.entity_mut(self.cars[0]).insert(placement);
    }

    /// The owner's car.
    pub fn car(&self) -> &Car {
        self.world.get(self.cars[0]).expect("the car is never despawned")
    }

    /// The owner's car, then the rivals.
    pub fn cars(&self) -> impl Iterator<Item = &Car> {
        self.cars.iter().filter_map(|car| self.world.get(*car))
    }

    /// The timing of each of [`Race::cars`] on a circuit. An endless road has none.
    pub fn timings(&self) -> impl Iterator<Item = &Timing> {
        self.cars.iter().filter_map(|car| self.world.get(*car))
    }

    /// The place in the race, from one, of one of [`Race::timings`].
    pub fn position(&self, timing: &Timing) -> usize {
        1 + self.timings().filter(|other| other.is_ahead_of(timing)).count()
    }

    /// Passes that were held, by all cars together.
    pub fn overtakes(&self) -> u32 {
        self.world.resource::<Overtakes>().count()
    }

    fn car_mut(&mut self) -> Mut<'_, Car> {
        self.world.get_mut(self.cars[0]).expect("the car is never despawned")
    }

    /// The segment that is being driven, so far. Its index is the number of segments finished.
    pub fn outcome(&self) -> &Outcome {
        &self
            .world
            .get::<SegmentProgress>(self.cars[0])
            .expect("the car is never despawned")
            .outcome
    }

    /// The part of the road that exists at present.
    pub fn road(&self) -> &Road {
        self.world.resource::<LiveRoad>()
    }

    /// The rule, with its parameters and skill estimate.
    pub fn designer(&self) -> &Designer {
        &self.world.resource::<Rules>().designer
    }

    /// The player's skill, as estimated after the last segment that they finished.
    pub fn skill(&self) -> &Skill {
        self.world.get(self.cars[0]).expect("the car is never despawned")
    }

    /// What happened in the last step.
    pub fn events(&self) -> &[Event] {
        self.world.resource::<Events>()
    }

    /// Time since the start.
    pub fn time_s(&self) -> f64 {
        self.steps as f64 * STEP_S
    }

    /// Counts what the race holds.
    pub fn census(&mut self) -> Census {
        let mut contexts = self.world.query::<&RapierContextColliders>();
        let colliders = contexts.iter(&self.world).map(|context| context.colliders.len()).sum();
        Census {
            entities: self.world.entities().count_spawned() as usize,
            colliders,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::any::TypeId;

    use bevy_rapier3d::prelude::PhysicsSet;

    use super::*;

    /// Counts the pairs of systems that share data and have no set order, leaving out those that are both Rapier's.
    fn count_ambiguities(world: &mut World, schedule: &mut Schedule) -> usize {
        schedule.initialize(world).unwrap();
        let graph = schedule.graph();
        let mut foreign = Vec::new();
        for set in [
            PhysicsSet::SyncBackend,
            PhysicsSet::StepSimulation,
            PhysicsSet::Writeback,
        ] {
            foreign.extend(graph.systems_in_set(set.intern()).unwrap().iter().copied());
        }
        // Bevy adds the systems that apply commands, and puts them in no set.
        for (key, system) in schedule.systems().unwrap() {
            if system.system_type() == TypeId::of::<ApplyDeferred>() {
                foreign.push(key);
            }
        }
        let pairs = graph.conflicting_systems().0.iter();
        pairs
            .filter(|(first, second, _)| !foreign.contains(first) || !foreign.contains(second))
            .count()
    }

    #[test]
    fn no_systems_of_a_step_are_ambiguously_ordered() {
        let mut race = Race::endless(&Setup::new(Rule::Flow, 1));
        assert_eq!(
            race.world.schedule_scope(RaceStep, count_ambiguities),
            0,
            "give each system a `Stage`"
        );
    }

    #[test]
    fn a_system_with_no_stage_is_found_to_be_ambiguous() {
        fn stray(_cars: Query<&mut Car>) {}

        let mut race = Race::endless(&Setup::new(Rule::Flow, 1));
        let ambiguities = race.world.schedule_scope(RaceStep, |world, schedule| {
            schedule.add_systems(stray);
            count_ambiguities(world, schedule)
        });
        assert!(ambiguities > 0);
    }
}
