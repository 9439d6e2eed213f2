//! The widgets that the workshop's tabs share.

use bevy_egui::egui::{self, Align, Button, Color32, Layout, RichText, Sense, Stroke, Ui, vec2};
use hairpin_generate::{Genome, Method};

use super::circuit::WorkshopCircuit;
use crate::game::ui::map::MapScale;
use crate::game::ui::theme::{self, BLUE, MUTED, PAPER, YELLOW};

const FIGURE_PT: f32 = 16.0;
/// The genomes that can be searched and crossed.
pub(super) const CROSSABLE_METHODS: [Method; 3] = [Method::Voronoi, Method::Hull, Method::Polar];

pub(super) fn road_colour(circuit: &WorkshopCircuit) -> Color32 {
    if circuit.level.is_ok() { PAPER } else { YELLOW }
}

/// Draws a circuit across the panel, with a dot at its start line.
pub(super) fn map(ui: &mut Ui, circuit: &WorkshopCircuit, height_pt: f32) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height_pt), Sense::hover());
    let scale = MapScale::fitting(&circuit.outline_m, 0.0, rect.shrink(8.0));
    scale.draw_ring(ui.painter(), &circuit.outline_m, Stroke::new(3.5, road_colour(circuit)));
    if circuit.level.is_ok()
        && let Some(start_m) = circuit.outline_m.first()
    {
        ui.painter().circle_filled(scale.to_screen(*start_m), 5.0, BLUE);
    }
}

/// Says whether a circuit is valid, and lists its measurements.
pub(super) fn describe(ui: &mut Ui, circuit: &WorkshopCircuit) {
    heading(ui, if circuit.level.is_ok() { "Valid" } else { "Not valid" });
    if let Err(cause) = &circuit.level {
        ui.label(RichText::new(cause).color(YELLOW));
    }
    for (name, value) in &circuit.figures {
        figure(ui, name, value);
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
    let size = vec2(ui.available_width(), FIGURE_PT);
    ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
        advice(ui, name);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(RichText::new(value).font(theme::bold(13.0)))
        });
    });
}

/// Adds a button that needs a genome and is greyed out without one. Gives the genome if it was clicked.
pub(super) fn genome_button(ui: &mut Ui, label: &str, genome: Option<&Genome>) -> Option<Genome> {
    let is_clicked = ui.add_enabled(genome.is_some(), Button::new(label)).clicked();
    if is_clicked { genome.cloned() } else { None }
}

/// Adds a row of named options, and gives whether the value changed.
pub(super) fn choose<T: Copy + PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, &'static str)>,
) -> bool {
    let before = *value;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for (option, name) in options {
            ui.selectable_value(value, option, name);
        }
    });
    before != *value
}

/// Adds a choice of genome, and gives whether it changed.
pub(super) fn choose_method(ui: &mut Ui, method: &mut Method, among: &[Method]) -> bool {
    heading(ui, "Genome");
    choose(ui, method, among.iter().map(|method| (*method, method.name())))
}

/// Adds a field for a seed, and gives whether it changed.
pub(super) fn choose_seed(ui: &mut Ui, seed: &mut u64) -> bool {
    let before = *seed;
    ui.horizontal(|ui| {
        ui.label("Seed");
        ui.add(egui::DragValue::new(seed));
        if ui.button("Next").clicked() {
            *seed = seed.wrapping_add(1);
        }
    });
    before != *seed
}
