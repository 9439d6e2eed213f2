use bevy::prelude::*;
use bevy_egui::egui::{Align2, pos2};

use super::{CHOOSE_HINT, LEFT_PT, Page, Screen};
use crate::game::input::Nav;
use crate::game::session::{Request, Session};
use crate::game::ui::theme::{self, MUTED};

const WIDTH_PT: f32 = 380.0;

pub(super) fn draw(mut page: Page, session: Res<Session>) -> Result {
    let (painter, _) = page.open(WIDTH_PT, "Paused")?;
    let name = session.plan.venue.as_ref().map_or(session.plan.mode.name(), |venue| &venue.level.name);
    let about = format!("{name:.28} · seed {}", session.plan.setup.seed);
    painter.text(pos2(LEFT_PT + 20.0, 94.0), Align2::LEFT_TOP, about, theme::text(16.0), MUTED);
    let mut next = matches!(page.turn.press.nav, Some(Nav::Back | Nav::Pause)).then_some(Screen::Race);
    let mut request = None;
    page.menu(&painter, 150.0, WIDTH_PT, |menu| {
        next = menu.big_button("Resume").then_some(Screen::Race).or(next);
        request = menu.big_button("Restart").then_some(Request::Restart);
        menu.gap();
        next = menu.button("Settings", "").then_some(Screen::Settings).or(next);
        request = menu.button("End the race", "").then_some(Request::Retire).or(request.take());
        menu.help("Stop here and see the results.");
        request = menu.button(session.plan.way_out().1, "").then_some(Request::Menu).or(request.take());
    });
    page.hints(&painter, &[CHOOSE_HINT, ("Esc", "B", "Resume")]);
    page.requests.write_batch(request);
    page.turn.next = next;
    Ok(())
}
