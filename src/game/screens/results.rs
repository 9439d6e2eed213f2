//! The results of a race on the endless road: the score, the road, and the skill along it.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Painter, Rect, pos2, vec2};
use hairpin_career::Tally;

use super::page::{AddScreen, LEFT_PT, Page};
use crate::game::race::{CurrentRace, ProfileUpdate, RaceDefaults, RaceLog, RacePlan, RaceRequest, Score};
use crate::game::screen::Screen;
use crate::game::settings::{Settings, Units};
use crate::game::ui::hints::Hint;
use crate::game::ui::plot::Plot;
use crate::game::ui::theme::{self, BLUE, INK, ROUNDING, SLATE, YELLOW};
use crate::game::ui::{format, map};

const WIDTH_PT: f32 = 380.0;

pub fn plugin(app: &mut App) {
    app.add_screen(Screen::Results, draw);
}

fn draw(
    mut page: Page,
    plan: Res<RacePlan>,
    score: Res<Score>,
    log: Res<RaceLog>,
    update: Res<ProfileUpdate>,
    race: Res<CurrentRace>,
    defaults: Res<RaceDefaults>,
    settings: Res<Settings>,
) -> Result {
    let panel = page.open(WIDTH_PT, plan.mode.name())?;
    draw_score(&panel.painter, score.tally.score(), update.record_place);
    draw_figures(&panel.painter, &score.tally, settings.units);
    let remarks = [
        race.no_record_because(&plan).map(String::from),
        log.rival_lead_m.map(|lead_m| format!("Rival {}", format::lead(lead_m))),
    ];
    let remarks: Vec<String> = remarks.into_iter().flatten().collect();
    theme::caption(
        &panel.painter,
        pos2(LEFT_PT + 20.0, 163.0),
        Align2::LEFT_CENTER,
        &remarks.join(" · "),
    );
    page.menu(&panel, 356.0, |menu, choice| {
        if !defaults.is_seed_chosen && menu.button("New road") {
            choice.request(RaceRequest::NewRoad);
        }
        if menu.button_with_value("Race again", &format!("seed {}", plan.setup.seed)) {
            choice.request(RaceRequest::Restart);
        }
        if menu.button("Watch the replay") {
            choice.go_to(Screen::Replay);
        }
        if menu.button("Main menu") {
            choice.request(RaceRequest::Leave);
        }
    });
    page.hints(&panel, &[Hint::CHOOSE, Hint::back_to("Main menu")]);
    if page.is_back() {
        page.request(RaceRequest::Leave);
    }

    let space = panel.space_beside(800.0);
    let map_card = space.with_max_y(space.top() + (0.42 * space.height()).min(300.0));
    panel.painter.rect_filled(map_card, ROUNDING, SLATE);
    map::draw_legend(&panel.painter, map_card, "The road", log.crashes_m.len());
    map::draw_race(
        &panel.painter,
        map_card.shrink(30.0).with_min_y(map_card.top() + 42.0),
        &log,
    );
    draw_skill(
        &panel.painter,
        space
            .with_min_y(map_card.bottom() + 12.0)
            .with_max_y(map_card.bottom() + 172.0),
        &log,
    );
    Ok(())
}

fn draw_score(painter: &Painter, score: u32, record_place: Option<usize>) {
    let at = pos2(LEFT_PT + 18.0, 84.0);
    let written = painter.text(
        at,
        Align2::LEFT_TOP,
        format::grouped(score),
        theme::display(64.0),
        YELLOW,
    );
    if let Some(place) = record_place {
        let badge = Rect::from_center_size(written.right_center() + vec2(78.0, 0.0), vec2(124.0, 28.0));
        theme::slanted(painter, badge, BLUE);
        let words = if place == 1 {
            "NEW RECORD".into()
        } else {
            format!("YOUR No. {place}")
        };
        painter.text(badge.center(), Align2::CENTER_CENTER, words, theme::display(15.0), INK);
    }
}

fn draw_figures(painter: &Painter, tally: &Tally, units: Units) {
    let row = |y_pt: f32, name: &str, value: String| {
        theme::figure_row(painter, pos2(LEFT_PT + 20.0, y_pt), WIDTH_PT - 40.0, name, &value);
    };
    row(186.0, "Pace and difficulty", format::grouped(tally.road_points));
    row(
        211.0,
        &format!("Clean streaks (best {})", tally.best_streak),
        format::grouped(tally.streak_points),
    );
    row(236.0, "Drifts", format::grouped(tally.drift_points));
    row(275.0, "Time", format::clock(tally.time_s));
    row(300.0, "Distance", units.distance(tally.distance_m()));
    row(
        325.0,
        "Clean segments",
        format!("{} of {}", tally.clean_segments, tally.segments),
    );
}

fn draw_skill(painter: &Painter, card: Rect, log: &RaceLog) {
    painter.rect_filled(card, ROUNDING, SLATE);
    theme::caption(
        painter,
        card.min + vec2(16.0, 14.0),
        Align2::LEFT_TOP,
        "Skill, segment by segment",
    );
    let rect = Rect::from_min_max(card.min + vec2(48.0, 46.0), card.max - vec2(64.0, 20.0));
    let last_segment = log.segments.len().max(1) as f64;
    let plot = Plot {
        painter,
        rect,
        x: 0.0..=last_segment,
        y: 0.0..=1.0,
    };
    for level in [0.0, 0.5, 1.0] {
        plot.level(level);
    }
    let mut points: Vec<[f64; 2]> = vec![[0.0, log.first_skill]];
    points.extend(
        (1..)
            .zip(&log.segments)
            .map(|(number, segment)| [f64::from(number), segment.skill]),
    );
    plot.line(&points, 2.5, BLUE);
    for (point, segment) in points[1..].iter().zip(&log.segments) {
        if !segment.outcome.is_clean() {
            map::draw_crash(painter, plot.place(*point), 3.5);
        }
    }
    let after_line = plot.place([last_segment, log.skill()]) + vec2(10.0, 0.0);
    painter.text(
        after_line,
        Align2::LEFT_CENTER,
        format!("{:.2}", log.skill()),
        theme::display(18.0),
        BLUE,
    );
}
