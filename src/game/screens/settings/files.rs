//! The tab that takes the player's files to another machine or browser.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::game::notices::Notices;
use crate::game::platform::jobs::JobRunner;
use crate::game::platform::storage::Storage;
use crate::game::transfer::Transfers;
use crate::game::ui::format::percent;
use crate::game::ui::menu::Menu;

#[derive(SystemParam)]
pub struct FilesTab<'w, 's> {
    transfers: ResMut<'w, Transfers>,
    storage: Res<'w, Storage>,
    runner: Res<'w, JobRunner>,
    notices: ResMut<'w, Notices>,
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code))]
    is_confirming: Local<'s, bool>,
}

impl FilesTab<'_, '_> {
    pub fn add_rows(&mut self, menu: &mut Menu) {
        let progress = self.transfers.share_done().map(percent);
        if menu.button_with_value("Export everything", progress.as_deref().unwrap_or("")) && progress.is_none() {
            let started = self.transfers.start_export(&self.storage, *self.runner);
            self.notices.tell_error(started);
        }
        menu.help("Settings, players, logbooks and circuits in one file. Drop it on any Hairpin to import it there.");
        #[cfg(target_family = "wasm")]
        self.add_browser_rows(menu);
    }

    /// A browser has no folder to look in.
    #[cfg(target_family = "wasm")]
    fn add_browser_rows(&mut self, menu: &mut Menu) {
        crate::game::screens::browser_rows::open_file(menu, "Import");
        menu.help("Adds the records and circuits of an exported file to yours, and takes its settings.");
        let label = if *self.is_confirming {
            "Choose again to delete"
        } else {
            "Delete the workshop's searches"
        };
        if menu.button(label) {
            if *self.is_confirming {
                let deleted = self.storage.delete_searches();
                self.notices.tell_outcome(deleted.map(|()| "The searches are deleted."));
            }
            *self.is_confirming = !*self.is_confirming;
        }
        menu.help("They take the most room. Circuits that you saved from them stay.");
        *self.is_confirming &= menu.has_focus();
    }
}
