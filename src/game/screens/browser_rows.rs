//! The rows of menus that only a browser has.

use anyhow::Result;

use crate::game::link;
use crate::game::platform::browser::page;
use crate::game::race::RacePlan;
use crate::game::ui::menu::Menu;

/// An iPhone, or a frame that does not allow it, has no full screen and gets no row.
pub fn full_screen(menu: &mut Menu) {
    if !page::has_full_screen() {
        return;
    }
    let was_on = page::is_full_screen();
    let mut is_on = was_on;
    menu.toggle("Full screen", &mut is_on);
    if is_on != was_on {
        page::set_full_screen(is_on);
    }
}

pub fn copy_link(menu: &mut Menu, plan: &RacePlan) {
    if menu.button("Copy link") {
        share(link::of_race(plan));
    }
    menu.help("Whoever opens it starts this race.");
}

pub fn open_file(menu: &mut Menu, label: &str) {
    if menu.button(label) {
        page::pick_files();
    }
}

/// Hands a link to the player, or tells them why there is none.
pub fn share(link: Result<String>) {
    match link {
        Ok(link) => page::share_link(&link),
        Err(error) => page::tell(&format!("{error:#}")),
    }
}
