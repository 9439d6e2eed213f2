use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Painter, Sense, Stroke, pos2, vec2};
use hairpin_sound::Cue;

use super::rebinding::Rebinding;
use super::{BACK_HINT, LEFT_PT, Page, Screen};
use crate::game::camera::View;
use crate::game::input::Nav;
use crate::game::quality::Quality;
use crate::game::session::Session;
use crate::game::settings::{
    DEAD_ZONE, FIELD_OF_VIEW_DEG, INTERFACE_SCALE, KEY_STEERING_SPEED, Preferences, STEERING_RESPONSE, Settings, Units,
    VOLUME, WHEEL_ROTATION,
};
use crate::game::ui;
use crate::game::ui::menu::Menu;
use crate::game::ui::theme::{self, MUTED, PAPER, YELLOW};

const WIDTH_PT: f32 = 560.0;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Tab {
    #[default]
    Driving,
    Display,
    Sound,
    Keyboard,
    Gamepad,
}

const TABS: [(Tab, &str); 5] = [
    (Tab::Driving, "Driving"),
    (Tab::Display, "Display"),
    (Tab::Sound, "Sound"),
    (Tab::Keyboard, "Keyboard"),
    (Tab::Gamepad, "Gamepad"),
];

pub(super) fn draw(
    mut page: Page,
    preferences: ResMut<Preferences>,
    mut quality: ResMut<Quality>,
    session: Res<Session>,
    mut tab: Local<Tab>,
    mut rebinding: Local<Rebinding>,
) -> Result {
    let settings: &mut Settings = preferences.into_inner();
    let (painter, _) = page.open(WIDTH_PT, "Settings")?;
    rebinding.listen(
        &mut page.turn.press,
        &mut settings.bindings,
        painter.ctx().input(|input| input.pointer.any_pressed()),
    );
    let step = match page.turn.press.nav {
        Some(Nav::NextTab) => 1,
        Some(Nav::PreviousTab) => TABS.len() - 1,
        _ => 0,
    };
    let wanted = draw_tabs(&painter, *tab).unwrap_or(TABS[(*tab as usize + step) % TABS.len()].0);
    if wanted != *tab {
        (*tab, page.turn.focus.row, page.turn.focus.cue) = (wanted, 0, Some(Cue::MenuMove));
    }
    let mut is_done = page.is_back();
    page.menu(&painter, 146.0, WIDTH_PT, |menu| {
        match *tab {
            Tab::Driving => driving(menu, settings),
            Tab::Display => {
                // `--quality` holds for one run, and is saved only if it is changed here.
                let mut chosen = *quality;
                if menu.choice("Quality", &mut chosen, &Quality::NAMES) {
                    *quality = chosen;
                    settings.quality = Some(chosen);
                }
                menu.help("Low has no shadows and fewer trees, and suits an old laptop.");
                display(menu, settings);
            }
            Tab::Sound => {
                menu.slider("All sound", &mut settings.master_volume, VOLUME, 0.05, percent);
                menu.slider("Engine", &mut settings.engine_volume, VOLUME, 0.05, percent);
                menu.slider("Tyres, wind and signals", &mut settings.effects_volume, VOLUME, 0.05, percent);
            }
            Tab::Keyboard => {
                rebinding.key_rows(menu, settings);
                menu.slider("Steering speed", &mut settings.key_steering_speed, KEY_STEERING_SPEED, 0.1, percent);
                menu.help("Lower it for gentler taps. Letting go always centres the wheel at once.");
            }
            Tab::Gamepad => {
                menu.slider("Dead zone", &mut settings.dead_zone, DEAD_ZONE, 0.02, percent);
                menu.help("Raise it if the car steers or creeps by itself.");
                menu.slider("Steering response", &mut settings.steering_response, STEERING_RESPONSE, 0.1, |power| {
                    format!("{power:.1}")
                });
                menu.help("1 follows the stick evenly. Higher is gentler near the centre.");
                rebinding.pad_rows(menu, settings);
                menu.slider("Wheel rotation", &mut settings.wheel_rotation, WHEEL_ROTATION, 0.05, percent);
                menu.help("How much of its travel gives full lock. On a wheel of 900°, 30% is 270°.");
                menu.toggle("Rumble", &mut settings.rumble);
            }
        }
        menu.gap();
        is_done |= menu.button("Back", "");
    });
    page.hints(&painter, &[("← →", "← →", "Change"), ("Tab", "LB RB", "Next page"), BACK_HINT]);
    if is_done {
        page.go(if session.plan.is_backdrop { Screen::Title } else { Screen::Pause });
    }
    Ok(())
}

fn percent(share: f32) -> String {
    format!("{:.0}%", 100.0 * share)
}

fn driving(menu: &mut Menu, settings: &mut Settings) {
    menu.toggle("ABS", &mut settings.assists.abs);
    menu.help("Keeps the wheels from locking, so that you can steer while you brake.");
    menu.toggle("Traction control", &mut settings.assists.traction);
    menu.help("Keeps the rear wheels from spinning.");
    menu.toggle("Stability control", &mut settings.assists.stability);
    menu.help("Catches slides, and steadies a drift that you start with the handbrake.");
    menu.toggle("Automatic throttle", &mut settings.auto_throttle);
    menu.help("Accelerates for you and lifts before corners. You still brake and steer.");
    menu.toggle("Racing line", &mut settings.racing_line);
    menu.help("Blue arrows show the way. Broad yellow bars mean brake.");
    menu.choice("Camera", &mut settings.view, &View::NAMES);
}

fn display(menu: &mut Menu, settings: &mut Settings) {
    menu.toggle("Full screen", &mut settings.full_screen);
    menu.choice("Speed", &mut settings.units, &[(Units::Metric, "km/h"), (Units::Imperial, "mph")]);
    menu.slider("Interface size", &mut settings.interface_scale, INTERFACE_SCALE, 0.05, percent);
    menu.toggle("Camera shake", &mut settings.camera_shake);
    menu.toggle("Camera roll", &mut settings.camera_roll);
    menu.help("Off keeps the horizon level on banked corners.");
    let degrees = |angle_deg: f32| format!("{angle_deg:.0}°");
    menu.slider("Field of view", &mut settings.field_of_view_deg, FIELD_OF_VIEW_DEG, 5.0, degrees);
    menu.help("From top to bottom, at a standstill. It widens with speed.");
}

/// Gives the tab that was clicked.
fn draw_tabs(painter: &Painter, open: Tab) -> Option<Tab> {
    let ui = ui::region(painter.ctx(), "tabs", painter.ctx().content_rect());
    let (mut at, mut clicked) = (pos2(LEFT_PT + 20.0, 104.0), None);
    for (tab, name) in TABS {
        let word = painter.text(at, Align2::LEFT_TOP, name, theme::bold(18.0), if tab == open { PAPER } else { MUTED });
        let response = ui.interact(word.expand(10.0), egui::Id::new(name), Sense::CLICK);
        if tab == open || response.hovered() {
            painter.hline(
                word.x_range(),
                word.bottom() + 5.0,
                Stroke::new(3.0, if tab == open { YELLOW } else { MUTED }),
            );
        }
        clicked = response.clicked().then_some(tab).or(clicked);
        at += vec2(word.width() + 30.0, 0.0);
    }
    clicked
}
