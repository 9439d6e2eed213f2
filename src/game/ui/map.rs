//! Roads from above.

use bevy::math::DVec2;
use bevy_egui::egui::{Align2, Color32, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, vec2};
use hairpin_track::{Road, plan_of};

use super::theme::{self, BLUE, INK, PAPER, YELLOW};
use crate::game::race::RaceLog;

/// More points than this add nothing that can be seen.
const MAX_OUTLINE_POINTS: usize = 1200;
const CIRCUIT_STEPS: u32 = 600;

/// Converts between metres on the ground and points on the screen, with north up.
#[derive(Clone, Copy)]
pub struct MapScale {
    centre_m: DVec2,
    centre: Pos2,
    points_per_m: f64,
}

impl MapScale {
    /// The largest scale at which all the points, with a margin round them, fit in the rectangle.
    pub fn fitting(points_m: &[DVec2], margin_m: f64, rect: Rect) -> Self {
        let low_m = points_m.iter().copied().reduce(DVec2::min).unwrap_or_default();
        let high_m = points_m.iter().copied().reduce(DVec2::max).unwrap_or_default();
        let size_m = (high_m - low_m + 2.0 * margin_m).max(DVec2::ONE);
        let scales = DVec2::new(rect.width().into(), rect.height().into()) / size_m;
        Self {
            centre_m: low_m.midpoint(high_m),
            centre: rect.center(),
            points_per_m: scales.min_element().max(1e-6),
        }
    }

    pub fn to_screen(self, point_m: DVec2) -> Pos2 {
        let offset = (point_m - self.centre_m) * self.points_per_m;
        self.centre + vec2(offset.x as f32, -offset.y as f32)
    }

    pub fn to_ground_m(self, point: Pos2) -> DVec2 {
        let offset = point - self.centre;
        self.centre_m + DVec2::new(offset.x.into(), (-offset.y).into()) / self.points_per_m
    }

    pub fn draw_line(self, painter: &Painter, points_m: &[DVec2], stroke: Stroke) {
        painter.line(self.all_to_screen(points_m), stroke);
    }

    pub fn draw_ring(self, painter: &Painter, points_m: &[DVec2], stroke: Stroke) {
        painter.add(Shape::closed_line(self.all_to_screen(points_m), stroke));
    }

    fn all_to_screen(self, points_m: &[DVec2]) -> Vec<Pos2> {
        points_m.iter().map(|point_m| self.to_screen(*point_m)).collect()
    }
}

/// Marks a crash with a cross, so that the mark does not rest on its colour.
pub fn draw_crash(painter: &Painter, at: Pos2, size_pt: f32) {
    for stroke in [Stroke::new(size_pt + 1.5, INK), Stroke::new(0.55 * size_pt, YELLOW)] {
        painter.line_segment([at - vec2(size_pt, size_pt), at + vec2(size_pt, size_pt)], stroke);
        painter.line_segment([at - vec2(size_pt, -size_pt), at + vec2(size_pt, -size_pt)], stroke);
    }
}

/// Draws the whole of an endless race, turned so that it runs from left to right.
pub fn draw_race(painter: &Painter, rect: Rect, log: &RaceLog) {
    let Some(first_m) = log.outline_m.first() else { return };
    let last_m = log.outline_m.last().unwrap_or(first_m);
    let along = (*last_m - *first_m).normalize_or(DVec2::X);
    let turned = |point_m: &DVec2| DVec2::new(along.dot(*point_m), along.perp_dot(*point_m));
    let thinned = log
        .outline_m
        .iter()
        .step_by(log.outline_m.len().div_ceil(MAX_OUTLINE_POINTS))
        .chain([last_m]);
    let points_m: Vec<DVec2> = thinned.map(turned).collect();
    let scale = MapScale::fitting(&points_m, 20.0, rect);
    scale.draw_line(painter, &points_m, Stroke::new(3.5, PAPER));
    for crash_m in &log.crashes_m {
        draw_crash(painter, scale.to_screen(turned(crash_m)), 4.5);
    }

    let mark = |at: Pos2, name: &str| {
        painter.circle(at, 5.5, BLUE, Stroke::new(2.0, INK));
        theme::caption(painter, at + vec2(0.0, 10.0), Align2::CENTER_TOP, name);
    };
    let start = scale.to_screen(turned(first_m));
    let end = scale.to_screen(turned(last_m));
    mark(start, "Start");
    // After a very short drive the two captions would overprint.
    if start.distance(end) >= 40.0 {
        mark(end, "End");
    }
}

/// Writes a map card's heading, and at its right the number of crashes.
pub fn draw_legend(painter: &Painter, card: Rect, heading: &str, crashes: usize) {
    theme::caption(painter, card.min + vec2(16.0, 14.0), Align2::LEFT_TOP, heading);
    let words = if crashes == 1 {
        "1 crash".into()
    } else {
        format!("{crashes} crashes")
    };
    let at = card.right_top() + vec2(-16.0, 21.0);
    let written = painter.text(at, Align2::RIGHT_CENTER, words, theme::text(14.0), PAPER);
    draw_crash(painter, written.left_center() - vec2(14.0, 0.0), 4.5);
}

/// Draws a lap with its obstacles, start line and direction. `colour` gives the road's colour at a distance along it.
pub fn draw_circuit(painter: &Painter, rect: Rect, road: &Road, colour: &dyn Fn(f64) -> Color32) -> MapScale {
    let distance_m = |step: u32| road.last().end_m() * f64::from(step) / f64::from(CIRCUIT_STEPS + 1);
    let mut points_m: Vec<DVec2> = (0..=CIRCUIT_STEPS)
        .map(|step| plan_of(road.frame(distance_m(step)).centre_m))
        .collect();
    let is_closed = !road.wraps();
    if is_closed {
        points_m.push(points_m[0]);
    }
    let scale = MapScale::fitting(&points_m, 1.0, rect);
    for (step, pair_m) in (0..).zip(points_m.windows(2)) {
        let ends = [scale.to_screen(pair_m[0]), scale.to_screen(pair_m[1])];
        let colour = colour(distance_m(step));
        painter.line_segment(ends, Stroke::new(5.0, colour));
        painter.circle_filled(ends[0], 2.5, colour);
    }
    for block in road.blocks() {
        let at = scale.to_screen(plan_of(road.frame(block.distance_m).centre_m));
        painter.rect(
            Rect::from_center_size(at, vec2(7.0, 7.0)),
            0.0,
            YELLOW,
            Stroke::new(1.5, INK),
            StrokeKind::Outside,
        );
    }
    let start = scale.to_screen(DVec2::ZERO);
    painter.line_segment([start - vec2(0.0, 9.0), start + vec2(0.0, 9.0)], Stroke::new(4.0, BLUE));
    painter.arrow(start + vec2(-12.0, 18.0), vec2(26.0, 0.0), Stroke::new(2.0, BLUE));
    scale
}
