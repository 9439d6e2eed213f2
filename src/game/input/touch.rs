//! Fingers on the screen: a strip to steer on at the left, pedals at the right, and a few buttons at the top.

use bevy::input::touch::Touch;
use bevy::prelude::*;

use super::presses::{Nav, Presses};
use crate::game::platform::display::Display;
use crate::game::screen::Screen;
use crate::game::settings::{Action, Settings};

/// The controls are sized for a phone of this height, in a browser's pixels, and grow only a little on a tablet.
const PHONE_HEIGHT_PX: f32 = 390.0;
const MARGIN_PX: f32 = 14.0;
const GAP_PX: f32 = 8.0;
const STRIP_PX: Vec2 = Vec2::new(230.0, 84.0);
const PEDAL_PX: Vec2 = Vec2::new(84.0, 92.0);
const BUTTON_PX: f32 = 44.0;
/// Full lock is at this share of the way from the strip's centre to its end, which is where its arrows are.
const FULL_LOCK_SHARE: f32 = 0.7;
/// As for a stick, more than 1 is gentler near the centre.
const STEERING_RESPONSE: f32 = 1.5;

/// Something on the screen that a finger can press.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TouchButton {
    Action(Action),
    AutoThrottle,
    Pause,
}

/// Where the controls are, in the window's logical pixels, and what the fingers on them ask for.
#[derive(Resource, Default)]
pub struct TouchControls {
    pub strip: Rect,
    pub buttons: Vec<(TouchButton, Rect)>,
    held: Vec<TouchButton>,
    /// Where the steering finger is, from -1 at full left to 1 at full right.
    travel: Option<f32>,
    is_allowed: bool,
    is_in_use: bool,
}

impl TouchControls {
    pub fn new(is_allowed: bool) -> Self {
        Self {
            is_allowed,
            ..default()
        }
    }

    /// Whether the screen was touched more lately than a key or a pad.
    pub fn is_in_use(&self) -> bool {
        self.is_in_use
    }

    pub fn is_held(&self, button: TouchButton) -> bool {
        self.held.contains(&button)
    }

    /// The steering finger's place across the window, held to where it has an effect.
    pub fn steering_x(&self) -> Option<f32> {
        Some(self.strip.center().x + self.travel? * self.full_lock_px())
    }

    /// The top of the pedals and the buttons over them.
    pub fn pedals_top(&self) -> f32 {
        let mut buttons = self.buttons.iter();
        let top_button = buttons.find(|(button, _)| *button == TouchButton::AutoThrottle);
        top_button.map_or(self.strip.min.y, |(_, rect)| rect.min.y)
    }

    /// How far fingers press an action, from 0 to 1.
    pub(super) fn value(&self, action: Action) -> f32 {
        let travel = self.travel.unwrap_or(0.0);
        match action {
            Action::Left => (-travel).max(0.0).powf(STEERING_RESPONSE),
            Action::Right => travel.max(0.0).powf(STEERING_RESPONSE),
            _ => f32::from(self.is_held(TouchButton::Action(action))),
        }
    }

    fn full_lock_px(&self) -> f32 {
        FULL_LOCK_SHARE * self.strip.half_size().x
    }

    fn lay_out(&mut self, window: Vec2, resolution_share: f32) {
        let height_px = window.y.min(0.6 * window.x) / resolution_share;
        let unit = resolution_share * (height_px / PHONE_HEIGHT_PX).clamp(0.7, 1.3);
        let margin = unit * MARGIN_PX;
        let gap = unit * GAP_PX;
        let standing = |left: f32, bottom: f32, size: Vec2| Rect::new(left, bottom - size.y, left + size.x, bottom);
        self.strip = standing(margin, window.y - margin, unit * STRIP_PX);

        let pedal = unit * PEDAL_PX;
        let throttle = standing(window.x - margin - pedal.x, window.y - margin, pedal);
        let brake = standing(throttle.min.x - gap - pedal.x, window.y - margin, pedal);
        let over = |below: Rect| standing(below.min.x, below.min.y - gap, Vec2::new(pedal.x, unit * BUTTON_PX));
        let rewind_size = Vec2::new(0.8 * pedal.x, unit * BUTTON_PX);
        let beside_brake = standing(brake.min.x - 4.0 * gap - rewind_size.x, window.y - margin, rewind_size);
        // They stand between the HUD's cards and its prompt for the next corner.
        let at_top = |share: f32, side: f32| {
            let size = unit * BUTTON_PX;
            let centre = Vec2::new(share * window.x + 0.5 * side * (size + gap), margin + 0.5 * size);
            Rect::from_center_size(centre, Vec2::splat(size))
        };
        self.buttons = vec![
            (TouchButton::Action(Action::Throttle), throttle),
            (TouchButton::Action(Action::Brake), brake),
            (TouchButton::AutoThrottle, over(throttle)),
            (TouchButton::Action(Action::Handbrake), over(brake)),
            (TouchButton::Action(Action::Rewind), beside_brake),
            (TouchButton::Action(Action::Reset), at_top(0.315, -1.0)),
            (TouchButton::Action(Action::Camera), at_top(0.315, 1.0)),
            (TouchButton::Action(Action::Panel), at_top(0.685, -1.0)),
            (TouchButton::Pause, at_top(0.685, 1.0)),
        ];
    }

    /// A thumb is not watched, so the nearest button counts even if it was missed by a little.
    fn button_near(&self, at: Vec2) -> Option<TouchButton> {
        let reach = 0.25 * self.strip.height();
        let gaps = self
            .buttons
            .iter()
            .map(|(button, rect)| (*button, at.clamp(rect.min, rect.max).distance(at)));
        let nearest = gaps.min_by(|(_, one), (_, other)| one.total_cmp(other));
        nearest.filter(|(_, gap)| *gap <= reach).map(|(button, _)| button)
    }

    /// A finger that lands on the strip's side steers until it lifts. Any other can slide from pedal to pedal.
    fn follow(&mut self, touch: &Touch) {
        let zone = self.strip.inflate(0.8 * self.strip.height());
        if zone.contains(touch.start_position()) {
            let travel = (touch.position().x - self.strip.center().x) / self.full_lock_px();
            self.travel = Some(travel.clamp(-1.0, 1.0));
        } else {
            self.held.extend(self.button_near(touch.position()));
        }
    }
}

pub(super) fn read_touches(
    touches: Res<Touches>,
    window: Single<&Window>,
    display: Res<Display>,
    screen: Res<State<Screen>>,
    mut presses: ResMut<Presses>,
    mut settings: ResMut<Settings>,
    mut controls: ResMut<TouchControls>,
) {
    if touches.any_just_pressed() {
        presses.note_touch();
    }
    controls.is_in_use = controls.is_allowed && presses.is_on_touch().unwrap_or(display.is_touch_first);
    controls.held.clear();
    controls.travel = None;
    if !controls.is_in_use {
        return;
    }
    controls.lay_out(window.size(), display.resolution_share);
    if *screen != Screen::Race {
        return;
    }
    // A tap that is shorter than a frame still counts.
    for touch in touches.iter_just_pressed().chain(touches.iter()) {
        controls.follow(touch);
    }
    for touch in touches.iter_just_pressed() {
        match controls.button_near(touch.position()) {
            Some(TouchButton::AutoThrottle) => settings.auto_throttle = !settings.auto_throttle,
            Some(TouchButton::Pause) => presses.push_tapped(Nav::Pause),
            _ => {}
        }
    }
}
