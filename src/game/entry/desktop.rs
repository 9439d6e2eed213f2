//! Opens the game in a window.

use anyhow::{Result, ensure};
use bevy::prelude::*;
use bevy::window::WindowResolution;

use crate::game::app::{add_game, engine};
use crate::game::audio::Sound;
use crate::game::launch::Launch;
use crate::game::platform::desktop::graphics::Adapter;
use crate::game::platform::desktop::{log_file, screen_saver, signals, speaker};
use crate::game::platform::jobs::{self, JobRunner};
use crate::game::platform::storage::Storage;
use crate::game::summary::{ExitReport, Summary};

/// The exit code after Ctrl-C or SIGTERM, which are fair ways to leave.
const INTERRUPTED: u8 = 130;

/// Opens the window, and returns when it closes.
pub fn run(launch: Launch) -> Result<Summary> {
    let adapter = Adapter::choose()?;
    // A study leaves nothing in the player's folder, not even a log.
    let is_study = launch.start.is_study();
    signals::exit_gracefully();
    let mut app = App::new();
    app.insert_resource(Storage::home())
        .insert_resource(JobRunner::TaskPool);
    let engine = engine(window(launch.window_px))
        .set(log_file::plugin(!is_study))
        .set(jobs::task_pools());
    adapter.add_engine(&mut app, engine)?;
    add_game(&mut app, launch, adapter.is_software);
    app.add_plugins(screen_saver::plugin);
    speaker::play(app.world().resource::<Sound>().remote());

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
