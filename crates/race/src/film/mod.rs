//! A race as it looked, kept so that it can be watched from any moment and at any speed.
//!
//! A film holds the cars' poses and not their controls, so a jump to any moment costs no simulation.

mod pose;
mod recorded;

use std::collections::VecDeque;

use hairpin_drive::{CarKind, STEP_S};
use hairpin_track::{Road, Span};

use crate::event::Events;
use crate::resources::LiveRoad;
use crate::weather::Climate;
use crate::{Car, Event, Race};
use pose::CarPose;
pub use recorded::FilmMaker;

const STEPS_PER_SHOT: u64 = 8;
/// A film keeps the last half hour, so that a long cruise cannot fill the memory.
const MAX_SHOTS: usize = (1800.0 / (STEPS_PER_SHOT as f64 * STEP_S)) as usize;
/// This much of an endless road is shown either side of the car.
const SHOWN_M: f64 = 280.0;

/// The poses of a race's cars, 15 times a second, with the road that they drove on.
pub struct Film {
    car: CarKind,
    climate: Climate,
    road: Road,
    /// The step of the race at which the first shot was taken.
    first_step: u64,
    /// The cars of each shot, the owner's first.
    shots: VecDeque<Box<[CarPose]>>,
    /// What was seen or heard besides, each with its step.
    events: VecDeque<(u64, Event)>,
    most_cars: usize,
}

impl Film {
    /// A film that begins with the race as it is now.
    pub fn new(race: &Race) -> Self {
        let mut film = Self {
            car: race.car().vehicle.kind(),
            climate: *race.world.resource::<Climate>(),
            road: race.road().clone(),
            first_step: race.steps,
            shots: VecDeque::new(),
            events: VecDeque::new(),
            most_cars: 1,
        };
        film.add_shot(race.cars().map(CarPose::of).collect());
        film
    }

    /// Takes in the step that the race has just made. Call it after each.
    pub fn note_step(&mut self, race: &Race) {
        let last_index = self.road.last().index();
        for span in race.road().spans().filter(|span| span.index() > last_index) {
            self.road.push(*span.segment());
        }
        for event in race
            .events()
            .iter()
            .filter(|event| !matches!(event, Event::Finished(_)))
        {
            self.events.push_back((race.steps, event.clone()));
        }
        if race.steps > self.last_step() && (race.steps - self.first_step).is_multiple_of(STEPS_PER_SHOT) {
            self.add_shot(race.cars().map(CarPose::of).collect());
        }
    }

    fn add_shot(&mut self, cars: Box<[CarPose]>) {
        self.most_cars = self.most_cars.max(cars.len());
        self.shots.push_back(cars);
        if self.shots.len() > MAX_SHOTS {
            self.drop_first_shot();
        }
    }

    fn drop_first_shot(&mut self) {
        self.shots.pop_front();
        self.first_step += STEPS_PER_SHOT;
        let stale = self.events.partition_point(|(step, _)| *step < self.first_step);
        self.events.drain(..stale);
        let first_m = self.shots[0][0].distance_m - 2.0 * SHOWN_M;
        let is_stale = |span: &Span| span.end_m() < first_m;
        while self.road.lap_m().is_none() && self.road.spans().len() > 1 && is_stale(self.road.first()) {
            self.road.drop_first();
        }
    }

    /// The race's step at which the film begins.
    pub fn first_step(&self) -> u64 {
        self.first_step
    }

    /// The race's step at which the film ends.
    pub fn last_step(&self) -> u64 {
        self.first_step + (self.shots.len() as u64 - 1) * STEPS_PER_SHOT
    }

    /// The steps at which the owner's car hit a wall or an obstacle.
    pub fn hit_steps(&self) -> impl Iterator<Item = u64> {
        let hits = self
            .events
            .iter()
            .filter(|(_, event)| matches!(event, Event::Hit { .. }));
        hits.map(|(step, _)| *step)
    }

    /// The most cars that are in view at once.
    pub fn most_cars(&self) -> usize {
        self.most_cars
    }

    /// A race that stands at the film's first moment. Move it with [`Film::show`], and never step it.
    pub fn stage(&self) -> Race {
        let start_m = self.shots[0][0].distance_m;
        let road = self.road.part(start_m - SHOWN_M, start_m + SHOWN_M);
        let mut race = Race::unchanging(road, self.car, &vec![(start_m, 0.0); self.most_cars], self.climate);
        self.show(self.first_step, &mut race);
        race
    }

    /// Makes a race from [`Film::stage`] look as the filmed one did after a step, which is held within the film.
    pub fn show(&self, step: u64, race: &mut Race) {
        let step = step.clamp(self.first_step, self.last_step());
        let is_next = step == race.steps + 1;
        race.steps = step;
        let mut events = race.world.resource_mut::<Events>();
        events.clear();
        if is_next {
            let first = self.events.partition_point(|(at, _)| *at < step);
            let due = self.events.range(first..).take_while(|(at, _)| *at == step);
            events.extend(due.map(|(_, event)| event.clone()));
        }

        for (index, entity) in race.cars.iter().enumerate() {
            match self.car_at(step, index) {
                Some(car) => race.world.entity_mut(*entity).insert(car),
                None => race.world.entity_mut(*entity).remove::<Car>(),
            };
        }
        race.world.clear_trackers();
        if self.road.lap_m().is_none() {
            let car_m = race.car().place.frame.distance_m;
            race.world.resource_mut::<LiveRoad>().0 = self.road.part(car_m - SHOWN_M, car_m + SHOWN_M);
        }
    }

    fn car_at(&self, step: u64, index: usize) -> Option<Car> {
        let since_first = step - self.first_step;
        let shot = (since_first / STEPS_PER_SHOT) as usize;
        let share = (since_first % STEPS_PER_SHOT) as f64 / STEPS_PER_SHOT as f64;
        let before = self.shots[shot].get(index)?;
        let after = self.shots.get(shot + 1).and_then(|cars| cars.get(index));
        Some(before.car_towards(after.unwrap_or(before), share, self.car, &self.road))
    }
}
