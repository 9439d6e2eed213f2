//! Files that the player brings: those that are dropped on the window or picked, and those in a folder.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use hairpin_levels::is_readable;
use hairpin_store::{is_file, is_folder, list_folder};

pub const CHALLENGE_EXTENSION: &str = "ghost";
/// Circuits are looked for in a folder, and in the folders that it holds.
const MAX_FOLDER_DEPTH: u8 = 1;

pub fn plugin(app: &mut App) {
    app.add_message::<FileDropped>()
        .add_message::<TextPasted>()
        .add_message::<SaveConflict>()
        .add_systems(PreUpdate, forward_drops);
}

/// The player has dropped this file or folder on the window.
#[derive(Message, Clone)]
pub struct FileDropped(pub PathBuf);

/// The player has pasted this text where no field takes it.
#[derive(Message, Clone)]
pub struct TextPasted(pub String);

/// Another tab saved a file first. What this one wanted to save under that name is at `unsaved`.
#[derive(Message, Clone, serde::Deserialize)]
pub struct SaveConflict {
    pub name: String,
    pub unsaved: PathBuf,
}

fn forward_drops(mut events: MessageReader<FileDragAndDrop>, mut drops: MessageWriter<FileDropped>) {
    for event in events.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = event {
            drops.write(FileDropped(path_buf.clone()));
        }
    }
}

/// Whether a file is a recording, or what a crash left of one, by its name.
pub fn is_recording(path: &Path) -> bool {
    has_extension(path, "jsonl") || has_extension(path, "partial")
}

/// Whether a file holds a challenge's code, by its name.
pub fn is_challenge(path: &Path) -> bool {
    has_extension(path, CHALLENGE_EXTENSION)
}

pub fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// The circuit files that a path stands for: a file itself, a search's tracks, or what any other folder holds.
pub fn circuits_in(path: &Path) -> Vec<PathBuf> {
    circuits_within(path, MAX_FOLDER_DEPTH)
}

fn circuits_within(path: &Path, depth: u8) -> Vec<PathBuf> {
    let is_search = is_file(&path.join("checkpoint.json"));
    let folder = if is_search { path.join("tracks") } else { path.into() };
    let mut inside: Vec<PathBuf> = match list_folder(&folder) {
        Some(inside) => inside,
        None if is_search => return Vec::new(),
        None => return vec![path.into()],
    };
    inside.retain(|path| if is_folder(path) { depth > 0 } else { is_readable(path) });
    inside
        .iter()
        .flat_map(|path| circuits_within(path, depth.saturating_sub(1)))
        .collect()
}
