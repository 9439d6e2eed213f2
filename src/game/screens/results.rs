use bevy::prelude::*;
use bevy_egui::egui::{Align2, Painter, Pos2, Rect, Stroke, pos2, vec2};

use super::{CHOOSE_HINT, LEFT_PT, Page};
use crate::game::session::{Lineup, Log, Request, Session};
use crate::game::settings::{Preferences, Units};
use crate::game::ui::map;
use crate::game::ui::theme::{self, BLUE, FAINT, INK, MUTED, ROUNDING, SLATE, YELLOW};

const WIDTH_PT: f32 = 380.0;

pub(super) fn draw(
    mut page: Page,
    session: Res<Session>,
    lineup: Res<Lineup>,
    preferences: Res<Preferences>,
) -> Result {
    let (painter, screen) = page.open(WIDTH_PT, session.plan.mode.name())?;
    draw_score(&painter, &session, preferences.units);
    let mut request = page.is_back().then_some(Request::Menu);
    page.menu(&painter, 356.0, WIDTH_PT, |menu| {
        if !lineup.is_seed_chosen {
            request = menu.button("New road", "").then_some(Request::NewRoad).or(request.take());
        }
        request = menu
            .button("Race again", &format!("seed {}", session.plan.setup.seed))
            .then_some(Request::Restart)
            .or(request.take());
        request = menu.button("Main menu", "").then_some(Request::Menu).or(request.take());
    });
    page.hints(&painter, &[CHOOSE_HINT, ("Esc", "B", "Main menu")]);
    page.requests.write_batch(request);

    let right = screen.shrink(36.0).with_min_x((LEFT_PT + WIDTH_PT + 90.0).max(screen.right() - 800.0));
    let map_card = right.with_max_y(right.top() + (0.42 * right.height()).min(300.0));
    let skill_card = right.with_min_y(map_card.bottom() + 12.0).with_max_y(map_card.bottom() + 172.0);
    for card in [map_card, skill_card] {
        painter.rect_filled(card, ROUNDING, SLATE);
    }
    theme::caption(&painter, skill_card.min + vec2(16.0, 14.0), Align2::LEFT_TOP, "Skill, segment by segment");
    map::legend(&painter, map_card, "The road", session.log.crashes_m.len());
    map::draw_race(&painter, map_card.shrink(30.0).with_min_y(map_card.top() + 42.0), &session.log);
    draw_skill(
        &painter,
        Rect::from_min_max(skill_card.min + vec2(48.0, 46.0), skill_card.max - vec2(64.0, 20.0)),
        &session.log,
    );
    Ok(())
}

fn draw_score(painter: &Painter, session: &Session, units: Units) {
    let (tally, left_pt) = (&session.tally, LEFT_PT + 20.0);
    let score = painter.text(
        pos2(left_pt - 2.0, 88.0),
        Align2::LEFT_TOP,
        theme::grouped(tally.score()),
        theme::display(64.0),
        YELLOW,
    );
    if let Some(place) = session.record {
        let badge = Rect::from_center_size(score.right_center() + vec2(78.0, 0.0), vec2(124.0, 28.0));
        theme::slanted(painter, badge, BLUE);
        let words = if place == 1 { "NEW RECORD".into() } else { format!("YOUR No. {place}") };
        painter.text(badge.center(), Align2::CENTER_CENTER, words, theme::display(15.0), INK);
    }
    let rows: [(String, String, f32); _] = [
        ("Pace and difficulty".into(), theme::grouped(tally.road_points), 0.0),
        (format!("Clean streaks (best {})", tally.best_streak), theme::grouped(tally.streak_points), 0.0),
        ("Drifts".into(), theme::grouped(tally.drift_points), 0.0),
        ("Time".into(), theme::clock(tally.time_s), 14.0),
        ("Distance".into(), units.distance(tally.distance_m()), 14.0),
        ("Clean segments".into(), format!("{} of {}", tally.clean_segments, tally.segments), 14.0),
    ];
    for (index, (name, value, drop_pt)) in rows.into_iter().enumerate() {
        let at = pos2(left_pt, 186.0 + 25.0 * index as f32 + drop_pt);
        theme::figure_row(painter, at, WIDTH_PT - 40.0, &name, &value);
    }
}

fn draw_skill(painter: &Painter, plot: Rect, log: &Log) {
    for level in [0.0, 0.5, 1.0] {
        let ends = [0.0, 1.0].map(|across| plot.lerp_inside([across, 1.0 - level]));
        painter.line_segment(ends, Stroke::new(1.0, FAINT));
        painter.text(ends[0] - vec2(8.0, 0.0), Align2::RIGHT_CENTER, format!("{level:.1}"), theme::text(12.0), MUTED);
    }
    let at = |count: usize, skill: f64| {
        plot.lerp_inside([count as f32 / log.finished.len().max(1) as f32, 1.0 - skill as f32])
    };
    let later = (1..).zip(&log.finished).map(|(count, finished)| at(count, finished.skill));
    let points: Vec<Pos2> = [at(0, log.first_skill)].into_iter().chain(later).collect();
    painter.line(points.clone(), Stroke::new(2.5, BLUE));
    for (point, _) in points[1..].iter().zip(&log.finished).filter(|(_, finished)| !finished.outcome.is_clean()) {
        map::cross(painter, *point, 3.5);
    }
    let end = plot.lerp_inside([1.0, 1.0 - log.skill() as f32]);
    painter.text(end + vec2(10.0, 0.0), Align2::LEFT_CENTER, format!("{:.2}", log.skill()), theme::display(18.0), BLUE);
}
