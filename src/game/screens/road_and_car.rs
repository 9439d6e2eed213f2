//! Choosing the rule that builds the endless road, its seed, the light and the weather, the rival and the car.

use bevy::prelude::*;

use hairpin_adapt::{Challenge, Rule};
use hairpin_drive::CarKind;
use hairpin_track::{TimeOfDay, Weather};

use super::page::{AddScreen, Page};
use crate::game::race::RaceDefaults;
use crate::game::screen::{Screen, TextField};
use crate::game::settings::{CarPaint, Settings};

use crate::game::ui::hints::Hint;

const WIDTH_PT: f32 = 440.0;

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

const LIGHTS: [(Option<TimeOfDay>, &str); 6] = [
    (None, "Usual"),
    (Some(TimeOfDay::Dawn), "Dawn"),
    (Some(TimeOfDay::Day), "Day"),
    (Some(TimeOfDay::Dusk), "Dusk"),
    (Some(TimeOfDay::Night), "Night"),
    (Some(TimeOfDay::Changing), "Changing"),
];
const WEATHERS: [(Option<Weather>, &str); 5] = [
    (None, "Usual"),
    (Some(Weather::Clear), "Clear"),
    (Some(Weather::Fog), "Fog"),
    (Some(Weather::Rain), "Rain"),
    (Some(Weather::Changing), "Changing"),
];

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
    defaults.matches_rival = settings.rival;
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

fn draw(mut page: Page, defaults: ResMut<RaceDefaults>, mut settings: ResMut<Settings>) -> Result {
    let panel = page.open(WIDTH_PT, "Road and car")?;
    let defaults = defaults.into_inner();
    page.menu(&panel, 104.0, |menu, choice| {
        let setup = &mut defaults.setup;
        if menu.choice("Rule", &mut setup.rule, &RULES) {
            settings.rule = setup.rule;
        }
        menu.help(setup.rule.summary());
        if menu.choice("Challenge", &mut setup.challenge, &CHALLENGES) {
            settings.challenge = setup.challenge;
        }
        menu.help("How close to your limit Flow builds the road. Records need Flow, at any challenge.");
        let seed = if defaults.is_seed_chosen {
            setup.seed.to_string()
        } else {
            "Random".into()
        };
        if menu.button_with_value("Seed", &seed) {
            choice.go_to(Screen::Typing(TextField::Seed));
        }
        menu.help("Type a friend's seed to start on the same road as they did.");
        menu.toggle("Rival", &mut settings.rival);
        menu.help("From your second race on, a simulated driver of your level races you on the endless road.");
        menu.gap();
        menu.choice("Light", &mut defaults.light, &LIGHTS);
        menu.help("Medals and records need each race's usual light and weather.");
        menu.choice("Weather", &mut defaults.weather, &WEATHERS);
        menu.help("Rain lowers the grip. Medals and records need each race's usual light and weather.");
        menu.gap();
        if menu.choice("Car", &mut setup.car, &CARS) {
            settings.car = setup.car;
        }
        menu.help(car_summary(setup.car));
        menu.choice("Paint", &mut settings.paint, &CarPaint::NAMES);
        menu.gap();
        if menu.button("Back") {
            choice.go_to(Screen::Title);
        }
    });
    page.hints(&panel, &[Hint::CHANGE, Hint::BACK]);
    if page.is_back() {
        page.go_to(Screen::Title);
    }
    Ok(())
}

fn car_summary(car: CarKind) -> &'static str {
    if car == CarKind::Cuboid {
        "The sliding block of Bird, Feltwell and Cielniak 2012. It sets no records."
    } else {
        "Rear drive and real tyres. It drifts on the handbrake."
    }
}
