//! A player's page: their progress and records, and choosing, adding, renaming and deleting players.

use bevy::prelude::*;
use bevy_egui::egui::vec2;
use hairpin_career::{Mode, Profile};

use super::page::{AddScreen, Page};
use super::{progress, records};
use crate::game::notices::Notices;
use crate::game::race::Players;
use crate::game::screen::{Screen, TextField};
use crate::game::settings::{Settings, Units};
use crate::game::ui::hints::Hint;

const WIDTH_PT: f32 = 400.0;

const PORTRAIT_HEIGHT_PT: f32 = 178.0;
/// Below this height the page has no room for the records, which the main menu shows too.
const MIN_HEIGHT_FOR_RECORDS_PT: f32 = 600.0;
const RECORDS_HEIGHT_PT: f32 = 202.0;

pub fn plugin(app: &mut App) {
    app.add_screen(Screen::Players, draw);
}

fn draw(
    mut page: Page,
    screen: Res<State<Screen>>,
    mut players: ResMut<Players>,
    settings: Res<Settings>,
    mut notices: ResMut<Notices>,
    mut is_confirming_delete: Local<bool>,
) -> Result {
    let panel = page.open(WIDTH_PT, "Players")?;
    let before = players.value.clone();
    if screen.is_changed() {
        page.frame.focus.jump_to(before.current_index());
    }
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

    let mut space = panel.space_beside(700.0);
    let records_modes = [Mode::Endless, Mode::SPRINT]
        .into_iter()
        .filter(|mode| !shown.records(*mode).is_empty());
    if space.height() > MIN_HEIGHT_FOR_RECORDS_PT && records_modes.clone().next().is_some() {
        space.max.y -= RECORDS_HEIGHT_PT;
        for (column, mode) in (0u8..).zip(records_modes) {
            let corner = space.right_bottom() + vec2(-344.0 * f32::from(column), 12.0);
            records::draw(&panel.painter, corner, shown, mode, settings.units);
        }
    }
    let portrait = space.with_max_y(space.top() + PORTRAIT_HEIGHT_PT);
    progress::draw_portrait(&panel.painter, portrait, shown);
    progress::draw_history(&panel.painter, space.with_min_y(portrait.bottom() + 12.0), shown);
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
