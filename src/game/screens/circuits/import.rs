//! Shows how a file of another program's was read, and lets the player have it read otherwise before they race.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Painter, Rect, Shape, Stroke, pos2, vec2};
use hairpin_layout::{Axes, ImportOptions, Pick};
use hairpin_levels::Level;

use super::list::Entry;
use super::{CircuitList, RaceOptions};
use crate::game::notices::Notices;
use crate::game::platform::storage::Storage;
use crate::game::race::{Players, RaceRequest};
use crate::game::screen::Screen;
use crate::game::screens::page::{AddScreen, Page};
use crate::game::settings::{Settings, Units};
use crate::game::ui::hints::Hint;
use crate::game::ui::map::MapScale;
use crate::game::ui::menu::Menu;
use crate::game::ui::theme::{self, BLUE, MUTED, PAPER, ROUNDING, SLATE, YELLOW};

const WIDTH_PT: f32 = 420.0;
/// The notes take at most this share of the card.
const NOTES_SHARE: f32 = 0.55;
const OUTLINE_STEPS: u32 = 600;
/// The start line moves in steps of about this share of the lap.
const START_STEPS: u32 = 40;

/// Whether to close a gap of any size, and whether to race the road open.
const ENDS: [([bool; 2], &str); 3] = [
    ([false, false], "Meet"),
    ([true, false], "Join them"),
    ([false, true], "Open road"),
];
const AXES: [(Option<Axes>, &str); 4] = [
    (None, "Automatic"),
    (Some(Axes::ZUp), "Z up"),
    (Some(Axes::YUpLeft), "Y up, Unity"),
    (Some(Axes::YUpRight), "Y up, glTF"),
];
const WIDTHS_M: [u8; 7] = [6, 8, 10, 12, 15, 20, 25];
const LENGTHS_M: [u16; 16] = [
    500, 750, 1000, 1500, 2000, 2500, 3000, 3500, 4000, 4500, 5000, 5500, 6000, 7000, 10_000, 20_000,
];
/// The words of a message for each option on the command line, and what this screen calls it.
const FLAGS: [(&str, &str); 9] = [
    ("--reverse", "Reverse"),
    ("--open", "Ends: Open road"),
    ("--close", "Ends: Join them"),
    ("--pick", "Circuit or lap"),
    ("--axes", "Axes"),
    ("--lap-length", "Length"),
    ("--scale or ", ""),
    ("--width", "Width"),
    ("--start", "Start line"),
];

pub fn plugin(app: &mut App) {
    app.add_screen(Screen::Import, draw);
}

/// What the last good reading of a file said, which the rows need while it is read again.
#[derive(Default)]
struct Known {
    path: std::path::PathBuf,
    choice_count: usize,
    lap_m: f64,
}

fn draw(
    mut page: Page,
    mut list: ResMut<CircuitList>,
    race_options: Res<RaceOptions>,
    players: Res<Players>,
    settings: Res<Settings>,
    storage: Res<Storage>,
    mut notices: ResMut<Notices>,
    mut known: Local<Known>,
) -> Result {
    let panel = page.open(WIDTH_PT, "Import")?;
    let Some(entry) = list.entries.get(list.shown) else {
        return Ok(());
    };
    let preview = entry.preview.as_ref().and_then(|preview| preview.as_ref().ok());
    if known.path != entry.path {
        *known = Known {
            path: entry.path.clone(),
            ..default()
        };
    }
    if let Some(preview) = preview {
        known.choice_count = preview.level.choices.len();
        known.lap_m = preview.level.circuit.length_m();
    }
    let raceable = preview
        .filter(|preview| preview.fault.is_none())
        .map(|preview| &preview.level);
    let before = list.options();
    let mut options = before;
    page.menu(&panel, 104.0, |menu, choice| {
        if menu.big_button("Race")
            && let Some(level) = raceable
        {
            let race = race_options.race(level.clone(), &entry.path, before, players.value.current().twin);
            choice.request(RaceRequest::Circuit(race));
        }
        menu.help("With the laps and the rivals that are chosen in Circuits.");
        add_option_rows(menu, &mut options, &known);
        menu.gap();
        if menu.button("Keep it like this")
            && let Some(level) = raceable
        {
            notices.tell_outcome(keep(level, &storage));
        }
        menu.help("Saves it among your circuits, with these choices.");
        if menu.button("Back") {
            choice.go_to(Screen::Circuits);
        }
    });
    page.hints(&panel, &[Hint::CHOOSE, Hint::CHANGE, Hint::BACK]);
    if page.is_back() {
        page.go_to(Screen::Circuits);
    }
    draw_card(&panel.painter, panel.space_beside(700.0), entry, settings.units);
    if options != before {
        list.set_options(options);
    }
    Ok(())
}

fn keep(level: &Level, storage: &Storage) -> anyhow::Result<String> {
    let name = std::path::PathBuf::from(format!(
        "{}.json",
        level.name.replace(|letter: char| !letter.is_alphanumeric(), "-")
    ));
    let path = storage.keep_circuit_file(&name, level.to_json()?.as_bytes())?;
    Ok(format!(
        "It is in Circuits, as {}.",
        path.file_stem().unwrap_or_default().display()
    ))
}

