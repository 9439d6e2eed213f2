//! All that needs a window. It only draws what a [`hairpin_race::Race`] holds.

mod benchmark;
mod camera;
mod capture;
mod hud;
mod input;
mod preflight;
mod quality;
mod scenery;
mod session;
mod ui;

use std::sync::mpsc;

use anyhow::{Result, anyhow};
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::log::{Level, LogPlugin};
use bevy::pbr::PbrPlugin;
use bevy::prelude::*;
use bevy::window::{ExitSystems, WindowResolution};
use hairpin_drive::{Preset, STEP_S};
use hairpin_race::{Recorder, Setup};

pub use benchmark::Benchmark;
pub use capture::Shot;
use quality::Quality;
use session::{Recording, Session, Summary};

/// What the command line asked for.
pub struct Launch {
    pub setup: Setup,
    pub segments: Option<u32>,
    pub driver: Option<Preset>,
    pub recorder: Option<Recorder>,
    pub quality: Option<Quality>,
    pub window_px: Option<[u32; 2]>,
    pub shot: Option<Shot>,
    pub benchmark: Option<Benchmark>,
}

/// The order of a fixed step.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Tick {
    Race,
    /// Whatever follows the race step by step, and so does not depend on the frame rate.
    Follow,
}

/// The order of a frame.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Draw {
    Decide,
    Aim,
    Build,
    Place,
}

/// Carries results out of the app, which its runner consumes.
#[derive(Resource, Clone)]
struct Outbox(mpsc::Sender<Result<Summary>>);

impl Outbox {
    fn fail(&self, error: impl Into<anyhow::Error>) {
        let _ = self.0.send(Err(error.into()));
    }
}

/// Opens the window, and returns when it closes.
pub fn run(launch: Launch) -> Result<Summary> {
    preflight::check_adapter()?;
    let (sender, results) = mpsc::channel();
    let mut app = App::new();
    let [width_px, height_px] = launch.window_px.unwrap_or([1280, 720]);
    let window =
        Window { title: "Hairpin".into(), resolution: WindowResolution::new(width_px, height_px), ..default() };
    let engine = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), ..default() })
        .set(LogPlugin { level: Level::ERROR, ..default() })
        .set(PbrPlugin { add_default_deferred_lighting_plugin: false, ..default() });
    preflight::connect_to_display(|| _ = app.add_plugins(engine))?;

    let mut recording = Recording::new(launch.recorder, Outbox(sender.clone()));
    let session = Session::new(launch.setup, launch.segments, launch.driver);
    recording.begin(&session);
    app.insert_resource(Outbox(sender))
        .insert_resource(session)
        .insert_resource(recording)
        .insert_resource(launch.quality.unwrap_or_default())
        .insert_resource(Time::<Fixed>::from_seconds(STEP_S))
        .configure_sets(FixedUpdate, (Tick::Race, Tick::Follow).chain().distributive_run_if(session::is_running))
        .configure_sets(Update, (Draw::Decide, Draw::Aim, Draw::Build, Draw::Place).chain())
        .add_plugins((
            input::plugin,
            session::plugin,
            camera::plugin,
            scenery::plugin,
            ui::plugin,
            hud::plugin,
            capture::plugin,
        ))
        .add_systems(Last, wind_up.after(ExitSystems).run_if(on_message::<AppExit>));
    if let Some(shot) = launch.shot {
        app.insert_resource(shot);
    }
    if let Some(benchmark) = launch.benchmark {
        app.insert_resource(benchmark).add_plugins(benchmark::plugin);
    }
    // The systems are short: handing them to threads costs more than they do.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    let exit = app.run();
    let summary = results.try_iter().collect::<Result<Vec<Summary>>>()?.pop();
    // 130 is Ctrl-C, a fair way to leave.
    let is_orderly = exit.is_success() || exit == AppExit::from_code(130);
    summary
        .filter(|_| is_orderly)
        .ok_or_else(|| anyhow!("the game stopped after a fault in the window or graphics driver"))
}

fn wind_up(
    session: Res<Session>,
    mut recording: ResMut<Recording>,
    benchmark: Option<Res<Benchmark>>,
    outbox: Res<Outbox>,
) {
    recording.finish();
    let _ = outbox.0.send(Ok(session.summary(benchmark.map(|benchmark| benchmark.report()))));
}
