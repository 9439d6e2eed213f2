use bevy::prelude::*;
use bevy_rapier3d::prelude::RapierContextColliders;
use hairpin_adapt::{Designer, Outcome, Rule};
use hairpin_drive::{Assists, Body, CarKind, Controls, Driver, STEP_S};
use hairpin_track::{Road, TurnRoom};

use crate::car::Placement;
use crate::event::Events;
use crate::judging::Judged;
use crate::physics::Origin;
use crate::rescue::END_MARGIN_M;
use crate::schedule::RaceStep;
use crate::streaming::{LiveRoad, Rules};
use crate::{Car, Event, Setup, car, colliders, judging, physics, rescue, schedule, streaming};

/// One car on one road, stepped by its owner. The same setup and controls give the same race.
pub struct Race {
    world: World,
    car: Entity,
    steps: u64,
}

/// How much a race holds; on an endless road it must not grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Census {
    /// In the ECS world.
    pub entities: usize,
    /// In Rapier.
    pub colliders: usize,
}

impl Race {
    /// A car at rest at the start of an endless road.
    pub fn endless(setup: &Setup) -> Self {
        let mut designer = Designer::new(setup.rule, &setup.tuning, setup.car.grip_mps2(), setup.seed)
            .with_challenge(setup.challenge)
            .resuming(&setup.level);
        let road = Road::new(designer.next_segment(TurnRoom::at_heading(0.0)));
        let mut race = Self::new(setup, road, Rules { designer, tuning: setup.tuning.clone(), is_endless: true });
        race.world.run_system_cached(streaming::stream).expect("the world has a road and one car");
        race
    }

    /// A car at rest at the start of a road that never changes: a test ground.
    pub fn on_road(road: Road, car: CarKind) -> Self {
        let setup = Setup { car, ..Setup::new(Rule::Control, 0) };
        let designer = Designer::new(setup.rule, &setup.tuning, car.grip_mps2(), setup.seed);
        Self::new(&setup, road, Rules { designer, tuning: setup.tuning.clone(), is_endless: false })
    }

    fn new(setup: &Setup, road: Road, rules: Rules) -> Self {
        let mut app = App::new();
        app.add_plugins((
            schedule::plugin,
            physics::plugin,
            car::plugin,
            judging::plugin,
            rescue::plugin,
            streaming::plugin,
        ));
        // An `App` cannot be sent between threads or kept in a resource; its world can.
        let mut world = std::mem::take(app.world_mut());
        world.run_schedule(PreStartup);
        let origin = Origin::default();
        let body = Body::on_road(&road.frame(END_MARGIN_M), 0.0, 0.0);
        let placement = Placement::new(setup.car, setup.assists, body, &road, END_MARGIN_M, origin);
        let car = world.spawn(car::bundle(placement, &road)).id();
        for span in road.spans() {
            world.spawn_batch(colliders::of_span(span, origin));
        }
        world.insert_resource(LiveRoad(road));
        world.insert_resource(rules);
        world.init_resource::<Events>();
        Self { world, car, steps: 0 }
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
    }

    /// One step with a simulated driver at the wheel. It is shown the road and its car, and nothing of the rule.
    pub fn step_driven_by(&mut self, driver: &mut Driver) {
        let controls = driver.drive(self.road(), &self.car().body, &self.car().place);
        self.step(controls);
    }

    /// Switches the aids, from the next step on.
    pub fn set_assists(&mut self, assists: Assists) {
        self.car_mut().assists = assists;
    }

    /// Lifts the car and puts it down about `near_m` along the road. It does not count as a reset.
    pub fn place_car(&mut self, body: Body, near_m: f64) {
        let (car, origin) = (self.car(), *self.world.resource::<Origin>());
        let placement = Placement::new(car.vehicle.kind(), car.assists, body, self.road(), near_m, origin);
        self.world.entity_mut(self.car).insert(placement);
    }

    /// The car.
    pub fn car(&self) -> &Car {
        self.world.get(self.car).expect("the car is never despawned")
    }

    fn car_mut(&mut self) -> Mut<'_, Car> {
        self.world.get_mut(self.car).expect("the car is never despawned")
    }

    /// The segment that is being driven, so far. Its index is the number of segments finished.
    pub fn outcome(&self) -> &Outcome {
        &self.world.get::<Judged>(self.car).expect("the car is never despawned").outcome
    }

    /// The road that is alive.
    pub fn road(&self) -> &Road {
        self.world.resource::<LiveRoad>()
    }

    /// The rule, with its parameters and skill estimate.
    pub fn designer(&self) -> &Designer {
        &self.world.resource::<Rules>().designer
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
        Census { entities: self.world.entities().count_spawned() as usize, colliders }
    }
}
