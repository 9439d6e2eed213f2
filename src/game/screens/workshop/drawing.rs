//! What the workshop's tabs draw alike.

use bevy::math::DVec2;
use bevy_egui::egui::{self, Align, Color32, Layout, Painter, Pos2, Rect, RichText, Sense, Shape, Stroke, Ui, vec2};
use hairpin_generate::Method;

use super::specimen::Specimen;
use crate::game::ui::theme::{self, BLUE, MUTED, PAPER, YELLOW};

/// Between metres in the plan and points on the screen.
#[derive(Clone, Copy)]
pub(super) struct Lens {
    centre_m: DVec2,
    centre: Pos2,
    points_per_m: f64,
}

impl Lens {
    pub fn fitting(points_m: &[DVec2], rect: Rect) -> Self {
        let [low_m, high_m] =
            [DVec2::min, DVec2::max].map(|keep| points_m.iter().copied().reduce(keep).unwrap_or_default());
        let scales = DVec2::new(rect.width().into(), rect.height().into()) / (high_m - low_m).max(DVec2::ONE);
        Self { centre_m: low_m.midpoint(high_m), centre: rect.center(), points_per_m: scales.min_element().max(1e-6) }
    }

    pub fn place(self, point_m: DVec2) -> Pos2 {
        let offset = (point_m - self.centre_m) * self.points_per_m;
        self.centre + vec2(offset.x as f32, -offset.y as f32)
    }

    pub fn plan_m(self, point: Pos2) -> DVec2 {
        self.centre_m
            + DVec2::new((point.x - self.centre.x).into(), (self.centre.y - point.y).into()) / self.points_per_m
    }

    pub fn ring(self, painter: &Painter, points_m: &[DVec2], stroke: Stroke) {
        painter.add(Shape::closed_line(points_m.iter().map(|point_m| self.place(*point_m)).collect(), stroke));
    }
}

pub(super) fn road_colour(specimen: &Specimen) -> Color32 {
    if specimen.level.is_ok() { PAPER } else { YELLOW }
}

/// Across the panel, with a dot at the start line.
pub(super) fn map(ui: &mut Ui, specimen: &Specimen, height_pt: f32) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height_pt), Sense::hover());
    let lens = Lens::fitting(&specimen.outline_m, rect.shrink(8.0));
    lens.ring(ui.painter(), &specimen.outline_m, Stroke::new(3.5, road_colour(specimen)));
    if let Some(start_m) = specimen.outline_m.first().filter(|_| specimen.level.is_ok()) {
        ui.painter().circle_filled(lens.place(*start_m), 5.0, BLUE);
    }
}

pub(super) fn heading(ui: &mut Ui, words: &str) {
    ui.add_space(4.0);
    ui.label(RichText::new(words.to_uppercase()).font(theme::bold(12.0)).color(MUTED));
}

pub(super) fn advice(ui: &mut Ui, words: &str) {
    ui.label(RichText::new(words).font(theme::text(13.0)).color(MUTED));
}

pub(super) fn figure(ui: &mut Ui, name: &str, value: &str) {
    ui.horizontal(|ui| {
        advice(ui, name);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(RichText::new(value).font(theme::bold(13.0)))
        });
    });
}

/// True if it changed.
pub(super) fn choose<T: Copy + PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, &'static str)>,
) -> bool {
    let before = *value;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        options.into_iter().for_each(|(option, name)| _ = ui.selectable_value(value, option, name));
    });
    before != *value
}

pub(super) fn choose_method(ui: &mut Ui, method: &mut Method, among: &[Method]) -> bool {
    heading(ui, "Genome");
    choose(ui, method, among.iter().map(|method| (*method, method.name())))
}

pub(super) fn choose_seed(ui: &mut Ui, seed: &mut u64) -> bool {
    let before = *seed;
    ui.horizontal(|ui| {
        ui.label("Seed");
        ui.add(egui::DragValue::new(seed));
        *seed = seed.wrapping_add(ui.button("Next").clicked().into());
    });
    before != *seed
}
