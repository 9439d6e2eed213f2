//! Files that the player brings: those dropped on the window, those in a folder, and those that change.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use bevy::prelude::*;
use hairpin_levels::is_readable;

/// Circuits are looked for in a folder, and in the folders that it holds.
const MAX_FOLDER_DEPTH: u8 = 1;

pub fn plugin(app: &mut App) {
    app.add_message::<FileDropped>().add_systems(PreUpdate, forward_drops);
}

/// The player has dropped this file or folder on the window.
#[derive(Message, Clone)]
pub struct FileDropped(pub PathBuf);

fn forward_drops(mut events: MessageReader<FileDragAndDrop>, mut drops: MessageWriter<FileDropped>) {
    for event in events.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = event {
            drops.write(FileDropped(path_buf.clone()));
        }
    }
}

/// When a file was last changed, if it is there.
pub fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|metadata| metadata.modified()).ok()
}

/// The circuit files that a path stands for: a file itself, a search's tracks, or what any other folder holds.
pub fn circuits_in(path: &Path) -> Vec<PathBuf> {
    circuits_within(path, MAX_FOLDER_DEPTH)
}

fn circuits_within(path: &Path, depth: u8) -> Vec<PathBuf> {
    let is_search = path.join("checkpoint.json").is_file();
    let folder = if is_search { path.join("tracks") } else { path.into() };
    let entries = match folder.read_dir() {
        Ok(entries) => entries,
        Err(_) if is_search => return Vec::new(),
        Err(_) => return vec![path.into()],
    };
    let mut inside: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    inside.retain(|path| if path.is_dir() { depth > 0 } else { is_readable(path) });
    inside.sort();
    inside
        .iter()
        .flat_map(|path| circuits_within(path, depth.saturating_sub(1)))
        .collect()
}
