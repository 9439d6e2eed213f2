//! No two of the game's systems may use the same data in an order that is left to chance.

use bevy::ecs::schedule::{LogLevel, ScheduleBuildSettings, ScheduleLabel};
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::harness::Game;
use super::study::open_kiosk;
use crate::game::schedule::BeginRace;

/// The pairs of systems that conflict and have no order.
fn ambiguities(game: &mut Game, label: impl ScheduleLabel) -> Vec<String> {
    game.app.world_mut().schedule_scope(label, |world, schedule| {
        schedule.set_build_settings(ScheduleBuildSettings {
            ambiguity_detection: LogLevel::Warn,
            ..default()
        });
        schedule.initialize(world).unwrap();
        let pairs = schedule.graph().conflicting_systems().iter();
        pairs
            .map(|(one, other, data)| format!("{one:?} and {other:?} on {data:?}"))
            .collect()
    })
}

#[test]
fn no_systems_are_ambiguously_ordered() {
    let study = tempfile::tempdir().unwrap();
    for mut game in [Game::on_menu(), open_kiosk(study.path())] {
        // The other schedules are mostly Bevy's own.
        for label in [
            BeginRace.intern(),
            FixedUpdate.intern(),
            Update.intern(),
            EguiPrimaryContextPass.intern(),
        ] {
            assert_eq!(ambiguities(&mut game, label), Vec::<String>::new(), "in {label:?}");
        }
    }
}

#[test]
fn a_system_that_is_added_with_no_order_is_noticed() {
    let mut game = Game::on_menu();
    game.app
        .add_systems(Update, |_: ResMut<crate::game::settings::Settings>| {});
    assert!(!ambiguities(&mut game, Update).is_empty());
}
