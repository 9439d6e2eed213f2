//! What is drawn over a race. Each part is a system that draws only in the races that it belongs to.

mod advice;
mod banners;

mod card;
mod controls;
mod corner;
mod dial;
mod laps;
mod minimap;
mod panel;
mod score;
mod study;
mod touch;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::race::RacePlan;
use super::screen::Screen;
use super::ui::Layer;

pub fn plugin(app: &mut App) {
    let is_study = |plan: Res<RacePlan>| plan.is_study();
    let is_endless = |plan: Res<RacePlan>| plan.circuit.is_none();
    // A participant is told nothing of points, times, corners, skill or rule.
    let parts = (
        dial::draw,
        minimap::draw,
        study::draw,
        (score::draw.run_if(is_endless), laps::draw, corner::draw)
            .chain()
            .run_if(not(is_study)),
        controls::draw,
        touch::draw,
        banners::draw,
        advice::draw,
        panel::draw.run_if(is_endless).run_if(not(is_study)),
    );
    app.add_plugins((panel::plugin, banners::plugin, advice::plugin))
        .add_systems(
            EguiPrimaryContextPass,
            parts.chain().in_set(Layer::Hud).run_if(in_state(Screen::Race)),
        );
}
