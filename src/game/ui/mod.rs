//! The look and the widgets that every screen shares.

pub mod hints;
pub mod map;
pub mod menu;
mod notices;
pub mod theme;

use bevy::prelude::*;
use bevy_egui::{
    EguiContext, EguiContexts, EguiPlugin, EguiPreUpdateSet, EguiPrimaryContextPass, PrimaryEguiContext, egui,
};

use super::capture::{Readiness, Shot};
use super::settings::Preferences;
pub use notices::Notices;

/// Screens are laid out in points on a canvas at least this large, divided by the interface scale.
const CANVAS_PT: Vec2 = Vec2::new(1280.0, 720.0);
const CURTAIN_S: f32 = 0.35;

/// What is painted, from back to front.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    Curtain,
    Hud,
    Screen,
    Notices,
}

pub fn plugin(app: &mut App) {
    app.add_plugins((EguiPlugin::default(), notices::plugin))
        .configure_sets(EguiPrimaryContextPass, (Layer::Curtain, Layer::Hud, Layer::Screen, Layer::Notices).chain())
        .add_systems(PreUpdate, dress.after(EguiPreUpdateSet::InitContexts).before(EguiPreUpdateSet::ProcessInput))
        .add_systems(EguiPrimaryContextPass, (prepare_glyphs, draw_curtain).in_set(Layer::Curtain));
}

/// A `Ui` over a part of the window, on the one layer that everything shares.
pub fn region(context: &egui::Context, name: &str, rect: egui::Rect) -> egui::Ui {
    egui::Ui::new(
        context.clone(),
        egui::Id::new(name),
        egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(rect),
    )
}

pub fn painter(context: &egui::Context) -> egui::Painter {
    context.layer_painter(egui::LayerId::background())
}

fn dress(
    mut context: Single<&mut EguiContext, With<PrimaryEguiContext>>,
    window: Single<&Window>,
    preferences: Res<Preferences>,
    mouse: Res<ButtonInput<MouseButton>>,
    mut is_dressed: Local<bool>,
) {
    let context = context.get_mut();
    if !std::mem::replace(&mut *is_dressed, true) {
        theme::install(context);
    }
    // Rescaling would move a control from under the button that is held on it.
    if !mouse.pressed(MouseButton::Left) {
        context.set_zoom_factor((window.size() / CANVAS_PT).min_element().max(0.1) * preferences.interface_scale);
    }
}

fn prepare_glyphs(mut contexts: EguiContexts, mut prepared_scale: Local<f32>) -> Result {
    let context = contexts.ctx_mut()?;
    if std::mem::replace(&mut *prepared_scale, context.pixels_per_point()) != context.pixels_per_point() {
        theme::prepare_glyphs(&painter(context));
    }
    Ok(())
}

/// Hides the world until it is whole.
fn draw_curtain(
    mut contexts: EguiContexts,
    readiness: Res<Readiness>,
    shot: Option<Res<Shot>>,
    time: Res<Time<Real>>,
    mut lifted: Local<f32>,
) -> Result {
    let step = if shot.is_some() { 1.0 } else { time.delta_secs() / CURTAIN_S };
    *lifted = if readiness.has_drawn() { (*lifted + step).min(1.0) } else { 0.0 };
    if *lifted < 1.0 {
        let context = contexts.ctx_mut()?;
        painter(context).rect_filled(context.viewport_rect(), 0.0, theme::INK.gamma_multiply(1.0 - *lifted));
    }
    Ok(())
}
