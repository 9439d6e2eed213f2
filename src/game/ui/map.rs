//! The road from above.

use bevy::math::DVec2;
use bevy_egui::egui::{Align2, Painter, Pos2, Rect, Stroke, vec2};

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
    for (end_m, name) in [(first_m, "Start"), (last_m, "End")] {
        let at = place(turned(end_m));
        painter.circle(at, 5.5, BLUE, Stroke::new(2.0, INK));
        theme::caption(painter, at + vec2(0.0, 10.0), Align2::CENTER_TOP, name);
    }
}
