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
        Step::Play,
        Step::Record,
        Step::Score,
        Step::Clock,
        Step::Plan,
        Step::Follow,
    );
    let decide = (
        Frame::SkipAhead,
        Frame::Files,
        Frame::Challenges,
        Frame::Recordings,
        Frame::Transfer,
        Frame::Reread,
        Frame::Jobs,
        Frame::Medals,
        Frame::Rewind,
        Frame::Seek,
        Frame::Resume,
        Frame::Decide,
        Frame::Save,
    );
    let show = (
        Frame::Camera,
        Frame::Cars,
        Frame::Ghosts,
        Frame::Marks,
        Frame::Particles,
        Frame::Rain,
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
        .init_schedule(CarJumped)
        .configure_sets(FixedUpdate, step.chain())
        .configure_sets(Update, (decide.chain(), show.chain()).chain())
        .configure_sets(Last, exit);
}

/// Runs once whenever a new race has replaced the last. Whatever follows a race starts afresh here.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct BeginRace;

/// Runs when the cars have been put at another moment of the race, by a rewind or in a replay. Whatever follows them
/// smoothly must catch up at once.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct CarJumped;

/// The order of one fixed step. Nothing in it depends on the frame rate.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Moves the cars.
    Drive,
    /// Poses the cars of a replay, in place of all the sets up to `Follow`.
    Play,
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
    /// Opens the challenges that were pasted or dropped.
    Challenges,
    /// Opens the recordings that were dropped.
    Recordings,
    /// Imports and exports the player's files.
    Transfer,
    /// Takes in what an import has just saved. The same systems run in `First`, for what other windows save.
    Reread,
    /// Collects the results of background work.
    Jobs,
    /// Finds the medals of the circuit that is raced or shown.
    Medals,
    Rewind,
    /// Moves a replay to the moment that was asked for.
    Seek,
    /// Runs the countdown after a pause.
    Resume,
    /// Pauses, restarts or leaves the race.
    Decide,
    /// Stores what has changed.
    Save,
    Camera,
    Cars,
    Ghosts,
    Marks,
    Particles,
    Rain,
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
