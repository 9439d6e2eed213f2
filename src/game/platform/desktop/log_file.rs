//! The log. The terminal gets only errors, unless `RUST_LOG` asks for more; a file gets enough for a bug report.

use std::fs::{self, File};
use std::sync::Mutex;

use bevy::log::tracing_subscriber::filter::LevelFilter;
use bevy::log::tracing_subscriber::{Layer, fmt};
use bevy::log::{BoxedFmtLayer, BoxedLayer, LogPlugin};
use bevy::prelude::*;

use crate::game::platform::storage::Storage;

const FILE_NAME: &str = "hairpin.log";
/// A player often starts the game again before reporting a crash, so the log of the run before is kept too.
const PREVIOUS_FILE_NAME: &str = "hairpin.previous.log";

/// Bevy's logging, with or without the file in the app's [`Storage`].
pub fn plugin(has_file: bool) -> LogPlugin {
    let mut plugin = LogPlugin {
        fmt_layer: terminal_layer,
        ..default()
    };
    if has_file {
        plugin.custom_layer = file_layer;
    }
    plugin
}

fn terminal_layer(_: &mut App) -> Option<BoxedFmtLayer> {
    let is_asked_for = std::env::var_os("RUST_LOG").is_some();
    let level = if is_asked_for {
        LevelFilter::TRACE
    } else {
        LevelFilter::ERROR
    };
    Some(fmt::layer().with_writer(std::io::stderr).with_filter(level).boxed())
}

/// A folder that cannot be written is reported when the settings are saved, so here it only means no log.
fn file_layer(app: &mut App) -> Option<BoxedLayer> {
    let storage = app.world().resource::<Storage>();
    let path = storage.path(FILE_NAME).ok()?;
    fs::create_dir_all(path.parent()?).ok()?;
    let _ = fs::rename(&path, path.with_file_name(PREVIOUS_FILE_NAME));
    let file = File::create(path).ok()?;
    log_panics();
    Some(fmt::layer().with_ansi(false).with_writer(Mutex::new(file)).boxed())
}

fn log_panics() {
    let print = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        warn!("{panic}");
        print(panic);
    }));
}
