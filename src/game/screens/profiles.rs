use bevy::prelude::*;
use bevy_egui::egui::vec2;
use hairpin_career::Mode;

use super::entry::Purpose;
use super::title::draw_records;
use super::{BACK_HINT, CHOOSE_HINT, Page, Screen};
use crate::game::session::Players;
use crate::game::settings::Preferences;
use crate::game::ui::Notices;

const WIDTH_PT: f32 = 520.0;

pub(super) fn draw(
    mut page: Page,
    mut players: ResMut<Players>,
    preferences: Res<Preferences>,
    mut notices: ResMut<Notices>,
    mut is_warned: Local<bool>,
) -> Result {
    let (painter, screen) = page.open(WIDTH_PT, "Players")?;
    let before = players.value.clone();
    let (mut next, mut shown) = (page.is_back().then_some(Screen::Title), before.current());
    page.menu(&painter, 116.0, WIDTH_PT, |menu| {
        for (index, profile) in before.all().iter().enumerate() {
            let driven = preferences.units.distance(profile.distance_m);
            let about = profile.skill.map_or(driven.clone(), |skill| format!("skill {skill:.2} · {driven}"));
            let mark = if index == before.current_index() { "  ✓" } else { "" };
            if menu.button(&format!("{}{mark}", profile.name), &about) {
                players.value.select(index);
            }
            shown = if menu.is_lit() { profile } else { shown };
        }
        menu.gap();
        let name = &before.current().name;
        next = menu.button("New player", "").then_some(Screen::Entry(Purpose::NewName)).or(next);
        next = menu.button("Rename", name).then_some(Screen::Entry(Purpose::Rename)).or(next);
        let is_chosen = menu.button(if *is_warned { "Choose again to delete" } else { "Delete" }, name);
        menu.help("Their records and level are lost for good.");
        if is_chosen && *is_warned {
            players.value.remove();
        }
        *is_warned = menu.is_lit() && (*is_warned ^ is_chosen);
        next = menu.button("Back", "").then_some(Screen::Title).or(next);
    });
    page.hints(&painter, &[CHOOSE_HINT, BACK_HINT]);
    let mut corner = screen.right_top() + vec2(-24.0, 24.0);
    for mode in [Mode::SPRINT, Mode::Endless] {
        corner.y += draw_records(&painter, corner, shown, mode, preferences.units);
    }
    if players.value != before {
        notices.tell_error(players.save());
    }
    page.turn.next = next;
    Ok(())
}
