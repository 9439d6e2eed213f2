//! Puts the game's plugins together.

use bevy::app::PluginGroupBuilder;
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::pbr::PbrPlugin;
use bevy::prelude::*;

use super::launch::Launch;
use super::notices::Notices;
use super::platform::{display, files};
use super::summary::ExitReport;
use super::{
    audio, camera, first_quality, hud, input, race, readiness, rumble, scenery, schedule, screens, settings, transfer,
    ui,
};

/// Bevy's plugins, set up to draw the game in this window.
pub fn engine(window: Window) -> PluginGroupBuilder {
    DefaultPlugins
        .set(WindowPlugin {
            primary_window: Some(window),
            ..default()
        })
        .set(PbrPlugin {
            add_default_deferred_lighting_plugin: false,
            ..default()
        })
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
        display::plugin,
        files::plugin,
        settings::plugin,
        transfer::plugin,
        input::plugin,
        race::plugin,
    ))
    .add_plugins((camera::plugin, scenery::plugin, audio::plugin, rumble::plugin))
    .add_plugins((ui::plugin, hud::plugin, screens::plugin))
    .add_plugins(first_quality::plugin);
    #[cfg(not(target_family = "wasm"))]
    app.add_plugins((super::screenshot::plugin, super::benchmark::plugin));
    #[cfg(feature = "dev")]
    app.add_plugins(super::dev_tools::plugin);
    // The systems are short: handing them to threads costs more than they do.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
}
