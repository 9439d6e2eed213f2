//! The steering strip, pedals and buttons of a touch screen.

use bevy::prelude::{Res, Result};
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Color32, Painter, Rect, Shape, Stroke, StrokeKind, pos2, vec2};

use crate::game::input::{TouchButton, TouchControls};
use crate::game::race::{RacePhase, RacePlan};
use crate::game::settings::{Action, Settings};
use crate::game::ui;
use crate::game::ui::theme::{self, BLUE, INK, PAPER, YELLOW};

const ROUNDING_PT: f32 = 16.0;
/// The road shows through a control that is not pressed.
const OPACITY: f32 = 0.8;

pub fn draw(
    mut contexts: EguiContexts,
    touch: Res<TouchControls>,
    plan: Res<RacePlan>,
    phase: Res<RacePhase>,
    settings: Res<Settings>,
) -> Result {
    if !touch.is_in_use() || phase.is_over() {
        return Ok(());
    }
    let context = contexts.ctx_mut()?;
    let painter = ui::painter(context);
    let zoom = context.zoom_factor();
    let in_points =
        |rect: bevy::math::Rect| Rect::from_min_max(pos2(rect.min.x, rect.min.y), pos2(rect.max.x, rect.max.y)) / zoom;
    draw_strip(&painter, in_points(touch.strip), touch.steering_x().map(|x| x / zoom));
    for (button, rect) in &touch.buttons {
        if *button == TouchButton::Action(Action::Panel) && plan.circuit.is_some() {
            continue;
        }
        let fill = match button {
            TouchButton::AutoThrottle if settings.auto_throttle => Some(BLUE),
            _ => touch.is_held(*button).then_some(YELLOW),
        };
        let rect = in_points(*rect);
        let colour = draw_plate(&painter, rect, fill);
        theme::fitted(
            &painter,
            rect.shrink(4.0),
            label(*button, &settings),
            theme::bold(19.0),
            colour,
        );
    }
    Ok(())
}

fn label(button: TouchButton, settings: &Settings) -> &'static str {
    match button {
        TouchButton::Action(Action::Throttle) => "Throttle",
        TouchButton::Action(Action::Brake) => "Brake",
        TouchButton::Action(Action::Handbrake) => "Drift",
        TouchButton::Action(Action::Reset) => "Reset",
        TouchButton::Action(Action::Rewind) => "Rewind",
        TouchButton::Action(Action::Camera) => "View",
        TouchButton::Action(_) => "Road",
        TouchButton::AutoThrottle if settings.auto_throttle => "Auto: on",
        TouchButton::AutoThrottle => "Auto: off",
        TouchButton::Pause => "Pause",
    }
}

/// Draws a control's background, and gives the colour for what stands on it.
fn draw_plate(painter: &Painter, rect: Rect, fill: Option<Color32>) -> Color32 {
    let edge = Stroke::new(1.5, PAPER.gamma_multiply(0.4));
    let background = fill.unwrap_or(INK.gamma_multiply(OPACITY));
    painter.rect(rect, ROUNDING_PT, background, edge, StrokeKind::Inside);
    if fill.is_some() { INK } else { PAPER }
}

fn draw_strip(painter: &Painter, strip: Rect, finger_x: Option<f32>) {
    draw_plate(painter, strip, None);
    let size = 0.2 * strip.height();
    match finger_x {
        Some(x) => _ = painter.circle_filled(pos2(x, strip.center().y), 1.9 * size, YELLOW.gamma_multiply(0.8)),
        None => {
            _ = painter.text(
                strip.center(),
                Align2::CENTER_CENTER,
                "Slide to steer",
                theme::bold(17.0),
                PAPER,
            )
        }
    }
    for side in [-1.0, 1.0] {
        let centre = strip.center() + vec2(side * 0.35 * strip.width(), 0.0);
        let corners = [vec2(size, 0.0), vec2(-0.6 * size, size), vec2(-0.6 * size, -size)];
        let arrow = corners.map(|corner| centre + side * corner);
        painter.add(Shape::convex_polygon(arrow.into(), PAPER, Stroke::NONE));
    }
}
