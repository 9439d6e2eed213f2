//! Builds the Bevy app and runs it.

use anyhow::{Result, ensure};
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::pbr::PbrPlugin;
use bevy::prelude::*;
use bevy::window::WindowResolution;

use super::launch::{Launch, Start};
use super::notices::Notices;
use super::platform::graphics::Adapter;
use super::platform::jobs::{self, JobRunner};
use super::platform::storage::Storage;
use super::platform::{files, log_file, screen_saver, signals, speaker};
use super::summary::{ExitReport, Summary};
use super::{
    audio, benchmark, camera, first_quality, hud, input, race, readiness, rumble, scenery, schedule, screens,
    screenshot, settings, ui,
};

/// The exit code after Ctrl-C or SIGTERM, which are fair ways to leave.
const INTERRUPTED: u8 = 130;

/// Opens the window, and returns when it closes.
pub fn run(launch: Launch) -> Result<Summary> {
    let adapter = Adapter::choose()?;
    // A study leaves nothing in the player's folder, not even a log.
    let is_study = matches!(launch.start, Start::Study(_));
    signals::exit_gracefully();
    let mut app = App::new();
    app.insert_resource(Storage::home())
        .insert_resource(JobRunner::for_this_platform());
    let engine = DefaultPlugins
        .set(WindowPlugin {
            primary_window: Some(window(launch.window_px)),
            ..default()
        })
        .set(log_file::plugin(!is_study))
        .set(jobs::task_pools())
        .set(PbrPlugin {
            add_default_deferred_lighting_plugin: false,
            ..default()
        });
    adapter.add_engine(&mut app, engine)?;
    add_game(&mut app, launch, adapter.is_software);
    app.add_plugins(screen_saver::plugin);
    speaker::play(app.world().resource::<audio::Sound>().remote());

    let report = app.world().resource::<ExitReport>().clone();
    let exit = app.run();
    let summary = report.take()?;
    let is_orderly = exit.is_success() || exit == AppExit::from_code(INTERRUPTED);
    ensure!(
        is_orderly,
        "the game stopped after a fault in the window or graphics driver"
    );
    Ok(summary)
}

/// Adds the whole game to an app that has the engine, a [`Storage`] and a [`JobRunner`]. It opens no device.
pub fn add_game(app: &mut App, launch: Launch, is_software_rendered: bool) {
    app.init_resource::<ExitReport>().init_resource::<Notices>();
    // It does not matter which of two messages of one frame is shown first.
    app.allow_ambiguous_resource::<Notices>();
    launch.insert_resources(app, is_software_rendered);
    app.add_plugins((
        schedule::plugin,
        readiness::plugin,
        files::plugin,
        settings::plugin,
        input::plugin,
        race::plugin,
    ))
    .add_plugins((camera::plugin, scenery::plugin, audio::plugin, rumble::plugin))
    .add_plugins((ui::plugin, hud::plugin, screens::plugin))
    .add_plugins((screenshot::plugin, benchmark::plugin, first_quality::plugin));
    #[cfg(feature = "dev")]
    app.add_plugins(super::dev_tools::plugin);
    // The systems are short: handing them to threads costs more than they do.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
}

fn window(size_px: Option<[u32; 2]>) -> Window {
    let resolution = match size_px {
        // Without the override, a dense screen would take these for points and double them.
        Some([width_px, height_px]) => WindowResolution::new(width_px, height_px).with_scale_factor_override(1.0),
        None => WindowResolution::new(1280, 720),
    };
    // The desktop finds the window's icon by its name.
    Window {
        title: "Hairpin".into(),
        name: Some("hairpin".into()),
        resolution,
        ..default()
    }
}
