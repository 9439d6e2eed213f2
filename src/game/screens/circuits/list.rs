//! The circuits on offer: the bundled ones, the player's own, and those that were dropped on the window.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use bevy::prelude::*;
use hairpin_career::Medal;
use hairpin_layout::ImportOptions;
use hairpin_levels::bundled_names;
use hairpin_store::is_file;

use super::preview::{Preview, ReadCircuit};
use crate::game::notices::Notices;
use crate::game::platform::files::{circuits_in, has_extension};
use crate::game::platform::jobs::{self, Job, JobRunner};
use crate::game::platform::storage::Storage;
use crate::game::ui::format;

/// So many entries are read before they are shown, for their best laps and medals.
const MAX_READ_AHEAD: usize = 100;
const MAX_LABEL_LETTERS: usize = 30;

/// The rows of the Circuits menu.
#[derive(Resource, Default)]
pub struct CircuitList {
    pub(super) entries: Vec<Entry>,
    /// The index of the entry whose preview is shown.
    pub(super) shown: usize,
    /// Whether the menu must move its focus to the shown entry.
    pub(super) should_focus: bool,
    added: Vec<PathBuf>,
    /// How the player has chosen to read each file, for as long as the game is open.
    options: HashMap<PathBuf, ImportOptions>,
    /// Whether the folders must be read again, and the file to show once they have been.
    is_stale: bool,
    wanted: Option<PathBuf>,
    reading: Option<Job<ReadCircuit>>,
    reading_index: usize,
}

pub(super) struct Entry {
    pub label: String,
    /// A file, or the name of a bundled circuit.
    pub path: PathBuf,
    /// The circuit or the reason that it cannot be read. It is read in the background, the shown one first.
    pub preview: Option<Result<Preview, String>>,
}

impl Entry {
    /// Whether it is another program's file, or cannot be raced as it is, so that the player has choices to make.
    pub fn is_import(&self) -> bool {
        let is_in_doubt = match &self.preview {
            Some(Ok(preview)) => preview.fault.is_some() || !preview.level.notes.is_empty(),
            Some(Err(_)) => true,
            None => false,
        };
        is_file(&self.path) && (is_in_doubt || !has_extension(&self.path, "json"))
    }

    /// The best lap as it is written, and its medal.
    pub fn best(&self) -> (String, Option<Medal>) {
        let Some(Ok(Preview { logbook, .. })) = &self.preview else {
            return Default::default();
        };
        (
            logbook.best_lap_s.map(format::lap_time).unwrap_or_default(),
            logbook.medal(),
        )
    }
}

impl CircuitList {
    /// Lists a file or a folder too, and shows its first circuit.
    pub fn add(&mut self, path: &Path) {
        if !self.added.iter().any(|other| other == path) {
            self.added.push(path.into());
        }
        self.show_after_refresh(circuits_in(path).into_iter().next());
    }

    /// Has the folders read again, and then shows this file, or else the entry that is shown now.
    pub(super) fn show_after_refresh(&mut self, wanted: Option<PathBuf>) {
        self.is_stale = true;
        if wanted.is_some() {
            self.wanted = wanted;
        }
    }

    /// The options with which the shown entry is read.
    pub(super) fn options(&self) -> ImportOptions {
        self.options
            .get(&self.entries[self.shown].path)
            .copied()
            .unwrap_or_default()
    }

    /// Has the shown entry read again, with these options.
    pub(super) fn set_options(&mut self, options: ImportOptions) {
        let entry = &mut self.entries[self.shown];
        self.options.insert(entry.path.clone(), options);
        entry.preview = None;
        self.reading = None;
    }

    fn refresh(&mut self, storage: &Storage) {
        let mut paths: Vec<PathBuf> = bundled_names().map(PathBuf::from).collect();
        paths.extend(storage.circuits());
        paths.extend(self.added.iter().flat_map(|place| circuits_in(place)));
        if let Some(wanted) = self.wanted.take()
            && let Some(index) = paths.iter().position(|path| *path == wanted)
        {
            self.shown = index;
        }
        self.shown = self.shown.min(paths.len() - 1);
        self.entries = paths
            .into_iter()
            .map(|path| Entry {
                label: label(&path),
                path,
                preview: None,
            })
            .collect();
        self.reading = None;
        self.is_stale = false;
        self.should_focus = true;
    }
}

/// Keeps the list fresh, and has its circuits read.
pub(super) fn update(
    list: ResMut<CircuitList>,
    storage: Res<Storage>,
    runner: Res<JobRunner>,
    mut notices: ResMut<Notices>,
) {
    let list = list.into_inner();
    if list.is_stale {
        list.refresh(&storage);
    }
    match jobs::collect(&mut list.reading) {
        Some(Ok(reading)) => {
            if let Some(mut preview) = reading.into_preview() {
                preview.logbook = storage.open_logbook(&preview.level, &mut notices).value;
                list.entries[list.reading_index].preview = Some(Ok(preview));
            }
        }
        Some(Err(error)) => list.entries[list.reading_index].preview = Some(Err(error.to_string())),
        None => {}
    }
    let is_unread = |index: &usize| list.entries[*index].preview.is_none();
    let next = std::iter::once(list.shown)
        .chain(0..list.entries.len().min(MAX_READ_AHEAD))
        .find(is_unread);
    let is_shown_waiting = next == Some(list.shown) && list.reading_index != list.shown;
    if let Some(index) = next
        && (list.reading.is_none() || is_shown_waiting)
    {
        let path = &list.entries[index].path;
        let reading = ReadCircuit::new(path, list.options.get(path).copied().unwrap_or_default());
        // A bundled circuit is read in less time than a worker takes to start.
        list.reading = Some(if is_file(path) {
            runner.start_heavy(reading)
        } else {
            runner.start(reading)
        });
        list.reading_index = index;
    }
}

fn label(path: &Path) -> String {
    let mut name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    // A search's tracks are only numbered, so they take the name of its folder too.
    if let Some(folder) = path.parent()
        && folder.ends_with("tracks")
        && let Some(search) = folder.parent()
    {
        name = format!(
            "{:.24} {name}",
            search.file_name().unwrap_or_default().to_string_lossy()
        );
    }
    let mut letters = name.chars().take(MAX_LABEL_LETTERS);
    let capital: String = letters
        .next()
        .map(|first| first.to_uppercase().collect())
        .unwrap_or_default();
    capital + &letters.collect::<String>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_folder_gives_its_tracks_and_not_its_other_files() {
        let folder = tempfile::tempdir().unwrap();
        let search = folder.path().join("twisty");
        std::fs::create_dir_all(search.join("tracks")).unwrap();
        for file in ["checkpoint.json", "history.csv", "tracks/02.json", "tracks/01.json"] {
            std::fs::write(search.join(file), "").unwrap();
        }
        let mut list = CircuitList::default();
        list.add(folder.path());
        list.refresh(&Storage::in_folder(&folder.path().join("home")));
        let inside = list.entries.iter().filter(|entry| entry.path.starts_with(&search));
        assert_eq!(
            inside.map(|entry| entry.label.as_str()).collect::<Vec<_>>(),
            ["Twisty 01", "Twisty 02"]
        );
    }
}
