//! Choosing, adding, renaming and deleting players.

use bevy::prelude::*;
use bevy_egui::egui::vec2;
use hairpin_career::{Mode, Profile};

use super::page::{AddScreen, Page};
use super::records;
use crate::game::notices::Notices;
use crate::game::race::Players;
use crate::game::screen::{Screen, TextField};
use crate::game::settings::{Settings, Units};
use crate::game::ui::hints::Hint;

const WIDTH_PT: f32 = 520.0;

pub fn plugin(app: &mut App) {
    app.add_screen(Screen::Players, draw);
}

fn draw(
    mut page: Page,
    mut players: ResMut<Players>,
    settings: Res<Settings>,
    mut notices: ResMut<Notices>,
    mut is_confirming_delete: Local<bool>,
) -> Result {
    let panel = page.open(WIDTH_PT, "Players")?;
    let before = players.value.clone();
    let mut shown = before.current();
    page.menu(&panel, 116.0, |menu, choice| {
        for (index, profile) in before.all().iter().enumerate() {
            let mark = if index == before.current_index() { "  ✓" } else { "" };
            if menu.button_with_value(&format!("{}{mark}", profile.name), &describe(profile, settings.units)) {
                players.value.select(index);
            }
            if menu.has_focus() {
                shown = profile;
            }
        }
        menu.gap();
        let name = &before.current().name;
        if menu.button("New player") {
            choice.go_to(Screen::Typing(TextField::NewPlayerName));
        }
        if menu.button_with_value("Rename", name) {
            choice.go_to(Screen::Typing(TextField::PlayerName));
        }
        if menu.button_with_value(
            if *is_confirming_delete {
                "Choose again to delete"
            } else {
                "Delete"
            },
            name,
        ) {
            if *is_confirming_delete {
                players.value.remove();
            }
            *is_confirming_delete = !*is_confirming_delete;
        }
        menu.help("Their records and level are lost for good.");
        if !menu.has_focus() {
            *is_confirming_delete = false;
        }
        if menu.button("Back") {
            choice.go_to(Screen::Title);
        }
    });
    page.hints(&panel, &[Hint::CHOOSE, Hint::BACK]);
    if page.is_back() {
        page.go_to(Screen::Title);
    }

    let mut corner = panel.screen.right_top() + vec2(-24.0, 24.0);
    for mode in [Mode::SPRINT, Mode::Endless] {
        corner.y += records::draw(&panel.painter, corner, shown, mode, settings.units);
    }
    if players.value != before {
        notices.tell_error(players.save());
    }
    Ok(())
}

fn describe(profile: &Profile, units: Units) -> String {
    let driven = units.distance(profile.distance_m);
    match profile.skill {
        Some(skill) => format!("skill {skill:.2} · {driven}"),
        None => driven,
    }
}
