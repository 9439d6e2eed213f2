//! The menu of a paused race.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, pos2};

use super::page::{AddScreen, LEFT_PT, Page};
use crate::game::input::Nav;
use crate::game::race::{RacePlan, RaceRequest};
use crate::game::screen::Screen;
use crate::game::ui::hints::Hint;
use crate::game::ui::theme::{self, MUTED};

const WIDTH_PT: f32 = 380.0;

pub fn plugin(app: &mut App) {
    app.add_screen(Screen::Pause, draw);
}

fn draw(mut page: Page, plan: Res<RacePlan>) -> Result {
    let panel = page.open(WIDTH_PT, "Paused")?;
    let name = plan
        .circuit
        .as_ref()
        .map_or(plan.mode.name(), |circuit| &circuit.level.name);
    let about = if plan.is_time_trial() {
        format!("{name:.28}")
    } else {
        format!("{name:.28} · seed {}", plan.setup.seed)
    };
    panel.painter.text(
        pos2(LEFT_PT + 20.0, 94.0),
        Align2::LEFT_TOP,
        about,
        theme::text(16.0),
        MUTED,
    );
    page.menu(&panel, 150.0, |menu, choice| {
        if menu.big_button("Resume") {
            choice.go_to(Screen::Race);
        }
        if menu.big_button("Restart") {
            choice.request(RaceRequest::Restart);
        }
        menu.gap();
        if menu.button("Settings") {
            choice.go_to(Screen::Settings);
        }
        #[cfg(target_family = "wasm")]
        super::browser_rows::copy_link(menu, &plan);
        if menu.button("End the race") {
            choice.request(RaceRequest::Retire);
        }
        menu.help("Stop here and see the results.");
        if menu.button(plan.exit_label()) {
            choice.request(RaceRequest::Leave);
        }
    });
    page.hints(&panel, &[Hint::CHOOSE, Hint::back_to("Resume")]);
    if page.is_back() || page.frame.press.nav == Some(Nav::Pause) {
        page.go_to(Screen::Race);
    }
    Ok(())
}
