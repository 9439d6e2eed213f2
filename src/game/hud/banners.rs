//! Words that come and go: the countdown, points as they are won, and the finish.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Color32, pos2, vec2};
use hairpin_career::Award;

use super::MARGIN_PT;
use crate::game::session::{Began, Session};
use crate::game::ui;
use crate::game::ui::theme::{self, BLUE, PAPER, YELLOW};
use crate::game::{Draw, Tick};

const SHOWN_S: f64 = 1.6;
const GO_S: f64 = 0.7;
/// The land changes at once when a ribbon carries the car to its start, and a mist over this distance hides that.
const MIST_M: f64 = 9.0;

pub fn plugin(app: &mut App) {
    let forget = |mut recent: ResMut<Recent>| recent.0.clear();
    app.init_resource::<Recent>()
        .add_systems(FixedUpdate, collect.in_set(Tick::Follow))
        .add_systems(Update, forget.run_if(on_message::<Began>).in_set(Draw::Build));
}

/// Awards, each with the race time at which it was won.
#[derive(Resource, Default)]
pub struct Recent(Vec<(f64, Award)>);

fn collect(session: Res<Session>, mut recent: ResMut<Recent>) {
    let now_s = session.race.time_s();
    recent.0.retain(|(won_s, _)| now_s - won_s < SHOWN_S);
    recent.0.extend(session.awards.iter().map(|award| (now_s, *award)));
}

pub fn draw(mut contexts: EguiContexts, session: Res<Session>, recent: Res<Recent>) -> Result {
    let context = contexts.ctx_mut()?;
    let (painter, screen) = (ui::painter(context), context.content_rect());
    let middle = screen.lerp_inside([0.5, 0.27]);
    let shout = |words: &str, size_pt: f32, colour: Color32| {
        theme::floating(&painter, middle, Align2::CENTER_CENTER, words, theme::display(size_pt), colour);
    };
    let (now_s, road) = (session.race.time_s(), session.race.road());
    if let Some(lap_m) = road.lap_m().filter(|_| road.wraps()) {
        let car_m = session.race.car().place.frame.distance_m;
        let from_line_m = (car_m - lap_m * (car_m / lap_m).round().max(1.0)).abs();
        painter.rect_filled(screen, 0.0, PAPER.gamma_multiply(0.6 * (1.0 - from_line_m / MIST_M).max(0.0) as f32));
    }
    if let Some(count) = session.count() {
        shout(&count.to_string(), 130.0, PAPER);
    } else if session.plan.is_blind() {
        return Ok(());
    } else if session.over_s.is_some() {
        shout(if session.tally.clock_s.is_some() { "TIME UP" } else { "FINISH" }, 100.0, YELLOW);
    } else if now_s < GO_S {
        shout("GO", 130.0, YELLOW.gamma_multiply((3.0 * (1.0 - now_s / GO_S)).min(1.0) as f32));
    } else if let Some(points) = session.tally.open_drift_points().filter(|_| session.lapping.is_none()) {
        theme::floating(
            &painter,
            middle + vec2(0.0, 56.0),
            Align2::CENTER_CENTER,
            &format!("DRIFT {points}"),
            theme::display(30.0),
            BLUE,
        );
    }

    let mut next = pos2(MARGIN_PT + 14.0, MARGIN_PT + 86.0);
    for (won_s, award) in recent.0.iter().rev() {
        let opacity = (4.0 * (1.0 - (now_s - won_s) / SHOWN_S)).clamp(0.0, 1.0) as f32;
        let (words, colour) = match award {
            Award::Checkpoint(bonus_s) => {
                shout(&format!("+{bonus_s:.0} SECONDS"), 52.0, YELLOW.gamma_multiply(opacity));
                continue;
            }
            Award::Segment(points) => (format!("+{points}"), PAPER),
            Award::Drift(points) => (format!("+{points} drift"), BLUE),
            Award::Multiplier(multiplier) => (format!("Clean streak ×{multiplier}"), YELLOW),
            Award::StreakLost => ("Streak lost".into(), PAPER),
            _ => continue,
        };
        next.y = theme::floating(
            &painter,
            next,
            Align2::LEFT_TOP,
            &words,
            theme::display(22.0),
            colour.gamma_multiply(opacity),
        )
        .bottom();
    }
    Ok(())
}
