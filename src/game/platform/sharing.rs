//! The way that a challenge leaves and arrives: as a link in a browser, and as a code or a file on a desktop.

use anyhow::Result;
use bevy::ecs::system::SystemParam;
#[cfg(target_family = "wasm")]
use {super::browser::page, std::marker::PhantomData};
#[cfg(not(target_family = "wasm"))]
use {
    super::files::{CHALLENGE_EXTENSION, TextPasted},
    super::storage::Storage,
    bevy::prelude::{MessageWriter, Res, ResMut},
    bevy_egui::EguiClipboard,
};

#[cfg(not(target_family = "wasm"))]
#[derive(SystemParam)]
pub struct Sharing<'w> {
    clipboard: ResMut<'w, EguiClipboard>,
    storage: Res<'w, Storage>,
    pastes: MessageWriter<'w, TextPasted>,
}

#[cfg(not(target_family = "wasm"))]
impl Sharing<'_> {
    pub const HOW_TO_OPEN: &'static str =
        "Copy a friend's link or code first. Or drop their .ghost file on this window.";

    /// Hands a code to the player, and gives what they should be told. The file is for when the clipboard fails.
    pub fn send_challenge(&mut self, code: &str, road_name: &str) -> Result<Option<String>> {
        self.clipboard.set_text(code);
        let path = self.storage.export_path(road_name, CHALLENGE_EXTENSION)?;
        hairpin_store::write_atomically(&path, format!("{code}\n").as_bytes())?;
        let is_copied = self.clipboard.get_text().as_deref() == Some(code);
        let copied = if is_copied { "copied, ready to paste, and " } else { "" };
        Ok(Some(format!(
            "The challenge's code is {copied}saved in {}.",
            path.display()
        )))
    }

    /// Has the text of a challenge arrive as a [`TextPasted`].
    pub fn ask_for_challenge(&mut self) {
        self.pastes
            .write(TextPasted(self.clipboard.get_text().unwrap_or_default()));
    }
}

/// The page does the work, so the game needs nothing of its own.
#[cfg(target_family = "wasm")]
#[derive(SystemParam)]
pub struct Sharing<'w> {
    nothing: PhantomData<&'w ()>,
}

#[cfg(target_family = "wasm")]
impl Sharing<'_> {
    pub const HOW_TO_OPEN: &'static str = "Paste the link or the code that a friend sent.";

    /// Hands a link to the player. The page tells them itself.
    pub fn send_challenge(&mut self, code: &str, _road_name: &str) -> Result<Option<String>> {
        page::share_link(&format!("?#ghost={code}"));
        Ok(None)
    }

    /// Opens a field to paste into, whose text arrives as a `TextPasted`.
    pub fn ask_for_challenge(&mut self) {
        page::ask_for_challenge();
    }
}
