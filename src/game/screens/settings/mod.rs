//! The settings, in six tabs.

mod files;
mod rebinding;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Painter, Sense, Stroke, pos2, vec2};
use hairpin_sound::Cue;

use super::page::{AddScreen, LEFT_PT, Page};
use crate::game::input::Nav;
use crate::game::race::RacePlan;
use crate::game::screen::Screen;
use crate::game::settings::{
    CameraView, DEAD_ZONE, FIELD_OF_VIEW_DEG, INTERFACE_SCALE, KEY_STEERING_SPEED, Quality, STEERING_RESPONSE,
    Settings, Units, VOLUME, WHEEL_ROTATION,
};
use crate::game::ui;
use crate::game::ui::format::percent;
use crate::game::ui::hints::Hint;
use crate::game::ui::menu::Menu;
use crate::game::ui::theme::{self, MUTED, PAPER, YELLOW};
use files::FilesTab;
use rebinding::Rebinding;

const WIDTH_PT: f32 = 580.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Driving,
    Display,
    Sound,
    Keyboard,
    Gamepad,
    Files,
}

const TABS: [(Tab, &str); 6] = [
    (Tab::Driving, "Driving"),
    (Tab::Display, "Display"),
    (Tab::Sound, "Sound"),
    (Tab::Keyboard, "Keyboard"),
    (Tab::Gamepad, "Gamepad"),
    (Tab::Files, "Files"),
];

pub fn plugin(app: &mut App) {
    app.add_screen(Screen::Settings, draw);
}

fn draw(
    mut page: Page,
    mut settings: ResMut<Settings>,
    mut quality: ResMut<Quality>,
    plan: Res<RacePlan>,
    mut files: FilesTab,
    mut tab: Local<Tab>,
    mut rebinding: Local<Rebinding>,
) -> Result {
    let panel = page.open(WIDTH_PT, "Settings")?;
    let is_clicked = panel.painter.ctx().input(|input| input.pointer.any_pressed());
    rebinding.listen(&mut page.frame.press, &mut settings.bindings, is_clicked);
    let step = match page.frame.press.nav {
        Some(Nav::NextTab) => 1,
        Some(Nav::PreviousTab) => TABS.len() - 1,
        _ => 0,
    };
    let (stepped_to, _) = TABS[(*tab as usize + step) % TABS.len()];
    let wanted = draw_tabs(&panel.painter, *tab).unwrap_or(stepped_to);
    if wanted != *tab {
        *tab = wanted;
        page.frame.focus.jump_to(0);
        page.play(Some(Cue::MenuMove));
    }
    let parent = if plan.is_backdrop { Screen::Title } else { Screen::Pause };
    page.menu(&panel, 146.0, |menu, choice| {
        match *tab {
            Tab::Driving => driving(menu, &mut settings),
            Tab::Display => display(menu, &mut settings, &mut quality),
            Tab::Sound => sound(menu, &mut settings),
            Tab::Keyboard => keyboard(menu, &mut settings, &mut rebinding),
            Tab::Gamepad => gamepad(menu, &mut settings, &mut rebinding),
            Tab::Files => files.add_rows(menu),
        }
        menu.gap();
        if menu.button("Back") {
            choice.go_to(parent);
        }
    });
    page.hints(
        &panel,
        &[Hint::CHANGE, Hint::new("Tab", "LB RB", "Next page"), Hint::BACK],
    );
    if page.is_back() {
        page.go_to(parent);
    }
    Ok(())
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
    menu.toggle("Medal ghost", &mut settings.medal_ghost);
    menu.help("On a circuit or a daily road, a ghost drives the lap that earns your next medal.");
    menu.choice("Camera", &mut settings.view, &CameraView::NAMES);
}