fn add_option_rows(menu: &mut Menu, options: &mut ImportOptions, known: &Known) {
    let count = known.choice_count;
    let picks = (1..=count)
        .filter_map(|number| Some((number.to_string().parse::<Pick>().ok()?, format!("{number} of {count}"))));
    let has_other_lap = choose(
        menu,
        "Circuit or lap",
        &mut options.pick,
        if count > 1 { "Best" } else { "The only one" },
        picks,
    );
    menu.help("A map may hold several circuits, and a log several laps.");
    menu.toggle("Reverse", &mut options.reverse);
    let step_m = (known.lap_m / f64::from(START_STEPS)).round();
    let starts_m = (1..START_STEPS)
        .map(|step| f64::from(step) * step_m)
        .filter(|start_m| *start_m > 0.0 && !options.open);
    let starts: Vec<(f64, String)> = starts_m
        .map(|start_m| (start_m, format!("{start_m:.0} m on")))
        .collect();
    choose(
        menu,
        "Start line",
        &mut options.start_m,
        "The file's",
        starts.into_iter(),
    );
    let mut ends = [options.close, options.open];
    let has_other_ends = menu.choice("Ends", &mut ends, &ENDS);
    [options.close, options.open] = ends;
    menu.help("Join ends that do not meet, or race a rally stage or a hill climb from start to finish.");
    menu.choice("Axes", &mut options.axes, &AXES);
    menu.help("If a game's track is mirrored, try the other kind with Y up.");
    let lengths = LENGTHS_M
        .map(f64::from)
        .map(|length_m| (length_m, format!("{} km", length_m / 1000.0)));
    let has_other_length = choose(
        menu,
        "Length",
        &mut options.lap_length_m,
        "The file's",
        lengths.into_iter(),
    );
    menu.help("A drawing or a scale model needs one.");
    let widths = WIDTHS_M.map(f64::from).map(|width_m| (width_m, format!("{width_m} m")));
    choose(menu, "Width", &mut options.width_m, "The file's", widths.into_iter());
    if has_other_lap || has_other_ends || has_other_length {
        options.start_m = None;
    }
}

/// A row for an option that may be left out. Says whether it was changed.
fn choose<T: Copy + PartialEq>(
    menu: &mut Menu,
    label: &str,
    value: &mut Option<T>,
    unset: &str,
    values: impl Iterator<Item = (T, String)>,
) -> bool {
    let values: Vec<(T, String)> = values.collect();
    let mut options: Vec<(Option<T>, &str)> = vec![(None, unset)];
    options.extend(values.iter().map(|(value, name)| (Some(*value), name.as_str())));
    menu.choice(label, value, &options)
}

fn draw_card(painter: &Painter, card: Rect, entry: &Entry, units: Units) {
    painter.rect_filled(card, ROUNDING, SLATE);
    let painter = &painter.with_clip_rect(card.shrink(8.0));
    let inner = card.shrink(20.0);
    let preview = entry.preview.as_ref().and_then(|preview| preview.as_ref().ok());
    let name = preview.map_or(&entry.label, |preview| &preview.level.name);
    let heading = painter.text(inner.min, Align2::LEFT_TOP, name, theme::display(26.0), PAPER);
    let mut rest = inner.with_min_y(heading.bottom() + 4.0);
    let Some(preview) = preview else {
        match &entry.preview {
            Some(Err(error)) => theme::paragraph(painter, rest, &in_screen_words(error), YELLOW),
            _ => theme::paragraph(painter, rest, "Reading…", MUTED),
        };
        return;
    };
    let circuit = &preview.level.circuit;
    let figures = format!(
        "{} · narrowest {:.0} m · hills of {:.0} m",
        units.distance(circuit.length_m()),
        circuit.min_width_m(),
        circuit.elevation_m()
    );
    rest.min.y += theme::paragraph(painter, rest, &figures, PAPER) + 4.0;
    if let Some(fault) = &preview.fault {
        rest.min.y += theme::paragraph(painter, rest, fault, YELLOW);
    }
    for (index, note) in preview.level.notes.iter().enumerate() {
        if rest.top() > inner.top() + NOTES_SHARE * inner.height() {
            let more = format!(
                "… and {} more, which `hairpin track info` prints.",
                preview.level.notes.len() - index
            );
            rest.min.y += theme::paragraph(painter, rest, &more, MUTED);
            break;
        }
        rest.min.y += theme::paragraph(painter, rest, &in_screen_words(note), MUTED);
    }
    draw_map(painter, rest.shrink(14.0), &preview.level);
}

/// The importer's messages name the flags of the command line.
fn in_screen_words(message: &str) -> String {
    let named = |words: String, (flag, row): &(&str, &str)| {
        words.replace(
            flag,
            &if row.is_empty() {
                String::new()
            } else {
                format!("“{row}”")
            },
        )
    };
    FLAGS.iter().fold(message.replace("give --", "choose --"), named)
}

/// The road with north up, and an arrow at its start.
fn draw_map(painter: &Painter, area: Rect, level: &Level) {
    let placement = level.placement.unwrap_or_default();
    let outline_m: Vec<bevy::math::DVec2> = level
        .circuit
        .outline_m(OUTLINE_STEPS)
        .into_iter()
        .map(|at_m| placement.source_m(at_m))
        .collect();
    let scale = MapScale::fitting(&outline_m, 10.0, area);
    scale.draw_line(painter, &outline_m, Stroke::new(4.0, PAPER));
    let start = scale.to_screen(outline_m[0]);
    let forward = (scale.to_screen(outline_m[2]) - start).normalized();
    let arrow = [
        forward * 14.0,
        forward.rot90() * 9.0 - forward * 5.0,
        -forward.rot90() * 9.0 - forward * 5.0,
    ];
    painter.add(Shape::convex_polygon(
        arrow.map(|corner| start + corner).into(),
        BLUE,
        Stroke::NONE,
    ));
    if level.circuit.wraps() {
        painter.circle_filled(scale.to_screen(outline_m[outline_m.len() - 1]), 7.0, YELLOW);
    }
    theme::caption(
        painter,
        pos2(area.right(), area.top()) + vec2(0.0, -6.0),
        Align2::RIGHT_TOP,
        "North ↑",
    );
}
