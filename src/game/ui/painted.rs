//! Reads back the words that a frame has painted.

use bevy_egui::EguiFullOutput;
use bevy_egui::egui::{Color32, Pos2, Shape};

use super::theme::INK;

#[derive(Clone)]
pub struct PaintedText {
    pub words: String,
    /// The words as they were wrapped.
    pub lines: Vec<String>,
    pub centre: Pos2,
    pub size_pt: f32,
    /// Whether its centre is not scrolled out of sight.
    pub is_in_view: bool,
    colour: Color32,
}

impl PaintedText {
    /// The focused row of a menu is the one that is written dark, on a bright bar.
    pub fn has_focus(&self) -> bool {
        self.colour == INK
    }
}

/// The texts of a frame, from back to front.
pub fn painted_texts(output: &EguiFullOutput) -> impl Iterator<Item = PaintedText> {
    let shapes = output.0.iter().flat_map(|output| &output.shapes);
    shapes.filter_map(|clipped| {
        let Shape::Text(text) = &clipped.shape else { return None };
        let first_section = text.galley.job.sections.first();
        let centre = text.pos + text.galley.rect.center().to_vec2();
        Some(PaintedText {
            words: text.galley.text().into(),
            lines: text.galley.rows.iter().map(|row| row.text()).collect(),
            centre,
            size_pt: first_section.map_or(0.0, |section| section.format.font_id.size),
            is_in_view: clipped.clip_rect.contains(centre),
            colour: text.fallback_color,
        })
    })
}
