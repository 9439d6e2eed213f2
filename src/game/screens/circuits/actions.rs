//! The buttons over a circuit's card in a browser, where there is no folder to copy a file from or delete it in.

use bevy_egui::egui::{Painter, Rect, vec2};
use hairpin_store::{delete, is_file};

use super::{CircuitList, RaceOptions};
use crate::game::link;
use crate::game::notices::Notices;
use crate::game::platform::storage::Storage;
use crate::game::screens::browser_rows::share;
use crate::game::ui::{self, fingers};

const HEIGHT_PT: f32 = 40.0;
const GAP_PT: f32 = 8.0;
const COLUMNS: f32 = 4.0;

/// Draws the buttons at the top of the space, and gives the rest of it.
pub fn draw(
    painter: &Painter,
    space: Rect,
    list: &mut CircuitList,
    options: &mut RaceOptions,
    storage: &Storage,
    notices: &mut Notices,
) -> Rect {
    let height_pt = fingers::size_pt(painter.ctx()).unwrap_or(0.0).max(HEIGHT_PT);
    let pitch_pt = (space.width() + GAP_PT) / COLUMNS;
    let is_pressed = |column: f32, label: &str| {
        let corner = space.min + vec2(column * pitch_pt, 0.0);
        let rect = Rect::from_min_size(corner, vec2(pitch_pt - GAP_PT, height_pt));
        ui::button(painter, rect, label, column == 0.0)
    };
    let entry = &list.entries[list.shown];
    if !matches!(&entry.preview, Some(Ok(preview)) if preview.fault.is_none())
        && entry.is_import()
        && is_pressed(0.0, "Options")
    {
        options.chosen = Some(list.shown);
    }
    if let Some(Ok(preview)) = &entry.preview {
        if preview.fault.is_none() && is_pressed(0.0, "Race") {
            options.chosen = Some(list.shown);
        }
        if preview.fault.is_none() && is_pressed(1.0, "Copy link") {
            let race = options.race(preview.level.clone(), &entry.path, list.options(), None);
            share(link::of_circuit(&race.level, race.laps, race.rivals));
        }
        if is_pressed(2.0, "Download") {
            notices.tell_outcome(storage.export_circuit(&preview.level, "json"));
        }
    }
    options.doomed = options.doomed.filter(|index| *index == list.shown);
    let label = if options.doomed.is_some() {
        "Really delete"
    } else {
        "Delete"
    };
    if is_file(&entry.path) && is_pressed(3.0, label) {
        if options.doomed.take().is_some() {
            notices.tell_error(delete(&entry.path));
            list.show_after_refresh(None);
        } else {
            options.doomed = Some(list.shown);
        }
    }
    space.with_min_y(space.top() + height_pt + GAP_PT)
}
