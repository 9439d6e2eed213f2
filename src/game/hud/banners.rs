//! Words that come and go: the countdown, points as they are won, and the finish.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Color32, Painter, Pos2, pos2, vec2};
use hairpin_career::Award;

use super::card::MARGIN_PT;
use crate::game::race::{CurrentRace, RacePhase, RacePlan, Score};
use crate::game::schedule::{InitRaceResource, Step};
use crate::game::ui;
use crate::game::ui::theme::{self, BLUE, PAPER, YELLOW};

const AWARD_SHOWN_S: f64 = 1.6;
const GO_SHOWN_S: f64 = 0.7;
/// The land changes at once when a ribbon carries the car to its start, and a mist over this distance hides that.
const MIST_M: f64 = 9.0;

pub fn plugin(app: &mut App) {
    app.init_race_resource::<RecentAwards>()
        .add_systems(FixedUpdate, collect_awards.in_set(Step::Follow));
}

/// The awards that are still shown, each with the race time at which it was won.
#[derive(Resource, Default)]
pub struct RecentAwards(Vec<(f64, Award)>);

fn collect_awards(race: Res<CurrentRace>, score: Res<Score>, mut recent: ResMut<RecentAwards>) {
    let now_s = race.time_s();
    recent
        .0
        .retain(|(won_s, _)| (0.0..AWARD_SHOWN_S).contains(&(now_s - won_s)));
    recent.0.extend(score.awards.iter().map(|award| (now_s, *award)));
}

pub fn draw(
    mut contexts: EguiContexts,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    score: Res<Score>,
    recent: Res<RecentAwards>,
) -> Result {
    let painter = ui::painter(contexts.ctx_mut()?);
    let now_s = race.time_s();
    draw_mist(&painter, &race);
    if phase.has_just_rewound() {
        shout(&painter, "REWIND", 72.0, BLUE);
    } else if let Some(count) = phase.count() {
        shout(&painter, &count.to_string(), 130.0, PAPER);
    } else if plan.is_study() {
        return Ok(());
    } else if phase.is_over() {
        shout(
            &painter,
            if score.tally.clock_s.is_some() {
                "TIME UP"
            } else {
                "FINISH"
            },
            100.0,
            YELLOW,
        );
    } else if now_s < GO_SHOWN_S {
        let opacity = (3.0 * (1.0 - now_s / GO_SHOWN_S)).min(1.0) as f32;
        shout(&painter, "GO", 130.0, YELLOW.gamma_multiply(opacity));
    } else if plan.circuit.is_none()
        && let Some(points) = score.tally.open_drift_points()
    {
        let at = middle(&painter) + vec2(0.0, 56.0);
        theme::floating(
            &painter,
            at,
            Align2::CENTER_CENTER,
            &format!("DRIFT {points}"),
            theme::display(30.0),
            BLUE,
        );
    }
    draw_awards(&painter, &recent, now_s);
    Ok(())
}

fn middle(painter: &Painter) -> Pos2 {
    painter.ctx().content_rect().lerp_inside([0.5, 0.27])
}

fn shout(painter: &Painter, words: &str, size_pt: f32, colour: Color32) {
    theme::floating(
        painter,
        middle(painter),
        Align2::CENTER_CENTER,
        words,
        theme::display(size_pt),
        colour,
    );
}

fn draw_mist(painter: &Painter, race: &CurrentRace) {
    if race.road().wraps()
        && let Some(lap_m) = race.road().lap_m()
    {
        let car_m = race.distance_m();
        let from_line_m = (car_m - lap_m * (car_m / lap_m).round().max(1.0)).abs();
        let opacity = 0.6 * (1.0 - from_line_m / MIST_M).max(0.0) as f32;
        painter.rect_filled(painter.ctx().content_rect(), 0.0, PAPER.gamma_multiply(opacity));
    }
}

fn draw_awards(painter: &Painter, recent: &RecentAwards, now_s: f64) {
    let mut next = pos2(MARGIN_PT + 14.0, MARGIN_PT + 120.0);
    for (won_s, award) in recent.0.iter().rev() {
        let opacity = (4.0 * (1.0 - (now_s - won_s) / AWARD_SHOWN_S)).clamp(0.0, 1.0) as f32;
        let mut list = |words: &str, colour: Color32| {
            let colour = colour.gamma_multiply(opacity);
            next.y = theme::floating(painter, next, Align2::LEFT_TOP, words, theme::display(22.0), colour).bottom();
        };
        match award {
            Award::Checkpoint(bonus_s) => {
                shout(
                    painter,
                    &format!("+{bonus_s:.0} SECONDS"),
                    52.0,
                    YELLOW.gamma_multiply(opacity),
                );
            }
            Award::Segment(points) => list(&format!("+{points}"), PAPER),
            Award::Drift(points) => list(&format!("+{points} drift"), BLUE),
            Award::Multiplier(multiplier) => list(&format!("Clean streak ×{multiplier}"), YELLOW),
            Award::StreakLost => list("Streak lost", PAPER),
            _ => {}
        }
    }
}
