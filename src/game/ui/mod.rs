//! The look that every screen shares.

pub mod theme;

use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiPlugin, EguiPreUpdateSet, EguiPrimaryContextPass, PrimaryEguiContext};

/// Screens are laid out in points on a canvas at least this large, whatever the window's size.
const CANVAS_PT: Vec2 = Vec2::new(1280.0, 720.0);

pub fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin::default())
        .init_schedule(EguiPrimaryContextPass)
        .add_systems(PreUpdate, dress.after(EguiPreUpdateSet::InitContexts).before(EguiPreUpdateSet::ProcessInput));
}

fn dress(
    mut context: Single<&mut EguiContext, With<PrimaryEguiContext>>,
    window: Single<&Window>,
    mut is_dressed: Local<bool>,
) {
    let context = context.get_mut();
    if !std::mem::replace(&mut *is_dressed, true) {
        theme::install(context);
    }
    context.set_zoom_factor((window.size() / CANVAS_PT).min_element().max(0.1));
}
