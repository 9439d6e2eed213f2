//! The main menu.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Painter, Pos2, Stroke, pos2, vec2};
use hairpin_career::Mode;
use hairpin_drive::CarKind;

use super::challenge::Challenges;
use super::page::{AddScreen, Choice, LEFT_PT, Page};
use super::records;
use super::road_and_car::rule_name;
use crate::game::platform::IS_BROWSER;
use crate::game::race::{Players, RaceDefaults, RaceRequest};
use crate::game::screen::Screen;
use crate::game::settings::Settings;
use crate::game::ui::hints::Hint;
use crate::game::ui::menu::Menu;
use crate::game::ui::theme::{self, PAPER, YELLOW};

const WIDTH_PT: f32 = 380.0;
/// The height of the logo and the rows together. Rows that do not fit the window scroll.
const HEIGHT_PT: f32 = 660.0;
const MIN_TOP_PT: f32 = 16.0;
const MODES: [(Mode, &str); 3] = [
    (
        Mode::SPRINT,
        "Fifty segments. Score with pace, clean streaks and drifts.",
    ),
    (Mode::Endless, "Reach each checkpoint before the clock runs out."),
    (
        Mode::Cruise,
        "No clock and no finish. The road runs from dawn to night, through all weathers.",
    ),
];

pub fn plugin(app: &mut App) {
    app.add_screen(Screen::Title, draw);
}

fn draw(
    mut page: Page,
    defaults: Res<RaceDefaults>,
    players: Res<Players>,
    settings: Res<Settings>,
    mut challenges: Challenges,
    mut exit: MessageWriter<AppExit>,
) -> Result {
    let panel = page.open(WIDTH_PT, "")?;
    let top_pt = (0.32 * (panel.screen.height() - HEIGHT_PT)).max(MIN_TOP_PT);
    draw_logo(&panel.painter, pos2(LEFT_PT + 16.0, top_pt));
    let profile = players.value.current();
    page.menu(&panel, top_pt + 112.0, |menu, choice| {
        for (mode, help) in MODES {
            if menu.big_button(mode.name()) {
                choice.request(RaceRequest::Endless(mode));
            }
            menu.help(help);
            if menu.has_focus() {
                let corner = panel.screen.right_top() + vec2(-24.0, 24.0);
                records::draw(&panel.painter, corner, profile, mode, settings.units);
            }
        }
        if menu.big_button("Daily road") {
            choice.go_to(Screen::Daily);
        }
        menu.help("The same two minutes for everyone today, with medals to win.");
        add_circuit_rows(menu, choice);
        challenges.add_open_row(menu);
        menu.gap();
        add_option_rows(menu, choice, &defaults, &profile.name);
        #[cfg(target_family = "wasm")]
        super::browser_rows::full_screen(menu);
        if !IS_BROWSER && menu.button("Quit") {
            exit.write(AppExit::Success);
        }
    });
    page.hints(&panel, &[Hint::CHOOSE]);
    Ok(())
}

fn add_circuit_rows(menu: &mut Menu, choice: &mut Choice) {
    if menu.big_button("Circuits") {
        choice.go_to(Screen::Circuits);
    }
    menu.help("Laps for medals, against rivals and ghosts, on any circuit.");
    if menu.button("Make me a track") {
        choice.go_to(Screen::PersonalTrack);
    }
    menu.help("Drive three short tracks. Get one made for you, and race yourself on it.");
    if menu.button("Workshop") {
        choice.go_to(Screen::Workshop);
    }
    menu.help("Search for circuits, draw them and breed them.");
}

fn add_option_rows(menu: &mut Menu, choice: &mut Choice, defaults: &RaceDefaults, player: &str) {
    let car = if defaults.setup.car == CarKind::Cuboid {
        ", cuboid"
    } else {
        ""
    };
    if menu.button_with_value("Road and car", &format!("{}{car}", rule_name(defaults.setup.rule))) {
        choice.go_to(Screen::RoadAndCar);
    }
    menu.help("The rule that builds the road, the seed, the weather, the rival and the car.");
    if menu.button_with_value("Player", player) {
        choice.go_to(Screen::Players);
    }
    menu.help("Your progress, and what the game has learnt about your driving.");
    if menu.button("Settings") {
        choice.go_to(Screen::Settings);
    }
}

/// Draws the game's name, underlined by a road that doubles back.
fn draw_logo(painter: &Painter, corner: Pos2) {
    const RADIUS_PT: f32 = 43.0;
    let word = painter.text(corner, Align2::LEFT_TOP, "HAIRPIN", theme::display(72.0), PAPER);
    let centre = pos2(word.right() - 2.0, word.center().y);
    let mut road: Vec<Pos2> = vec![pos2(word.left(), centre.y + RADIUS_PT)];
    road.extend((0..=24).map(|step| centre + egui::Vec2::angled((90.0 - 7.5 * step as f32).to_radians()) * RADIUS_PT));
    road.push(pos2(word.right() - 90.0, centre.y - RADIUS_PT));
    painter.line(road, Stroke::new(8.0, YELLOW));
}
