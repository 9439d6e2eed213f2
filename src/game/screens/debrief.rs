//! The results of a race on a circuit, with what a playtester needs: speeds, crashes, a rating and a note.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Color32, Painter, Rect, pos2, vec2};
use hairpin_race::{Race, Timing};

use super::entry::Purpose;
use super::{CHOOSE_HINT, LEFT_PT, Page, Screen};
use crate::game::session::{Errand, Forecast, Lapping, Log, Request, SPEED_STEP_M, Session};
use crate::game::settings::{Preferences, Units};
use crate::game::ui::theme::{self, MUTED, PAPER, ROUNDING, SLATE, YELLOW};
use crate::game::ui::{Notices, map};

const WIDTH_PT: f32 = 380.0;
const RATINGS: [(Option<u8>, &str); 6] =
    [(None, "None"), (Some(1), "★"), (Some(2), "★★"), (Some(3), "★★★"), (Some(4), "★★★★"), (Some(5), "★★★★★")];

pub(super) fn draw(
    mut page: Page,
    session: ResMut<Session>,
    preferences: Res<Preferences>,
    mut notices: ResMut<Notices>,
) -> Result {
    let (way_out, errand) = (session.plan.way_out().1, session.plan.errand());
    let Session { race, lapping: Some(lapping), log, standing: Some((timing, position)), .. } = session.into_inner()
    else {
        return Ok(());
    };
    let (painter, screen) = page.open(WIDTH_PT, "Results")?;
    draw_figures(&painter, race, lapping, timing, *position);
    let (mut request, mut is_writing) = (page.is_back().then_some(Request::Menu), false);
    let mut top_pt = 306.0;
    if let Errand::Personal(forecast) = errand {
        draw_forecast(&painter, top_pt, forecast, timing);
        top_pt += 104.0;
    }
    page.menu(&painter, top_pt, WIDTH_PT, |menu| {
        if matches!(errand, Errand::Test(_)) && timing.is_finished() {
            request = menu.big_button("Continue").then_some(Request::Menu).or(request.take());
        }
        request = menu.button("Race again", "").then_some(Request::Restart).or(request.take());
        if menu.choice("Rating", &mut lapping.logbook.value.rating, &RATINGS) {
            notices.tell_error(lapping.logbook.save());
        }
        is_writing = menu.button("Note", &lapping.logbook.value.note.chars().take(24).collect::<String>());
        request = menu.button(way_out, "").then_some(Request::Menu).or(request.take());
    });
    page.hints(&painter, &[CHOOSE_HINT, ("Esc", "B", way_out)]);
    page.requests.write_batch(request);
    page.turn.next = is_writing.then_some(Screen::Entry(Purpose::Note));
    let card = screen.shrink(36.0).with_min_x((LEFT_PT + WIDTH_PT + 90.0).max(screen.right() - 760.0));
    draw_speeds(&painter, card, race, lapping, log, preferences.units);
    Ok(())
}

fn draw_figures(painter: &Painter, race: &Race, lapping: &Lapping, timing: &Timing, position: usize) {
    let headline = match (timing.is_finished(), race.cars().count()) {
        (false, _) => "Retired".into(),
        (true, 1) => theme::lap_time(timing.time_s),
        (true, cars) => format!("{} of {cars}", theme::ordinal(position)),
    };
    painter.text(pos2(LEFT_PT + 18.0, 88.0), Align2::LEFT_TOP, headline, theme::display(64.0), YELLOW);
    let time = |time_s: Option<f64>| time_s.map_or("–".into(), theme::lap_time);
    let rows: [(String, String); _] = [
        (format!("Time for {} laps", timing.laps()).replace(" 1 laps", " 1 lap"), theme::lap_time(timing.time_s)),
        ("Best lap".into(), time(timing.best_valid_lap_s())),
        (
            if lapping.has_new_best { "New lap record" } else { "Lap record" }.into(),
            time(lapping.logbook.value.best_lap_s),
        ),
        ("Wall hits and resets".into(), format!("{} and {}", timing.wall_hits, timing.resets)),
    ];
    for (index, (name, value)) in rows.into_iter().enumerate() {
        theme::figure_row(painter, pos2(LEFT_PT + 20.0, 190.0 + 26.0 * index as f32), WIDTH_PT - 40.0, &name, &value);
    }
}

fn draw_forecast(painter: &Painter, top_pt: f32, forecast: Forecast, timing: &Timing) {
    let card = Rect::from_min_size(pos2(LEFT_PT, top_pt - 8.0), vec2(WIDTH_PT, 98.0));
    painter.rect_filled(card, ROUNDING, SLATE);
    let predicted = [
        format!("{} ± {:.0} s", theme::clock(forecast.time_s), forecast.spread_s),
        format!("{:.1}", forecast.wall_hits),
    ];
    let real =
        [if timing.is_finished() { theme::clock(timing.time_s) } else { "–".into() }, timing.wall_hits.to_string()];
    let columns =
        [("", ["Time".into(), "Wall hits".into()], MUTED), ("Predicted", predicted, PAPER), ("You", real, YELLOW)];
    for ((heading, values, colour), left_pt) in columns.into_iter().zip([20.0, 120.0, 280.0]) {
        theme::caption(painter, card.min + vec2(left_pt, 12.0), Align2::LEFT_TOP, heading);
        for (value, down_pt) in values.into_iter().zip([46.0, 74.0]) {
            painter.text(card.min + vec2(left_pt, down_pt), Align2::LEFT_CENTER, value, theme::bold(17.0), colour);
        }
    }
}

fn draw_speeds(painter: &Painter, card: Rect, race: &Race, lapping: &Lapping, log: &Log, units: Units) {
    painter.rect_filled(card, ROUNDING, SLATE);
    map::legend(painter, card, "Your speed on the last lap", log.crashes_m.len());
    let driven = || lapping.speeds_mps.iter().flatten().copied();
    let (slowest_mps, fastest_mps) = (driven().reduce(f32::min).unwrap_or(0.0), driven().fold(0.0, f32::max));
    let colour = |distance_m: f64| match lapping.speeds_mps.get((distance_m / SPEED_STEP_M) as usize) {
        Some(Some(speed_mps)) => theme::heat((speed_mps - slowest_mps) / (fastest_mps - slowest_mps).max(1.0)),
        _ => Color32::from_gray(70),
    };
    let place = map::draw_circuit(painter, card.shrink2(vec2(36.0, 64.0)), race.road(), &colour);
    log.crashes_m.iter().for_each(|crash_m| map::cross(painter, place(*crash_m), 6.0));

    let named = |speed_mps: f32| {
        let (speed, unit) = units.speed(speed_mps.into());
        format!("{speed:.0} {unit}")
    };
    theme::heat_scale(painter, card.center_bottom() - vec2(0.0, 26.0), [slowest_mps, fastest_mps].map(named));
}
