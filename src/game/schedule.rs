//! The order in which the game's systems run, in one place.
//!
//! Each frame runs `PreUpdate` (input, then requests for a new race), Bevy's change of screen, any number of fixed
//! [`Step`]s, the [`Frame`] sets in `Update`, and then egui's pass, which draws the HUD and the menus.

use bevy::ecs::schedule::ScheduleLabel;
use bevy::prelude::*;
use bevy::window::ExitSystems;
use hairpin_drive::STEP_S;

pub fn plugin(app: &mut App) {
    let step = (
        Step::Drive,
        Step::Record,
        Step::Score,
        Step::Clock,
        Step::Plan,
        Step::Follow,
    );
    let decide = (
        Frame::SkipAhead,
        Frame::Files,
        Frame::Transfer,
        Frame::Reread,
        Frame::Jobs,
        Frame::Resume,
        Frame::Decide,
        Frame::Save,
    );
    let show = (
        Frame::Camera,
        Frame::Cars,
        Frame::Marks,
        Frame::Particles,
        Frame::Land,
        Frame::Fade,
        Frame::Sky,
        Frame::Place,
        Frame::Report,
    );
    let exit = (Exit::Save, Exit::Report)
        .chain()
        .after(ExitSystems)
        .run_if(on_message::<AppExit>);
    app.insert_resource(Time::<Fixed>::from_seconds(STEP_S))
        .init_schedule(BeginRace)
        .configure_sets(FixedUpdate, step.chain())
        .configure_sets(Update, (decide.chain(), show.chain()).chain())
        .configure_sets(Last, exit);
}

/// Runs once whenever a new race has replaced the last. Whatever follows a race starts afresh here.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct BeginRace;

/// The order of one fixed step. Nothing in it depends on the frame rate.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Moves the cars.
    Drive,
    /// Writes the step to a recording.
    Record,
    /// Counts points, laps and crashes.
    Score,
    /// Runs the countdown, and ends the race.
    Clock,
    /// Plans the racing line.
    Plan,
    /// Lets cameras, sounds and effects follow the step.
    Follow,
}

/// The order of `Update`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Frame {
    /// Drives to the moment of a screenshot.
    SkipAhead,
    /// Notices files that were dropped or changed.
    Files,
    /// Imports and exports the player's files.
    Transfer,
    /// Takes in what an import has just saved. The same systems run in `First`, for what other windows save.
    Reread,
    /// Collects the results of background work.
    Jobs,
    /// Runs the countdown after a pause.
    Resume,
    /// Pauses, restarts or leaves the race.
    Decide,
    /// Stores what has changed.
    Save,
    Camera,
    Cars,
    Marks,
    Particles,
    Land,
    Fade,
    Sky,
    /// Turns places in the world into transforms near the car.
    Place,
    /// Tells the sound, the window and the screenshot about the finished frame.
    Report,
}

/// The order of the last frame.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Save,
    Report,
}

/// Adds resources that last for one race.
pub trait InitRaceResource {
    /// Gives the resource its default value now, and again as each race begins.
    fn init_race_resource<R: Resource + Default>(&mut self) -> &mut Self;
}

impl InitRaceResource for App {
    fn init_race_resource<R: Resource + Default>(&mut self) -> &mut Self {
        let reset = |mut commands: Commands| commands.insert_resource(R::default());
        self.init_resource::<R>().add_systems(BeginRace, reset)
    }
}
