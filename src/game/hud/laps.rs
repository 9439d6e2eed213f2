//! The cards and banners of a race on a circuit.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Color32, Painter, Pos2, Rect, vec2};
use hairpin_race::{SECTORS, Timing};

use super::card::{Card, hud_area};
use crate::game::race::{CurrentRace, LapTracker, RacePlan, Target};
use crate::game::ui::theme::{self, BLUE, FAINT, MUTED, PAPER, YELLOW};
use crate::game::ui::{format, medal};

const SPLIT_SHOWN_S: f64 = 3.0;

pub fn draw(
    mut contexts: EguiContexts,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    laps: If<Res<LapTracker>>,
) -> Result {
    let Some(circuit) = &plan.circuit else { return Ok(()) };
    let Some(timing) = race.timing() else { return Ok(()) };
    let (painter, area) = hud_area(&mut contexts)?;
    let mut left = Card::top_left(&painter, area);
    if circuit.is_one_run_alone() {
        left.figure(
            &format::percent((timing.distance_m / circuit.level.circuit.length_m()).max(0.0) as f32),
            34.0,
            PAPER,
        );
        left.caption(
            &circuit
                .day
                .map_or("To the finish".into(), |day| format!("Daily road {day}")),
        );
    } else {
        draw_position(&left, &race, timing, circuit.laps);
    }
    if let Some((target, ghost)) = laps.target() {
        draw_target(&painter, left.strip(), target, ghost.lap_s);
    }
    let mut card = Card::top_right(&painter, area);
    draw_lap_time(&painter, &card, timing, &laps);
    draw_sectors(&painter, card.strip(), timing);
    if let Some(reason) = race.no_record_because(&plan) {
        card.remark(reason);
    }
    draw_banner(&painter, area.lerp_inside([0.5, 0.24]), timing, &laps);
    Ok(())
}

fn draw_position(card: &Card, race: &CurrentRace, timing: &Timing, laps: u32) {
    let lap = format!("Lap {} / {laps}", (timing.laps() + 1).min(laps));
    let cars = race.cars().count();
    if cars == 1 {
        card.figure(&lap, 34.0, PAPER);
        card.caption(&format::clock(timing.time_s));
    } else {
        card.figure(
            &format!("{} of {cars}", format::ordinal(race.position(timing))),
            34.0,
            PAPER,
        );
        card.caption(&lap);
    }
}

fn draw_target(painter: &Painter, strip: Rect, target: Target, lap_s: f64) {
    let mark = strip.left_center() + vec2(22.0, 0.0);
    let name = match target {
        Target::Medal(next) => {
            medal::draw_unwon(painter, mark, 10.0, next);
            next.name()
        }
        Target::Friend(name) => {
            painter.circle_filled(mark, 8.0, medal::colour_of(medal::FRIEND_SRGB));
            name
        }
    };
    let time = painter.text(
        strip.right_center() - vec2(14.0, 0.0),
        Align2::RIGHT_CENTER,
        format::lap_time(lap_s),
        theme::bold(14.0),
        PAPER,
    );
    let name_area = painter.with_clip_rect(strip.with_max_x(time.left() - 4.0));
    name_area.text(
        mark + vec2(16.0, 0.0),
        Align2::LEFT_CENTER,
        name,
        theme::bold(13.0),
        MUTED,
    );
}

fn draw_lap_time(painter: &Painter, card: &Card, timing: &Timing, laps: &LapTracker) {
    let shown_s = match timing.laps_s().last() {
        Some(last_lap_s) if timing.is_finished() => last_lap_s,
        _ => laps.lap_time_s(timing).into(),
    };
    card.figure(&format::clock(shown_s), 34.0, PAPER);
    if let Some(gap_s) = laps.gap_s(timing) {
        let at = card.inner.right_top() + vec2(4.0, 22.0);
        painter.text(
            at,
            Align2::RIGHT_CENTER,
            gap_words(gap_s),
            theme::display(20.0),
            gap_colour(gap_s),
        );
    }
    if timing.was_reset_in_lap(timing.laps()) {
        card.caption("Reset: no lap record");
    } else if let Some(best_s) = laps.logbook.value.best_lap_s.or(timing.best_valid_lap_s()) {
        card.caption(&format!("Best {}", format::lap_time(best_s)));
    } else {
        card.caption("No best lap yet");
    }
}

fn draw_sectors(painter: &Painter, strip: Rect, timing: &Timing) {
    for sector in 0..SECTORS {
        let index = timing.laps() as usize * SECTORS + sector;
        let at = strip.lerp_inside([(sector as f32 + 0.5) / SECTORS as f32, 0.5]);
        let write =
            |words: String, colour: Color32| painter.text(at, Align2::CENTER_CENTER, words, theme::bold(12.0), colour);
        match timing.splits_s.get(index) {
            Some(end_s) => write(format!("{:.2}", end_s - timing.sector_start_s(index)), PAPER),
            None if index == timing.splits_s.len() => write(format!("S{}", sector + 1), MUTED),
            None => write(format!("S{}", sector + 1), FAINT),
        };
    }
}

fn draw_banner(painter: &Painter, at: Pos2, timing: &Timing, laps: &LapTracker) {
    if laps.is_wrong_way() {
        theme::floating(
            painter,
            at,
            Align2::CENTER_CENTER,
            "WRONG WAY",
            theme::display(52.0),
            YELLOW,
        );
        return;
    }
    let is_split_recent = timing
        .splits_s
        .last()
        .is_some_and(|split_s| timing.time_s < split_s + SPLIT_SHOWN_S);
    if !is_split_recent || timing.is_finished() {
        return;
    }
    if timing.splits_s.len().is_multiple_of(SECTORS)
        && let Some(lap_s) = timing.laps_s().last()
    {
        theme::floating(
            painter,
            at,
            Align2::CENTER_BOTTOM,
            &format::lap_time(lap_s),
            theme::display(52.0),
            PAPER,
        );
        if let Some(won) = laps.new_medal.filter(|_| laps.logbook.value.best_lap_s == Some(lap_s)) {
            medal::draw(painter, at + vec2(135.0, -32.0), 24.0, won);
        }
    }
    if let Some(gap_s) = laps.split_gap_s {
        theme::floating(
            painter,
            at,
            Align2::CENTER_TOP,
            &gap_words(gap_s),
            theme::display(30.0),
            gap_colour(gap_s),
        );
    }
}

fn gap_words(gap_s: f32) -> String {
    format!("{gap_s:+.2}").replace('-', "−")
}

/// The gap's sign carries the meaning; the colour only repeats it.
fn gap_colour(gap_s: f32) -> Color32 {
    if gap_s <= 0.0 { BLUE } else { YELLOW }
}
