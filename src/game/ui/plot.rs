//! The window's one kind of plot: values placed in a rectangle, with lines, levels and names for the axes.

use std::ops::RangeInclusive;

use bevy_egui::egui::epaint::TextShape;
use bevy_egui::egui::{Align2, Color32, Painter, Pos2, Rect, Stroke, vec2};

use super::theme::{self, FAINT, MUTED};

/// A rectangle on the screen, and the values that its sides stand for.
pub struct Plot<'a> {
    pub painter: &'a Painter,
    pub rect: Rect,
    /// The values from left to right.
    pub x: RangeInclusive<f64>,
    /// The values from bottom to top.
    pub y: RangeInclusive<f64>,
}

/// The smallest range that holds all the values. It is empty if there are none.
pub fn range_of(values: impl IntoIterator<Item = f64>) -> RangeInclusive<f64> {
    let widen = |range: RangeInclusive<f64>, value: f64| range.start().min(value)..=range.end().max(value);
    values.into_iter().fold(f64::INFINITY..=f64::NEG_INFINITY, widen)
}

/// How far a value is through a range, from 0 to 1. In a range of one value it is 0.
pub fn share_of(value: f64, range: &RangeInclusive<f64>) -> f32 {
    ((value - range.start()) / (range.end() - range.start()).max(1e-9)) as f32
}

impl Plot<'_> {
    pub fn place(&self, [x, y]: [f64; 2]) -> Pos2 {
        self.rect
            .lerp_inside([share_of(x, &self.x), 1.0 - share_of(y, &self.y)])
    }

    pub fn line(&self, points: &[[f64; 2]], width_pt: f32, colour: Color32) {
        self.painter.line(
            points.iter().map(|point| self.place(*point)).collect(),
            Stroke::new(width_pt, colour),
        );
    }

    /// Draws a faint line across the plot at a value of y, with the value at its left.
    pub fn level(&self, y: f64) {
        let left = self.place([*self.x.start(), y]);
        self.painter.hline(self.rect.x_range(), left.y, Stroke::new(1.0, FAINT));
        self.painter.text(
            left - vec2(8.0, 0.0),
            Align2::RIGHT_CENTER,
            format!("{y:.1}"),
            theme::text(12.0),
            MUTED,
        );
    }

    /// Writes the names of the axes under the plot and up its left side.
    pub fn name_axes(&self, [x_name, y_name]: &[String; 2]) {
        let under = self.rect.center_bottom() + vec2(0.0, 18.0);
        self.painter.text(
            under,
            Align2::CENTER_CENTER,
            format!("{x_name} →"),
            theme::text(14.0),
            MUTED,
        );
        let upright = self
            .painter
            .layout_no_wrap(format!("{y_name} →"), theme::text(14.0), MUTED);
        let foot = self.rect.left_center() + vec2(-27.0, 0.5 * upright.size().x);
        self.painter
            .add(TextShape::new(foot, upright, MUTED).with_angle(-std::f32::consts::FRAC_PI_2));
    }
}
