//! One size of type for several texts, at which no word has to be broken.

use bevy_egui::egui::{Color32, FontId, Painter, Vec2};

/// No text is made smaller than this, even if it then does not fit.
const MIN_SIZE_PT: f32 = 9.0;
/// egui counts the space after a word when it wraps a line.
const WORD_MARGIN_PT: f32 = 5.0;

/// The largest font, up to this one, in which every text fits a box of this size with its words whole.
pub fn common_font(painter: &Painter, texts: &[&str], space_pt: Vec2, mut font: FontId) -> FontId {
    while font.size > MIN_SIZE_PT && !texts.iter().all(|text| fits(painter, text, space_pt, &font)) {
        font.size -= 1.0;
    }
    font
}

fn fits(painter: &Painter, text: &str, space_pt: Vec2, font: &FontId) -> bool {
    let width_pt = |word: &str| {
        painter
            .layout_no_wrap(word.into(), font.clone(), Color32::WHITE)
            .size()
            .x
    };
    let mut words = text.split_inclusive('-').flat_map(str::split_whitespace);
    let are_words_whole = words.all(|word| width_pt(word) + WORD_MARGIN_PT <= space_pt.x);
    are_words_whole && wrapped_height_pt(painter, text, space_pt.x, font) <= space_pt.y
}

pub fn wrapped_height_pt(painter: &Painter, text: &str, width_pt: f32, font: &FontId) -> f32 {
    painter
        .layout(text.into(), font.clone(), Color32::WHITE, width_pt)
        .size()
        .y
}
