//! Tools for developers, behind the `dev` feature. F1 shows frame times and the outlines of what collides, and each
//! change of screen is logged.

mod colliders;
mod frame_times;

use bevy::input::common_conditions::input_toggle_active;
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::screen::Screen;
use super::ui::Layer;

pub fn plugin(app: &mut App) {
    let overlay = (colliders::draw, frame_times::draw)
        .chain()
        .run_if(input_toggle_active(false, KeyCode::F1));
    app.add_systems(Last, log_transitions::<Screen>)
        .add_systems(EguiPrimaryContextPass, overlay.after(Layer::Notices));
}

fn log_transitions<S: States>(mut transitions: MessageReader<StateTransitionEvent<S>>) {
    for transition in transitions.read() {
        info!("screen: {:?} to {:?}", transition.exited, transition.entered);
    }
}
