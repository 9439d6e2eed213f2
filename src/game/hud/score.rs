//! The two cards of a race on the endless road: the score, and how far the race has come.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Painter, Rect, vec2};
use hairpin_career::{Mode, Tally};

use super::card::{Card, hud_area};
use crate::game::race::{CurrentRace, LOW_CLOCK_S, RaceLog, RacePlan, Score};
use crate::game::settings::{Settings, Units};
use crate::game::ui::format;
use crate::game::ui::theme::{self, BLUE, FAINT, INK, MUTED, PAPER, YELLOW};

pub fn draw(
    mut contexts: EguiContexts,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    score: Res<Score>,
    log: Res<RaceLog>,
    settings: Res<Settings>,
) -> Result {
    let (painter, area) = hud_area(&mut contexts)?;
    let mut left = Card::top_left(&painter, area);
    draw_score(&painter, &left, &score.tally);
    if let Some(lead_m) = race.rival_lead_m() {
        left.remark(&format!("Rival {}", format::lead(lead_m)));
    }
    let mut card = Card::top_right(&painter, area);
    draw_progress(&painter, &card, &score.tally, race.distance_m(), settings.units);
    draw_skill(&painter, card.strip(), log.skill());
    if let Some(reason) = race.no_record_because(&plan).filter(|_| plan.mode != Mode::Cruise) {
        card.remark(reason);
    }
    Ok(())
}

fn draw_score(painter: &Painter, card: &Card, tally: &Tally) {
    let size_pt = if tally.score() < 100_000 { 34.0 } else { 27.0 };
    card.figure(&format::grouped(tally.score()), size_pt, PAPER);
    card.caption(&format!("Clean streak {}", tally.streak));
    let badge = Rect::from_min_size(card.inner.right_top() + vec2(-50.0, 5.0), vec2(52.0, 30.0));
    let is_multiplied = tally.multiplier() > 1;
    theme::slanted(painter, badge, if is_multiplied { YELLOW } else { FAINT });
    let colour = if is_multiplied { INK } else { MUTED };
    painter.text(
        badge.center(),
        Align2::CENTER_CENTER,
        format!("×{}", tally.multiplier()),
        theme::display(20.0),
        colour,
    );
}

fn draw_progress(painter: &Painter, card: &Card, tally: &Tally, car_m: f64, units: Units) {
    let segment = tally.segments + 1;
    if let Mode::Sprint(segments) = tally.mode {
        card.figure(&format::clock(tally.time_s), 34.0, PAPER);
        card.caption(&format!("Segment {} / {segments}", segment.min(segments)));
    } else if let Some(clock_s) = tally.clock_s {
        let is_flashing = clock_s < LOW_CLOCK_S && clock_s.fract() > 0.4;
        if is_flashing {
            painter.rect_filled(
                card.inner.with_max_y(card.inner.top() + 40.0).expand2(vec2(6.0, 0.0)),
                5.0,
                YELLOW,
            );
        }
        card.figure(&format::clock(clock_s), 34.0, if is_flashing { INK } else { PAPER });
        let gate_m = tally.mode.checkpoint_m(tally.checkpoints + 1).unwrap_or(0.0);
        let left_m = (gate_m - car_m).max(0.0);
        card.caption(&format!(
            "Segment {segment} · gate {:.0} m",
            10.0 * (left_m / 10.0).ceil()
        ));
    } else {
        card.figure(&units.distance(tally.distance_m()), 34.0, PAPER);
        card.caption(&format!("Segment {segment}"));
    }
}

fn draw_skill(painter: &Painter, strip: Rect, skill: f64) {
    theme::caption(
        painter,
        strip.left_center() + vec2(14.0, 0.0),
        Align2::LEFT_CENTER,
        &format!("Skill {skill:.2}"),
    );
    theme::meter(
        painter,
        strip.shrink2(vec2(14.0, 11.0)).with_min_x(strip.left() + 96.0),
        skill as f32,
        BLUE,
    );
}
