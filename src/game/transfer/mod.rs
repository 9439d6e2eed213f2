//! Takes the player's settings, profiles, logbooks and circuits to another machine or browser, as one ZIP archive.
//!
//! The archive holds the files as they are in the player's folder. Importing writes to that folder, and the game then
//! notices the changes as it would another window's.

mod export;
mod import;
mod item;
#[cfg(test)]
mod tests;

use std::path::Path;

use anyhow::Result;
use bevy::prelude::*;
use hairpin_store::{delete, read_imported_bytes};

use super::notices::Notices;
use super::platform::files::{FileDropped, SaveConflict};
use super::platform::jobs::{self, Job, JobRunner};
use super::platform::storage::{Storage, hand_over};
use super::race::RacePlan;
use super::schedule::Frame;
use super::screen::Screen;
use export::Export;
use import::Import;
use item::Item;

pub fn plugin(app: &mut App) {
    app.init_resource::<Transfers>().add_systems(
        Update,
        (take_dropped, settle_conflicts, collect)
            .chain()
            .in_set(Frame::Transfer),
    );
}

/// The export and the imports that are under way.
#[derive(Resource, Default)]
pub struct Transfers {
    export: Option<Job<Export>>,
    /// They run one at a time, since two could write the same file.
    waiting: Vec<Import>,
    import: Option<Job<Import>>,
}

impl Transfers {
    pub fn start_export(&mut self, storage: &Storage, runner: JobRunner) -> Result<()> {
        self.export = Some(runner.start(Export::new(storage)?));
        Ok(())
    }

    /// The share of the export or import that is done, while there is one.
    pub fn share_done(&self) -> Option<f32> {
        let export = self.export.as_ref().map(Job::share_done);
        export.or(self.import.as_ref().map(Job::share_done))
    }
}

/// Whether a file that the player brings holds saved data, and is not a circuit.
pub fn is_saved_data(path: &Path) -> bool {
    import::is_archive(path) || Item::of_loose_file(path).is_some()
}

fn take_dropped(
    mut drops: MessageReader<FileDropped>,
    storage: Res<Storage>,
    screen: Res<State<Screen>>,
    plan: Res<RacePlan>,
    mut transfers: ResMut<Transfers>,
) {
    // A participant must not be able to change the machine's files.
    let is_study = *screen == Screen::Study || plan.is_study();
    for FileDropped(path) in drops.read() {
        if is_saved_data(path) && !is_study {
            transfers.waiting.push(Import::new(path, &storage));
        }
    }
}

fn settle_conflicts(mut conflicts: MessageReader<SaveConflict>, storage: Res<Storage>, mut notices: ResMut<Notices>) {
    for conflict in conflicts.read() {
        notices.tell_error(settle(conflict, &storage));
    }
}

/// Merges what this tab could not save with what the other did. Two runs of one search are the same, so one will do.
fn settle(conflict: &SaveConflict, storage: &Storage) -> Result<()> {
    if let Some(item) = Item::of(&conflict.name) {
        item.merge(&conflict.unsaved, read_imported_bytes(&conflict.unsaved)?, storage)?;
    }
    Ok(delete(&conflict.unsaved)?)
}

fn collect(mut transfers: ResMut<Transfers>, runner: Res<JobRunner>, mut notices: ResMut<Notices>) {
    if let Some(result) = jobs::collect(&mut transfers.export) {
        notices.tell_outcome(result.map(|export| hand_over(export.path())));
    }
    if let Some(result) = jobs::collect(&mut transfers.import) {
        notices.tell_outcome(result.map(|import| import.report()));
    }
    if transfers.import.is_none() && !transfers.waiting.is_empty() {
        let next = transfers.waiting.remove(0);
        transfers.import = Some(runner.start(next));
    }
}
