//! The results of a race on a circuit, with what a playtester needs: speeds, crashes, a rating and a note.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Color32, Painter, Rect, pos2, vec2};
use hairpin_race::Timing;

use super::challenge::Challenges;
use super::page::{AddScreen, LEFT_PT, Page};

use crate::game::race::{
    CurrentRace, Forecast, LapTracker, RaceLog, RacePlan, RacePurpose, RaceRequest, SPEED_SAMPLE_M, Standing,
};
use crate::game::screen::{Screen, TextField};
use crate::game::settings::{Settings, Units};
use crate::game::ui::hints::Hint;
use crate::game::ui::theme::{self, MUTED, PAPER, ROUNDING, SLATE, YELLOW};
use crate::game::ui::{format, map, medal};

const WIDTH_PT: f32 = 380.0;
const RATINGS: [(Option<u8>, &str); 6] = [
    (None, "None"),
    (Some(1), "★"),
    (Some(2), "★★"),
    (Some(3), "★★★"),
    (Some(4), "★★★★"),
    (Some(5), "★★★★★"),
];

pub fn plugin(app: &mut App) {
    app.add_screen(Screen::CircuitResults, draw);
}

fn draw(
    mut page: Page,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    standing: Res<Standing>,
    log: Res<RaceLog>,
    settings: Res<Settings>,
    mut laps: ResMut<LapTracker>,
    mut challenges: Challenges,
) -> Result {
    let panel = page.open(WIDTH_PT, "Results")?;
    draw_figures(&panel.painter, race.cars().count(), &laps, &standing);
    theme::caption(
        &panel.painter,
        pos2(LEFT_PT + 20.0, 165.0),
        Align2::LEFT_CENTER,
        &verdict(&plan, &race, &standing.timing),
    );
    let mut top_pt = 306.0;
    if let RacePurpose::PersonalTrack(forecast) = plan.purpose() {
        draw_forecast(&panel.painter, top_pt, forecast, &standing.timing);
        top_pt += 104.0;
    }
    page.menu(&panel, top_pt, |menu, choice| {
        let is_finished_test = matches!(plan.purpose(), RacePurpose::TestDrive(_)) && standing.timing.is_finished();
        if is_finished_test && menu.big_button("Continue") {
            choice.request(RaceRequest::Leave);
        }
        if menu.button("Race again") {
            choice.request(RaceRequest::Restart);
        }
        if menu.button("Watch the replay") {
            choice.go_to(Screen::Replay);
        }
        if let Some(circuit) = &plan.circuit
            && let Some(best) = laps.best()
        {
            challenges.add_share_row(menu, &circuit.level, best);
        }
        if menu.choice("Rating", &mut laps.logbook.value.rating, &RATINGS) {
            challenges.notices.tell_error(laps.logbook.save());
        }
        if menu.button_with_value("Note", &format!("{:.24}", laps.logbook.value.note)) {
            choice.go_to(Screen::Typing(TextField::CircuitNote));
        }
        if menu.button(plan.exit_label()) {
            choice.request(RaceRequest::Leave);
        }
    });
    page.hints(&panel, &[Hint::CHOOSE, Hint::back_to(plan.exit_label())]);
    if page.is_back() {
        page.request(RaceRequest::Leave);
    }
    let mut space = panel.space_beside(760.0);
    if laps.medals().is_some() {
        let strip = space.with_max_y(space.top() + 64.0);
        panel.painter.rect_filled(strip, ROUNDING, SLATE);
        medal::draw_row(
            &panel.painter,
            strip.shrink(16.0),
            laps.medals(),
            laps.logbook.value.best_lap_s,
        );
        space.min.y = strip.bottom() + 12.0;
    }
    draw_speeds(&panel.painter, space, &race, &laps, &log, settings.units);
    Ok(())
}

/// Says why the race set no record, or else how it went against a friend.
fn verdict(plan: &RacePlan, race: &CurrentRace, timing: &Timing) -> String {
    if let Some(reason) = race.no_record_because(plan) {
        return reason.into();
    }
    let friend = plan.circuit.as_ref().and_then(|circuit| circuit.friend.as_ref());
    let Some((friend, lap_s)) = friend.zip(timing.best_valid_lap_s()) else {
        return String::new();
    };
    let gap_s = lap_s - friend.ghost.lap_s;
    if gap_s < 0.0 {
        format!("You beat {} by {:.2} s", friend.driver, -gap_s)
    } else {
        format!("{:.2} s behind {}", gap_s, friend.driver)
    }
}

