//! Steps the race with the controls of the player, or of a simulated driver.

use bevy::prelude::*;
use hairpin_drive::{Driver, Preset};

use super::current::CurrentRace;
use super::phase::RacePhase;
use super::plan::RacePlan;
use super::racing_line::RacingLine;
use crate::game::input::PlayerControls;
use crate::game::schedule::{BeginRace, Step};
use crate::game::settings::Settings;

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, hire_drivers)
        .add_systems(FixedUpdate, drive.in_set(Step::Drive));
}

/// The simulated drivers who may have the player's car.
#[derive(Resource)]
struct Autopilots {
    /// Drives the race in the player's place.
    racing: Option<Driver>,
    /// Takes the car away after the end.
    cooling_down: Driver,
}

fn hire_drivers(mut commands: Commands, plan: Res<RacePlan>) {
    let setup = &plan.setup;
    commands.insert_resource(Autopilots {
        racing: plan
            .driver
            .clone()
            .map(|persona| Driver::new(persona.model, setup.car, setup.seed)),
        cooling_down: Driver::new(Preset::Expert, setup.car, setup.seed),
    });
}

fn drive(
    mut race: ResMut<CurrentRace>,
    mut autopilots: ResMut<Autopilots>,
    mut player: ResMut<PlayerControls>,
    phase: Res<RacePhase>,
    line: Res<RacingLine>,
    settings: Res<Settings>,
) {
    // Presses are used up during the countdown too, so that none waits for the start.
    let mut controls = player.step();
    if !phase.has_started() {
        return;
    }
    if phase.is_over() {
        race.step_driven_by(&mut autopilots.cooling_down);
    } else if let Some(driver) = &mut autopilots.racing {
        race.step_driven_by(driver);
    } else {
        if settings.auto_throttle && controls.brake == 0.0 {
            controls.throttle = controls.throttle.max(line.automatic_throttle(race.car()));
        }
        race.set_assists(settings.assists);
        race.step(controls);
    }
}
