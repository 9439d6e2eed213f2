//! What is drawn over a race.

mod dial;
mod panel;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Rect, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::session::Session;
use super::ui::theme::{self, BLUE, FAINT, GLASS, MUTED, PAPER, ROUNDING};

const MARGIN_PT: f32 = 24.0;

pub fn plugin(app: &mut App) {
    app.add_plugins(panel::plugin).add_systems(EguiPrimaryContextPass, draw);
}

fn draw(mut contexts: EguiContexts, session: Res<Session>) -> Result {
    let context = contexts.ctx_mut()?;
    let (painter, screen) =
        (context.layer_painter(egui::LayerId::background()), context.content_rect().shrink(MARGIN_PT));
    dial::draw(&painter, screen.right_bottom(), session.race.car());
    let card = Rect::from_min_size(screen.min, vec2(200.0, 84.0));
    painter.rect_filled(card, ROUNDING, GLASS);
    let number = session.finished.len() + 1;
    let segment = session.segments.map_or(format!("Segment {number}"), |count| format!("Segment {number} / {count}"));
    painter.text(card.min + vec2(14.0, 12.0), Align2::LEFT_TOP, segment, theme::bold(18.0), PAPER);
    let skill = session.race.designer().skill();
    painter.text(card.min + vec2(14.0, 40.0), Align2::LEFT_TOP, format!("Skill {skill:.2}"), theme::text(14.0), MUTED);
    let bar = Rect::from_min_size(card.min + vec2(14.0, 64.0), vec2(172.0, 6.0));
    painter.rect_filled(bar, 3.0, FAINT);
    painter.rect_filled(bar.with_max_x(bar.lerp_inside([skill as f32, 0.0]).x), 3.0, BLUE);
    if session.is_over() {
        theme::floating(&painter, screen.center(), Align2::CENTER_BOTTOM, "FINISH", theme::display(96.0), PAPER);
    }
    Ok(())
}
