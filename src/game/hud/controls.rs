//! The row of keys that is shown as a race begins.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Rect, vec2};

use super::card::hud_area;
use crate::game::input::{Presses, TouchControls, action_label};
use crate::game::race::{RacePhase, RacePlan, Score};
use crate::game::settings::{Action, Settings};
use crate::game::ui::hints;
use crate::game::ui::theme::{GLASS, ROUNDING};

const SHOWN_S: f64 = 4.0;

pub fn draw(
    mut contexts: EguiContexts,
    plan: Res<RacePlan>,
    phase: Res<RacePhase>,
    score: Res<Score>,
    settings: Res<Settings>,
    presses: Res<Presses>,
    touch: Res<TouchControls>,
) -> Result {
    // A participant may never have played before, and keeps them in view.
    let left_s = if plan.is_study() {
        SHOWN_S
    } else {
        SHOWN_S - score.tally.time_s
    };
    if !phase.is_played() || left_s < 0.0 || touch.is_in_use() {
        return Ok(());
    }
    let keys = |actions: &[Action]| {
        let labels = actions
            .iter()
            .filter_map(|action| action_label(&settings, *action, presses.is_on_pad()));
        labels.collect::<Vec<String>>().join(" ")
    };
    let words = plan.study_words.clone().unwrap_or_default();
    let shown: [(String, &str); _] = [
        (keys(&[Action::Throttle]), &words.throttle),
        (keys(&[Action::Brake]), &words.brake),
        (keys(&[Action::Left, Action::Right]), &words.steer),
        (keys(&[Action::Handbrake]), &words.handbrake),
        (keys(&[Action::Reset]), &words.reset),
    ];
    let (mut painter, area) = hud_area(&mut contexts)?;
    painter.set_opacity((2.0 * left_s) as f32);
    let size = vec2(hints::width_pt(&painter, &shown), 0.0);
    let row = Rect::from_center_size(area.center_bottom() - vec2(0.0, 18.0), size);
    painter.rect_filled(row.expand(18.0), ROUNDING, GLASS);
    hints::draw(&painter, row.left_center(), &shown);
    Ok(())
}
