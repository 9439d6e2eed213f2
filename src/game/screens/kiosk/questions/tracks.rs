//! Tracks' maps, to remind a participant of one or to choose among them.

use bevy::math::DVec2;
use bevy_egui::egui::{Color32, Painter, Rect, Stroke, vec2};
use hairpin_study::{Recalled, Words};

use crate::game::screens::kiosk::layout::PageLayout;
use crate::game::ui::button_grid::Buttons;
use crate::game::ui::map::MapScale;
use crate::game::ui::theme::{self, INK, YELLOW};

/// Draws a button for each track, and after them one for neither if that is allowed. Gives the one that was pressed.
pub fn choose(
    layout: &mut PageLayout,
    tracks: &[Recalled],
    allows_neither: bool,
    marked: &[usize],
    words: &Words,
) -> Option<usize> {
    let area = layout.take(layout.body.height() - if allows_neither { 60.0 } else { 0.0 });
    let columns = if tracks.len() <= 6 { 2 } else { 3 };
    let buttons = Buttons {
        area,
        count: tracks.len(),
        columns,
        marked,
    };
    let pressed = layout.grid.add(buttons, |painter, index, rect, colour| {
        draw(painter, rect, &tracks[index], words, colour)
    });
    if allows_neither {
        let strip = layout.body.shrink2(vec2(0.36 * layout.body.width(), 0.0));
        let own_mark: &[usize] = if marked.contains(&tracks.len()) { &[0] } else { &[] };
        if layout
            .grid
            .add_labelled(strip, &[&words.neither], 1, own_mark)
            .is_some()
        {
            return Some(tracks.len());
        }
    }
    pressed
}

/// Draws a track's map. One that was driven has its number above it, and a dot at its start.
pub fn draw(painter: &Painter, mut rect: Rect, track: &Recalled, words: &Words, colour: Color32) {
    if let Some(name) = name_of(track, words) {
        let (top, rest) = rect.split_top_bottom_at_y(rect.top() + 36.0);
        theme::fitted(painter, top, &name, theme::display(26.0), colour);
        rect = rest;
    }
    draw_map(painter, rect.shrink(12.0), track, colour);
}

/// Draws a track's number with its map beside it, where there is little height.
pub fn draw_in_line(painter: &Painter, rect: Rect, track: &Recalled, words: &Words, colour: Color32) {
    let (left, right) = rect.split_left_right_at_fraction(0.5);
    let name = name_of(track, words).unwrap_or_default();
    theme::fitted(painter, left, &name, theme::display(24.0), colour);
    draw_map(painter, right.shrink(8.0), track, colour);
}

fn name_of(track: &Recalled, words: &Words) -> Option<String> {
    Some(format!("{} {}", words.track, track.number?))
}

fn draw_map(painter: &Painter, rect: Rect, track: &Recalled, colour: Color32) {
    let outline_m: Vec<DVec2> = track
        .outline_m
        .iter()
        .map(|[x, y]| DVec2::new((*x).into(), (*y).into()))
        .collect();
    let scale = MapScale::fitting(&outline_m, 1.0, rect);
    scale.draw_line(painter, &outline_m, Stroke::new(3.5, colour));
    if track.number.is_some()
        && let Some(start_m) = outline_m.first()
    {
        painter.circle(scale.to_screen(*start_m), 6.0, YELLOW, Stroke::new(2.0, INK));
    }
}
