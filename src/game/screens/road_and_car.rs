//! Choosing the rule that builds the endless road, its challenge, and the car.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, Painter, Pos2, pos2, vec2};
use hairpin_adapt::{Challenge, Rule};
use hairpin_drive::CarKind;

use super::{BACK_HINT, LEFT_PT, Page, Screen};
use crate::game::session::Lineup;
use crate::game::settings::Preferences;
use crate::game::ui::theme::{self, MUTED, PAPER, YELLOW};

const WIDTH_PT: f32 = 620.0;
const LINE_PT: f32 = 26.0;
pub(super) const RULES: [(Rule, &str); 5] = [
    (Rule::Flow, "Flow"),
    (Rule::Linear, "Linear"),
    (Rule::Proportional, "Proportional"),
    (Rule::WidthWeighted, "Width-weighted"),
    (Rule::Control, "Control"),
];
const CHALLENGES: [(Challenge, &str); 3] =
    [(Challenge::Relaxed, "Relaxed"), (Challenge::Normal, "Normal"), (Challenge::Intense, "Intense")];
const CARS: [(CarKind, &str); 2] = [(CarKind::Road, "Sports car"), (CarKind::Cuboid, "Cuboid")];

pub(super) fn draw(mut page: Page, mut lineup: ResMut<Lineup>, mut preferences: ResMut<Preferences>) -> Result {
    let (painter, _) = page.open(WIDTH_PT, "Road and car")?;
    let setup = &mut lineup.setup;
    let mut is_done = page.is_back();
    page.menu(&painter, 104.0, WIDTH_PT, |menu| {
        if menu.choice("Rule", &mut setup.rule, &RULES) {
            preferences.rule = setup.rule;
        }
        menu.help("How the endless road answers your driving. Records need Flow and the sports car.");
        if menu.choice("Challenge", &mut setup.challenge, &CHALLENGES) {
            preferences.challenge = setup.challenge;
        }
        menu.help("How close to your limit Flow builds the road. The other rules ignore it.");
        if menu.choice("Car", &mut setup.car, &CARS) {
            preferences.car = setup.car;
        }
        menu.help("For the endless road and for circuits. Records need the sports car.");
        is_done |= menu.button("Back", "");
    });

    let mut line = pos2(LEFT_PT + 20.0, 290.0);
    for (rule, name) in RULES {
        describe(&painter, line, name, rule.summary(), rule == setup.rule);
        line.y += LINE_PT;
    }
    line.y += 0.5 * LINE_PT;
    for (car, name) in CARS {
        describe(&painter, line, name, car_summary(car), car == setup.car);
        line.y += LINE_PT;
    }
    page.hints(&painter, &[("← →", "← →", "Change"), BACK_HINT]);
    if is_done {
        page.go(Screen::Title);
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
    painter.text(left + vec2(140.0, 0.0), Align2::LEFT_CENTER, summary, theme::text(15.0), summary_colour);
}
