//! Speed, revs, gear, and the power that a collision has cost.

use bevy::prelude::{Res, Result};
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Painter, Pos2, Rect, Stroke, Vec2, vec2};
use hairpin_drive::shared::impact::MAX_CUT_S;
use hairpin_drive::spec::REDLINE_RPM;

use super::card::{above_touch, hud_area};
use crate::game::input::TouchControls;
use crate::game::race::{CurrentRace, RacePlan};
use crate::game::settings::Settings;
use crate::game::ui::theme::{self, FAINT, GLASS, INK, MUTED, PAPER, ROUNDING, YELLOW};

const RADIUS_PT: f32 = 84.0;
const TICKS: u8 = 32;
/// The number of ticks at the top of the range, where the gearbox changes up.
const HIGH_TICKS: u8 = 5;

pub fn draw(
    mut contexts: EguiContexts,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    touch: Res<TouchControls>,
    settings: Res<Settings>,
) -> Result {
    let (painter, area) = hud_area(&mut contexts)?;
    let area = above_touch(&painter, area, &touch, touch.pedals_top());
    let car = race.car();
    let centre = area.right_bottom() - Vec2::splat(RADIUS_PT);
    painter.circle_filled(centre, RADIUS_PT, GLASS);
    let lit = (car.vehicle.rpm() / REDLINE_RPM * f64::from(TICKS)).round() as u8;
    for tick in 0..TICKS {
        let spoke = Vec2::angled((135.0 + 270.0 * f32::from(tick) / f32::from(TICKS - 1)).to_radians());
        let is_high = tick >= TICKS - HIGH_TICKS;
        let colour = match (tick < lit, is_high) {
            (true, true) => YELLOW,
            (true, false) => PAPER,
            (false, true) => YELLOW.gamma_multiply(0.3),
            (false, false) => FAINT,
        };
        let ends = [RADIUS_PT - if is_high { 22.0 } else { 18.0 }, RADIUS_PT - 8.0];
        painter.line_segment(ends.map(|radius| centre + spoke * radius), Stroke::new(6.0, colour));
    }
    let (speed, unit) = settings.units.speed(car.body.speed_mps());
    painter.text(
        centre + vec2(-2.0, -8.0),
        Align2::CENTER_CENTER,
        format!("{speed:.0}"),
        theme::display(48.0),
        PAPER,
    );
    painter.text(
        centre + vec2(0.0, 25.0),
        Align2::CENTER_CENTER,
        unit,
        theme::text(14.0),
        MUTED,
    );
    let gear = if car.vehicle.gear() < 0 {
        "R".into()
    } else {
        car.vehicle.gear().to_string()
    };
    painter.circle_filled(centre + vec2(0.0, 58.0), 17.0, YELLOW);
    painter.text(
        centre + vec2(0.0, 58.0),
        Align2::CENTER_CENTER,
        gear,
        theme::bold(22.0),
        INK,
    );
    // A study's participant may not read English.
    let has_words = !plan.is_study();
    draw_engine_cut(
        &painter,
        centre - vec2(2.0 * RADIUS_PT + 12.0, 0.0),
        car.vehicle.engine_cut_s(),
        has_words,
    );
    Ok(())
}

/// A bar that runs down as the engine recovers from a collision.
fn draw_engine_cut(painter: &Painter, centre: Pos2, cut_s: f64, has_words: bool) {
    if cut_s <= 0.0 {
        return;
    }
    let mut card = Rect::from_center_size(centre, vec2(2.0 * RADIUS_PT, 38.0));
    if !has_words {
        card.min.y += 19.0;
    }
    painter.rect_filled(card, ROUNDING, YELLOW);
    if has_words {
        painter.text(
            centre - vec2(0.0, 6.0),
            Align2::CENTER_CENTER,
            "POWER LOST",
            theme::bold(12.0),
            INK,
        );
    }
    let meter = Rect::from_center_size(centre + vec2(0.0, 9.5), vec2(2.0 * RADIUS_PT - 24.0, 5.0));
    theme::meter(painter, meter, cut_s as f32 / MAX_CUT_S, INK);
}
