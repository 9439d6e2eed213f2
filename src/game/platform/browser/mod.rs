//! What only a browser has. The scripts in `web/app` do the work, and this is the game's end of them.

pub mod page;
pub mod study_page;
pub mod worker;

use std::path::PathBuf;

use bevy::prelude::*;
use serde::Deserialize;

use super::display::{GameHidden, KeepScreenOn};
use super::files::{FileDropped, SaveConflict, TextPasted};
use crate::game::notices::Notices;

pub fn plugin(app: &mut App) {
    app.add_systems(First, take_events).add_systems(Last, end_frame);
}

/// Has the page show any panic.
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| page::fail(&panic.to_string())));
}

/// What the page tells the game.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum PageEvent {
    Notice(String),
    /// A file that was dropped or picked.
    File(PathBuf),
    Pasted(String),
    Conflict(SaveConflict),
    Hidden,
}

fn take_events(
    mut notices: ResMut<Notices>,
    mut drops: MessageWriter<FileDropped>,
    mut pastes: MessageWriter<TextPasted>,
    mut conflicts: MessageWriter<SaveConflict>,
    mut hidden: MessageWriter<GameHidden>,
) -> Result {
    while let Some(json) = page::take_event() {
        match serde_json::from_str(&json)? {
            PageEvent::Notice(message) => notices.tell(message),
            PageEvent::File(path) => _ = drops.write(FileDropped(path)),
            PageEvent::Pasted(text) => _ = pastes.write(TextPasted(text)),
            PageEvent::Conflict(conflict) => _ = conflicts.write(conflict),
            PageEvent::Hidden => _ = hidden.write(GameHidden),
        }
    }
    Ok(())
}

fn end_frame(window: Single<&Window>, askers: Query<(), With<KeepScreenOn>>) {
    page::end_frame(&window.title, !askers.is_empty());
}