fn display(menu: &mut Menu, settings: &mut Settings, quality: &mut ResMut<Quality>) {
    // `--quality` holds for one run, and is saved only if it is changed here.
    let mut chosen = **quality;
    if menu.choice("Quality", &mut chosen, &Quality::NAMES) {
        **quality = chosen;
        settings.quality = Some(chosen);
    }
    menu.help("Low has no shadows and fewer trees, and suits an old laptop.");
    #[cfg(target_family = "wasm")]
    super::browser_rows::full_screen(menu);
    #[cfg(not(target_family = "wasm"))]
    menu.toggle("Full screen", &mut settings.full_screen);
    menu.choice(
        "Speed",
        &mut settings.units,
        &[(Units::Metric, "km/h"), (Units::Imperial, "mph")],
    );
    menu.slider(
        "Interface size",
        &mut settings.interface_scale,
        INTERFACE_SCALE,
        0.05,
        percent,
    );
    menu.toggle("Camera shake", &mut settings.camera_shake);
    menu.toggle("Camera roll", &mut settings.camera_roll);
    menu.help("Off keeps the horizon level on banked corners.");
    let degrees = |angle_deg: f32| format!("{angle_deg:.0}°");
    menu.slider(
        "Field of view",
        &mut settings.field_of_view_deg,
        FIELD_OF_VIEW_DEG,
        5.0,
        degrees,
    );
    menu.help("From top to bottom, at a standstill. It widens with speed.");
}

fn sound(menu: &mut Menu, settings: &mut Settings) {
    menu.slider("All sound", &mut settings.master_volume, VOLUME, 0.05, percent);
    menu.slider("Engine", &mut settings.engine_volume, VOLUME, 0.05, percent);
    menu.slider("Music", &mut settings.music_volume, VOLUME, 0.05, percent);
    menu.slider(
        "Tyres, wind and signals",
        &mut settings.effects_volume,
        VOLUME,
        0.05,
        percent,
    );
}

fn keyboard(menu: &mut Menu, settings: &mut Settings, rebinding: &mut Rebinding) {
    rebinding.key_rows(menu, settings);
    menu.slider(
        "Steering speed",
        &mut settings.key_steering_speed,
        KEY_STEERING_SPEED,
        0.1,
        percent,
    );
    menu.help("Lower it for gentler taps. Letting go always centres the wheel at once.");
}

fn gamepad(menu: &mut Menu, settings: &mut Settings, rebinding: &mut Rebinding) {
    menu.slider("Dead zone", &mut settings.dead_zone, DEAD_ZONE, 0.02, percent);
    menu.help("Raise it if the car steers or creeps by itself.");
    let tenths = |power: f32| format!("{power:.1}");
    menu.slider(
        "Steering response",
        &mut settings.steering_response,
        STEERING_RESPONSE,
        0.1,
        tenths,
    );
    menu.help("1 follows the stick evenly. Higher is gentler near the centre.");
    rebinding.pad_rows(menu, settings);
    menu.slider(
        "Wheel rotation",
        &mut settings.wheel_rotation,
        WHEEL_ROTATION,
        0.05,
        percent,
    );
    menu.help("How much of its travel gives full lock. On a wheel of 900°, 30% is 270°.");
    menu.toggle("Rumble", &mut settings.rumble);
}

/// Draws the names of the tabs, and gives the one that was clicked.
fn draw_tabs(painter: &Painter, open: Tab) -> Option<Tab> {
    let ui = ui::region(painter.ctx(), "tabs", painter.ctx().content_rect());
    let mut at = pos2(LEFT_PT + 20.0, 104.0);
    let mut clicked: Option<Tab> = None;
    for (tab, name) in TABS {
        let is_open = tab == open;
        let word = painter.text(
            at,
            Align2::LEFT_TOP,
            name,
            theme::bold(18.0),
            if is_open { PAPER } else { MUTED },
        );
        let response = ui.interact(word.expand2(vec2(15.0, 20.0)), egui::Id::new(name), Sense::CLICK);
        if is_open || response.hovered() {
            painter.hline(
                word.x_range(),
                word.bottom() + 5.0,
                Stroke::new(3.0, if is_open { YELLOW } else { MUTED }),
            );
        }
        if response.clicked() {
            clicked = Some(tab);
        }
        at.x += word.width() + 30.0;
    }
    clicked
}
