//! How medals look. Each has its initial on it, so none is told by its colour alone.

use bevy_egui::egui::{Align2, Color32, Painter, Pos2, Rect, Stroke, vec2};
use hairpin_career::{Medal, Medals};

use super::format;
use super::theme::{self, INK, MUTED, PAPER};

/// The colour of a friend's ghost, and of their name beside its time.
pub const FRIEND_SRGB: u32 = 0xff7ac8;

/// The colour of a medal and of its ghost, written `0xRRGGBB`.
pub fn medal_srgb(medal: Medal) -> u32 {
    match medal {
        Medal::Bronze => 0xe08e4e,
        Medal::Silver => 0xdfe5ee,
        Medal::Gold => 0xffd23f,
        Medal::Author => 0x4fe0b0,
    }
}

pub fn colour_of(srgb: u32) -> Color32 {
    let [_, red, green, blue] = srgb.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

/// Draws a medal that has been won.
pub fn draw(painter: &Painter, centre: Pos2, radius_pt: f32, medal: Medal) {
    painter.circle(centre, radius_pt, colour_of(medal_srgb(medal)), Stroke::new(1.5, INK));
    draw_initial(painter, centre, radius_pt, medal, Color32::BLACK);
}

/// Draws the outline of a medal that is still to be won.
pub fn draw_unwon(painter: &Painter, centre: Pos2, radius_pt: f32, medal: Medal) {
    let colour = colour_of(medal_srgb(medal));
    painter.circle_stroke(centre, radius_pt - 1.0, Stroke::new(1.5, colour));
    draw_initial(painter, centre, radius_pt, medal, colour);
}

fn draw_initial(painter: &Painter, centre: Pos2, radius_pt: f32, medal: Medal, colour: Color32) {
    painter.text(
        centre,
        Align2::CENTER_CENTER,
        &medal.name()[..1],
        theme::bold(1.15 * radius_pt),
        colour,
    );
}

/// Draws the four medals side by side, each with its time once the times are known.
pub fn draw_row(painter: &Painter, row: Rect, medals: Option<Medals>, best_lap_s: Option<f64>) {
    let won = medals
        .zip(best_lap_s)
        .and_then(|(medals, lap_s)| medals.earned_by(lap_s));
    let pitch_pt = row.width() / Medal::ALL.len() as f32;
    for (column, medal) in (0u8..).zip(Medal::ALL) {
        let centre = row.left_center() + vec2(f32::from(column) * pitch_pt + 14.0, 0.0);
        let is_won = Some(medal) <= won;
        if is_won {
            draw(painter, centre, 14.0, medal);
        } else {
            draw_unwon(painter, centre, 14.0, medal);
        }
        theme::caption(painter, centre + vec2(21.0, -2.0), Align2::LEFT_BOTTOM, medal.name());
        let time = medals.map_or("…".into(), |medals| format::lap_time(medals.time_s(medal)));
        painter.text(
            centre + vec2(21.0, -2.0),
            Align2::LEFT_TOP,
            time,
            theme::bold(16.0),
            if is_won { PAPER } else { MUTED },
        );
    }
}