fn draw_figures(painter: &Painter, cars: usize, laps: &LapTracker, Standing { timing, position }: &Standing) {
    let headline = if !timing.is_finished() {
        "Retired".into()
    } else if cars == 1 {
        format::lap_time(timing.time_s)
    } else {
        format!("{} of {cars}", format::ordinal(*position))
    };
    let written = painter.text(
        pos2(LEFT_PT + 18.0, 84.0),
        Align2::LEFT_TOP,
        headline,
        theme::display(64.0),
        YELLOW,
    );
    if let Some(won) = laps.new_medal {
        medal::draw(painter, written.right_center() + vec2(42.0, 0.0), 26.0, won);
    }
    let row = |y_pt: f32, name: &str, value: String| {
        theme::figure_row(painter, pos2(LEFT_PT + 20.0, y_pt), WIDTH_PT - 40.0, name, &value);
    };
    let laps_word = if timing.laps() == 1 { "lap" } else { "laps" };
    let record_name = if laps.has_new_best {
        "New lap record"
    } else {
        "Lap record"
    };
    row(
        190.0,
        &format!("Time for {} {laps_word}", timing.laps()),
        format::lap_time(timing.time_s),
    );
    row(216.0, "Best lap", format::lap_time_or_dash(timing.best_valid_lap_s()));
    row(
        242.0,
        record_name,
        format::lap_time_or_dash(laps.logbook.value.best_lap_s),
    );
    row(
        268.0,
        "Wall hits and resets",
        format!("{} and {}", timing.wall_hits, timing.resets),
    );
}

fn draw_forecast(painter: &Painter, top_pt: f32, forecast: Forecast, timing: &Timing) {
    let card = Rect::from_min_size(pos2(LEFT_PT, top_pt - 8.0), vec2(WIDTH_PT, 98.0));
    painter.rect_filled(card, ROUNDING, SLATE);
    let column = |left_pt: f32, heading: &str, time: &str, wall_hits: &str, colour: Color32| {
        theme::caption(painter, card.min + vec2(left_pt, 12.0), Align2::LEFT_TOP, heading);
        painter.text(
            card.min + vec2(left_pt, 46.0),
            Align2::LEFT_CENTER,
            time,
            theme::bold(17.0),
            colour,
        );
        painter.text(
            card.min + vec2(left_pt, 74.0),
            Align2::LEFT_CENTER,
            wall_hits,
            theme::bold(17.0),
            colour,
        );
    };
    let predicted_time = format!("{} ± {:.0} s", format::clock(forecast.time_s), forecast.spread_s);
    let real_time = if timing.is_finished() {
        format::clock(timing.time_s)
    } else {
        "–".into()
    };
    column(20.0, "", "Time", "Wall hits", MUTED);
    column(
        120.0,
        "Predicted",
        &predicted_time,
        &format!("{:.1}", forecast.wall_hits),
        PAPER,
    );
    column(280.0, "You", &real_time, &timing.wall_hits.to_string(), YELLOW);
}

fn draw_speeds(painter: &Painter, card: Rect, race: &CurrentRace, laps: &LapTracker, log: &RaceLog, units: Units) {
    painter.rect_filled(card, ROUNDING, SLATE);
    map::draw_legend(painter, card, "Your speed on the last lap", log.crashes_m.len());
    let driven_mps = || laps.speeds_mps.iter().flatten().copied();
    let slowest_mps = driven_mps().reduce(f32::min).unwrap_or(0.0);
    let fastest_mps = driven_mps().fold(0.0, f32::max);
    let colour = |distance_m: f64| match laps.speeds_mps.get((distance_m / SPEED_SAMPLE_M) as usize) {
        Some(Some(speed_mps)) => theme::heat((speed_mps - slowest_mps) / (fastest_mps - slowest_mps).max(1.0)),
        _ => Color32::from_gray(70),
    };
    let scale = map::draw_circuit(painter, card.shrink2(vec2(36.0, 64.0)), race.road(), &colour);
    for crash_m in &log.crashes_m {
        map::draw_crash(painter, scale.to_screen(*crash_m), 6.0);
    }

    let in_words = |speed_mps: f32| {
        let (speed, unit) = units.speed(speed_mps.into());
        format!("{speed:.0} {unit}")
    };
    theme::heat_scale(
        painter,
        card.center_bottom() - vec2(0.0, 26.0),
        [slowest_mps, fastest_mps].map(in_words),
    );
}
