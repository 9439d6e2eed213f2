//! What is drawn over a race.

mod banners;
mod blind;
mod braking_advice;
mod corner;
mod dial;
mod laps;
mod minimap;
mod panel;
mod standing;

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::camera::DrawnCar;
use super::input::{Action, Presses, action_label};
use super::screens::Screen;
use super::session::Session;
use super::settings::Preferences;
use super::ui::theme::{GLASS, ROUNDING};
use super::ui::{self, Layer, hints};

const MARGIN_PT: f32 = 24.0;
/// The controls are shown for this long into a race.
const HINTED_S: f64 = 4.0;

pub fn plugin(app: &mut App) {
    app.add_plugins((panel::plugin, banners::plugin, braking_advice::plugin)).add_systems(
        EguiPrimaryContextPass,
        (draw, draw_hints, banners::draw, braking_advice::draw, panel::draw)
            .chain()
            .in_set(Layer::Hud)
            .run_if(resource_equals(Screen::Race)),
    );
}

fn draw(
    mut contexts: EguiContexts,
    session: Res<Session>,
    drawn: Res<DrawnCar>,
    preferences: Res<Preferences>,
) -> Result {
    let context = contexts.ctx_mut()?;
    let (painter, screen) = (ui::painter(context), context.content_rect().shrink(MARGIN_PT));
    dial::draw(&painter, screen.right_bottom(), session.race.car(), preferences.units, !session.plan.is_blind());
    minimap::draw(&painter, screen.left_bottom(), &session, &drawn);
    if let Some(words) = &session.plan.study_words {
        blind::draw(&painter, screen, &session, words);
        return Ok(());
    }
    if let Some((lapping, venue)) = session.lapping.as_ref().zip(session.plan.venue.as_ref()) {
        laps::draw(&painter, screen, &session.race, lapping, venue.laps);
    } else {
        standing::draw_score(&painter, screen.left_top(), &session.tally);
        standing::draw_progress(&painter, screen.right_top(), &session, preferences.units);
    }
    if session.countdown_s == 0.0 && session.over_s.is_none() {
        corner::draw(&painter, screen.center_top(), &session);
    }
    Ok(())
}

fn draw_hints(
    mut contexts: EguiContexts,
    session: Res<Session>,
    preferences: Res<Preferences>,
    presses: Res<Presses>,
) -> Result {
    // A participant may never have played before, and keeps them in view.
    let left_s = if session.plan.is_blind() { HINTED_S } else { HINTED_S - session.tally.time_s };
    if !session.is_played() || left_s < 0.0 {
        return Ok(());
    }
    let label = |action: &Action| action_label(&preferences, *action, presses.is_on_pad());
    let words = session.plan.study_words.clone().unwrap_or_default();
    let shown: [(&[Action], &str); _] = [
        (&[Action::Throttle], &words.throttle),
        (&[Action::Brake], &words.brake),
        (&[Action::Left, Action::Right], &words.steer),
        (&[Action::Handbrake], &words.handbrake),
        (&[Action::Reset], &words.reset),
    ];
    let shown =
        shown.map(|(actions, meaning)| (actions.iter().filter_map(label).collect::<Vec<String>>().join(" "), meaning));
    let context = contexts.ctx_mut()?;
    let mut painter = ui::painter(context);
    painter.set_opacity((2.0 * left_s) as f32);
    let size = vec2(hints::width_pt(&painter, &shown), 0.0);
    let row = Rect::from_center_size(context.content_rect().center_bottom() - vec2(0.0, 42.0), size);
    painter.rect_filled(row.expand(18.0), ROUNDING, GLASS);
    hints::draw(&painter, row.left_center(), &shown);
    Ok(())
}
