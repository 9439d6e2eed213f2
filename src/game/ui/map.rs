//! The road from above.

use bevy::math::DVec2;
use bevy_egui::egui::{Align2, Color32, Painter, Pos2, Rect, Stroke, StrokeKind, vec2};
use hairpin_track::{Road, plan_of};

use super::theme::{self, BLUE, INK, PAPER, YELLOW};
use crate::game::session::Log;

/// More points than this add nothing that can be seen.
const MOST_POINTS: usize = 1200;

/// A crash is a cross, so that it does not rest on its colour.
pub fn cross(painter: &Painter, at: Pos2, size_pt: f32) {
    for stroke in [Stroke::new(size_pt + 1.5, INK), Stroke::new(0.55 * size_pt, YELLOW)] {
        painter.line_segment([at - vec2(size_pt, size_pt), at + vec2(size_pt, size_pt)], stroke);
        painter.line_segment([at - vec2(size_pt, -size_pt), at + vec2(size_pt, -size_pt)], stroke);
    }
}

/// The whole race, turned so that it runs from left to right.
pub fn draw_race(painter: &Painter, rect: Rect, log: &Log) {
    let (Some(first_m), Some(last_m)) = (log.trace_m.first(), log.trace_m.last()) else { return };
    let along = (*last_m - *first_m).normalize_or(DVec2::X);
    let turned = |point_m: &DVec2| Pos2::new(along.dot(*point_m) as f32, -along.perp_dot(*point_m) as f32);
    let thinned = log.trace_m.iter().step_by(log.trace_m.len().div_ceil(MOST_POINTS)).chain([last_m]);
    let points: Vec<Pos2> = thinned.map(turned).collect();
    let bounds = Rect::from_points(&points).expand(20.0);
    let scale = (rect.size() / bounds.size()).min_elem();
    let place = |point: Pos2| rect.center() + (point - bounds.center()) * scale;
    painter.line(points.into_iter().map(place).collect(), Stroke::new(3.5, PAPER));
    for crash_m in &log.crashes_m {
        cross(painter, place(turned(crash_m)), 4.5);
    }
    let ends = [(place(turned(first_m)), "Start"), (place(turned(last_m)), "End")];
    // After a very short drive the two captions would overprint.
    let shown = if ends[0].0.distance(ends[1].0) < 40.0 { 1 } else { 2 };
    for &(at, name) in &ends[..shown] {
        painter.circle(at, 5.5, BLUE, Stroke::new(2.0, INK));
        theme::caption(painter, at + vec2(0.0, 10.0), Align2::CENTER_TOP, name);
    }
}

/// A card's heading, and at its right the number of crashes.
pub fn legend(painter: &Painter, card: Rect, heading: &str, crashes: usize) {
    theme::caption(painter, card.min + vec2(16.0, 14.0), Align2::LEFT_TOP, heading);
    let words = if crashes == 1 { "1 crash".into() } else { format!("{crashes} crashes") };
    let drawn =
        painter.text(card.right_top() + vec2(-16.0, 21.0), Align2::RIGHT_CENTER, words, theme::text(14.0), PAPER);
    cross(painter, drawn.left_center() - vec2(14.0, 0.0), 4.5);
}

/// A lap, coloured by distance, with its obstacles, start line and direction. Gives the way to place a point on it.
pub fn draw_circuit(
    painter: &Painter,
    rect: Rect,
    road: &Road,
    colour: &dyn Fn(f64) -> Color32,
) -> impl Fn(DVec2) -> Pos2 + use<> {
    const STEPS: u32 = 600;
    let flipped = |point_m: DVec2| Pos2::new(point_m.x as f32, -point_m.y as f32);
    let distance_m = |step: u32| road.last().end_m() * f64::from(step) / f64::from(STEPS + 1);
    let points_m: Vec<DVec2> = (0..=STEPS).map(|step| plan_of(road.frame(distance_m(step)).centre_m)).collect();
    let bounds = Rect::from_points(&points_m.iter().copied().map(flipped).collect::<Vec<Pos2>>()).expand(1.0);
    let place = move |point_m: DVec2| {
        rect.center() + (flipped(point_m) - bounds.center()) * (rect.size() / bounds.size()).min_elem()
    };
    for (step, (from_m, to_m)) in
        (0..).zip(points_m.iter().zip(points_m[1..].iter().chain(points_m.first().filter(|_| !road.wraps()))))
    {
        let (ends, colour) = ([place(*from_m), place(*to_m)], colour(distance_m(step)));
        painter.line_segment(ends, Stroke::new(5.0, colour));
        painter.circle_filled(ends[0], 2.5, colour);
    }
    for block in road.blocks() {
        let at = place(plan_of(road.frame(block.distance_m).centre_m));
        painter.rect(
            Rect::from_center_size(at, vec2(7.0, 7.0)),
            0.0,
            YELLOW,
            Stroke::new(1.5, INK),
            StrokeKind::Outside,
        );
    }
    let start = place(DVec2::ZERO);
    painter.line_segment([start - vec2(0.0, 9.0), start + vec2(0.0, 9.0)], Stroke::new(4.0, BLUE));
    painter.arrow(start + vec2(-12.0, 18.0), vec2(26.0, 0.0), Stroke::new(2.0, BLUE));
    place
}
