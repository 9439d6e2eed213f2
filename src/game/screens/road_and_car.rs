//! Choosing the rule that builds the endless road, its challenge, and the car.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Painter, Pos2, pos2, vec2};
use hairpin_adapt::{Challenge, Rule};
use hairpin_drive::CarKind;

use super::page::{AddScreen, LEFT_PT, Page};
use crate::game::race::RaceDefaults;
use crate::game::screen::Screen;
use crate::game::settings::Settings;
use crate::game::ui::fingers;
use crate::game::ui::hints::Hint;
use crate::game::ui::theme::{self, MUTED, PAPER, YELLOW};

const WIDTH_PT: f32 = 620.0;
const LINE_PT: f32 = 26.0;
const RULES: [(Rule, &str); 5] = [
    (Rule::Flow, "Flow"),
    (Rule::Linear, "Linear"),
    (Rule::Proportional, "Proportional"),
    (Rule::WidthWeighted, "Width-weighted"),
    (Rule::Control, "Control"),
];
const CHALLENGES: [(Challenge, &str); 3] = [
    (Challenge::Relaxed, "Relaxed"),
    (Challenge::Normal, "Normal"),
    (Challenge::Intense, "Intense"),
];
const CARS: [(CarKind, &str); 2] = [(CarKind::Road, "Sports car"), (CarKind::Cuboid, "Cuboid")];

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, follow_settings)
        .add_screen(Screen::RoadAndCar, draw);
}

/// An import or another window can change these settings too.
fn follow_settings(
    settings: Res<Settings>,
    mut defaults: ResMut<RaceDefaults>,
    mut seen: Local<Option<(Rule, Challenge, CarKind)>>,
) {
    let Some((rule, challenge, car)) = seen.replace((settings.rule, settings.challenge, settings.car)) else {
        return;
    };
    if rule != settings.rule {
        defaults.setup.rule = settings.rule;
    }
    if challenge != settings.challenge {
        defaults.setup.challenge = settings.challenge;
    }
    if car != settings.car {
        defaults.setup.car = settings.car;
    }
}

/// What the menus call a rule.
pub fn rule_name(rule: Rule) -> &'static str {
    RULES
        .iter()
        .find(|(listed, _)| *listed == rule)
        .map_or("", |(_, name)| name)
}

fn draw(mut page: Page, mut defaults: ResMut<RaceDefaults>, mut settings: ResMut<Settings>) -> Result {
    let panel = page.open(WIDTH_PT, "Road and car")?;
    let setup = &mut defaults.setup;
    page.menu(&panel, 104.0, |menu, choice| {
        if menu.choice("Rule", &mut setup.rule, &RULES) {
            settings.rule = setup.rule;
        }
        menu.help("How the endless road answers your driving. Records need Flow and the sports car.");
        if menu.choice("Challenge", &mut setup.challenge, &CHALLENGES) {
            settings.challenge = setup.challenge;
        }
        menu.help("How close to your limit Flow builds the road. The other rules ignore it.");
        if menu.choice("Car", &mut setup.car, &CARS) {
            settings.car = setup.car;
        }
        menu.help("For the endless road and for circuits. Records need the sports car.");
        if menu.button("Back") {
            choice.go_to(Screen::Title);
        }
    });

    // Rows for fingers leave room only for what is chosen.
    let finger_pt = fingers::size_pt(panel.painter.ctx());
    let is_listed = |is_chosen: bool| is_chosen || finger_pt.is_none();
    let mut line = pos2(LEFT_PT + 20.0, finger_pt.map_or(290.0, |row_pt| 140.0 + 4.0 * row_pt));
    for (rule, name) in RULES.into_iter().filter(|(rule, _)| is_listed(*rule == setup.rule)) {
        describe(&panel.painter, line, name, rule.summary(), rule == setup.rule);
        line.y += LINE_PT;
    }
    line.y += 0.5 * LINE_PT;
    for (car, name) in CARS.into_iter().filter(|(car, _)| is_listed(*car == setup.car)) {
        describe(&panel.painter, line, name, car_summary(car), car == setup.car);
        line.y += LINE_PT;
    }
    page.hints(&panel, &[Hint::CHANGE, Hint::BACK]);
    if page.is_back() {
        page.go_to(Screen::Title);
    }
    Ok(())
}

fn car_summary(car: CarKind) -> &'static str {
    if car == CarKind::Cuboid {
        "The sliding block of Bird, Feltwell and Cielniak 2012."
    } else {
        "Rear drive and real tyres. It drifts on the handbrake."
    }
}

fn describe(painter: &Painter, left: Pos2, name: &str, summary: &str, is_chosen: bool) {
    let name_colour = if is_chosen { YELLOW } else { MUTED };
    let summary_colour = if is_chosen { PAPER } else { MUTED };
    painter.text(left, Align2::LEFT_CENTER, name, theme::bold(15.0), name_colour);
    painter.text(
        left + vec2(140.0, 0.0),
        Align2::LEFT_CENTER,
        summary,
        theme::text(15.0),
        summary_colour,
    );
}
