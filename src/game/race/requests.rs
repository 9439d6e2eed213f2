//! Ends one race and begins the next.

use bevy::prelude::*;
use hairpin_career::Mode;

use super::circuit_race::CircuitRace;
use super::current::{CurrentRace, Surroundings};
use super::plan::{RaceDefaults, RacePlan};
use super::players::Players;
use super::{phase, players};
use crate::game::input::ReadInput;
use crate::game::schedule::BeginRace;
use crate::game::screen::Screen;

pub fn plugin(app: &mut App) {
    // Bevy changes the screen just after `PreUpdate`, so a new race and its screen arrive in the same frame.
    app.add_message::<RaceRequest>()
        .add_systems(PostStartup, begin_race)
        .add_systems(PreUpdate, obey.after(ReadInput));
}

/// What any system may ask of the race. The last request of a frame is obeyed at the start of the next.
#[derive(Message, Clone)]
pub enum RaceRequest {
    Endless(Mode),
    Circuit(CircuitRace),
    /// Begins a race whose every detail has been planned, as a study's is.
    Planned(Box<RacePlan>),
    /// Begins the same race again, with the same seed.
    Restart,
    /// Begins the same kind of race with a new seed.
    NewRoad,
    /// Ends the race where it is, and shows the results.
    Retire,
    /// Goes back to the menu that the race came from.
    Leave,
}

fn obey(world: &mut World) -> Result {
    let Some(request) = world.resource_mut::<Messages<RaceRequest>>().drain().last() else {
        return Ok(());
    };
    world.run_system_cached(players::save_race)?;
    let before = world.resource::<RacePlan>().clone();
    let screen = match plan_next_race(world, request, &before) {
        Some(plan) => {
            let screen = if plan.is_backdrop {
                before.exit_screen()
            } else {
                plan.first_screen()
            };
            world.insert_resource(plan);
            begin_race(world);
            screen
        }
        None => {
            world.run_system_cached(phase::end)?;
            before.results_screen()
        }
    };
    world.resource_mut::<NextState<Screen>>().set(screen);
    Ok(())
}

/// Gives `None` for the one request that begins no race.
fn plan_next_race(world: &mut World, request: RaceRequest, before: &RacePlan) -> Option<RacePlan> {
    if matches!(request, RaceRequest::NewRoad | RaceRequest::Leave) {
        world.resource_mut::<RaceDefaults>().renew_seed();
    }
    let defaults = world.resource::<RaceDefaults>();
    let profile = world.resource::<Players>().value.current();
    let driver = if before.is_backdrop || before.film.is_some() {
        None
    } else {
        before.driver.clone()
    };
    match request {
        RaceRequest::Endless(mode) => Some(defaults.endless(mode, None, profile)),
        RaceRequest::Circuit(circuit) => Some(defaults.on_circuit(circuit, driver)),
        RaceRequest::Planned(plan) => Some(*plan),
        RaceRequest::Restart if before.circuit.is_some() => Some(RacePlan {
            is_retry: before.is_time_trial(),
            ..before.clone()
        }),
        RaceRequest::Restart | RaceRequest::NewRoad => Some(defaults.endless(before.mode, driver, profile)),
        RaceRequest::Leave => Some(defaults.backdrop()),
        RaceRequest::Retire => None,
    }
}

/// Begins the race that the [`RacePlan`] describes.
fn begin_race(world: &mut World) {
    let plan = world.resource::<RacePlan>();
    info!(
        "beginning a race: {}, rule {}, seed {}",
        plan.mode.name(),
        plan.setup.rule,
        plan.setup.seed
    );
    let race = CurrentRace::new(plan);
    let surroundings = Surroundings(plan.setting());
    world.insert_resource(race);
    world.insert_resource(surroundings);
    world.run_schedule(BeginRace);
}
