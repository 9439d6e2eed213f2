use bevy::prelude::*;
use bevy_egui::egui::{Align2, Painter, Pos2, Rect, Stroke, pos2, vec2};
use hairpin_career::{Mode, Profile, Record};
use hairpin_drive::CarKind;

use super::entry::Purpose;
use super::road_and_car::RULES;
use super::{CHOOSE_HINT, LEFT_PT, Page, Screen};
use crate::game::session::{Lineup, Players, Request};
use crate::game::settings::{Preferences, Units};
use crate::game::ui::theme::{self, MUTED, PAPER, ROUNDING, SLATE, YELLOW};

const WIDTH_PT: f32 = 380.0;
const RECORD_ROW_PT: f32 = 24.0;
const MODES: [(Mode, &str); 3] = [
    (Mode::SPRINT, "Fifty segments. Score with pace, clean streaks and drifts."),
    (Mode::Endless, "Reach each checkpoint before the clock runs out."),
    (Mode::Cruise, "No clock and no finish. Just the road."),
];

pub(super) fn draw(
    mut page: Page,
    lineup: Res<Lineup>,
    players: Res<Players>,
    preferences: Res<Preferences>,
    mut exit: MessageWriter<AppExit>,
) -> Result {
    let (painter, screen) = page.open(WIDTH_PT, "")?;
    let top_pt = 0.32 * (screen.height() - 615.0);
    draw_logo(&painter, pos2(LEFT_PT + 16.0, top_pt));
    let profile = players.value.current();
    let (mut started, mut next, mut lit) = (None, None, None);
    page.menu(&painter, top_pt + 112.0, WIDTH_PT, |menu| {
        for (mode, help) in MODES {
            started = menu.big_button(mode.name()).then_some(mode).or(started);
            lit = menu.is_lit().then_some(mode).or(lit);
            menu.help(help);
        }
        next = menu.big_button("Circuits").then_some(Screen::Circuits);
        menu.help("Laps against rivals and your ghost, on any circuit.");
        next = menu.big_button("Make me a track").then_some(Screen::Personal).or(next);
        menu.help("Drive three short tracks. Get one made for you, and race yourself on it.");
        next = menu.button("Workshop", "").then_some(Screen::Workshop).or(next);
        menu.help("Search for circuits, draw them and breed them.");
        menu.gap();
        let rule = RULES.iter().find(|(rule, _)| *rule == lineup.setup.rule).map_or("", |(_, name)| name);
        let car = if lineup.setup.car == CarKind::Cuboid { ", cuboid" } else { "" };
        if menu.button("Road and car", &format!("{rule}{car}")) {
            next = Some(Screen::RoadAndCar);
        }
        menu.help("The rule that builds the road, its challenge, and the car.");
        let seed = if lineup.is_seed_chosen { lineup.setup.seed.to_string() } else { "Random".into() };
        let rows = [
            (
                "Seed",
                seed.as_str(),
                Screen::Entry(Purpose::Seed),
                "Type a friend's seed to start on the same road as they did.",
            ),
            ("Player", &profile.name, Screen::Profiles, "Each player keeps their own records and level."),
            ("Settings", "", Screen::Settings, ""),
        ];
        for (label, value, screen, help) in rows {
            next = menu.button(label, value).then_some(screen).or(next);
            menu.help(help);
        }
        if menu.button("Quit", "") {
            exit.write(AppExit::Success);
        }
    });
    page.hints(&painter, &[CHOOSE_HINT]);
    if let Some(mode) = lit {
        draw_records(&painter, screen.right_top() + vec2(-24.0, 24.0), profile, mode, preferences.units);
    }
    page.requests.write_batch(started.map(Request::Start));
    page.turn.next = next;
    Ok(())
}

/// The name, underlined by a road that doubles back.
fn draw_logo(painter: &Painter, corner: Pos2) {
    let word = painter.text(corner, Align2::LEFT_TOP, "HAIRPIN", theme::display(72.0), PAPER);
    let (centre, radius_pt) = (pos2(word.right() - 2.0, word.center().y), 43.0);
    let bend = (0..=24)
        .map(|step| centre + bevy_egui::egui::Vec2::angled((90.0 - 7.5 * step as f32).to_radians()) * radius_pt);
    let ends = [pos2(word.left(), centre.y + radius_pt), pos2(word.right() - 90.0, centre.y - radius_pt)];
    painter.line([ends[0]].into_iter().chain(bend).chain([ends[1]]).collect(), Stroke::new(8.0, YELLOW));
}

/// A card that hangs from its top right corner.
pub(super) fn draw_records(painter: &Painter, corner: Pos2, profile: &Profile, mode: Mode, units: Units) -> f32 {
    let records = profile.records(mode);
    if records.is_empty() {
        return 0.0;
    }
    let has_old = records.iter().any(Record::has_old_physics);
    let rows = records.len() + usize::from(has_old);
    let card = Rect::from_min_size(corner - vec2(320.0, 0.0), vec2(320.0, 46.0 + RECORD_ROW_PT * rows as f32));
    painter.rect_filled(card, ROUNDING, SLATE);
    theme::caption(painter, card.min + vec2(16.0, 14.0), Align2::LEFT_TOP, &format!("{} records", mode.name()));
    let mut left = card.min + vec2(16.0, 48.0);
    for (index, record) in records.iter().enumerate() {
        let feat = if mode == Mode::Endless { units.distance(record.distance_m) } else { theme::clock(record.time_s) };
        let (mark, colour) = match index {
            _ if record.has_old_physics() => ("*", MUTED),
            0 => ("", YELLOW),
            _ => ("", PAPER),
        };
        let score = format!("{}{mark}", theme::grouped(record.score));
        let seed = format!("seed {}", record.seed);
        painter.text(left, Align2::LEFT_CENTER, score, theme::display(19.0), colour);
        painter.text(left + vec2(96.0, 0.0), Align2::LEFT_CENTER, feat, theme::text(14.0), MUTED);
        painter.text(left + vec2(288.0, 0.0), Align2::RIGHT_CENTER, seed, theme::text(14.0), MUTED);
        left.y += RECORD_ROW_PT;
    }
    if has_old {
        painter.text(left, Align2::LEFT_CENTER, "* Set under older physics", theme::text(13.0), MUTED);
    }
    card.height() + 12.0
}
