//! For playtesting: the race starts again when its circuit's file changes.

use std::path::PathBuf;
use std::time::Duration;

use bevy::prelude::*;
use bevy::time::common_conditions::on_real_timer;
use hairpin_levels::Level;
use hairpin_store::{Revision, revision};

use super::circuit_race::CircuitRace;
use super::plan::RacePlan;
use super::requests::RaceRequest;
use crate::game::notices::Notices;
use crate::game::schedule::Frame;
use crate::game::screen::Screen;

const CHECK_EVERY: Duration = Duration::from_millis(300);

pub fn plugin(app: &mut App) {
    let allows_restart = |screen: Res<State<Screen>>| screen.allows_restart();
    let is_due = allows_restart.and_then(on_real_timer(CHECK_EVERY));
    app.add_systems(Update, reload_if_changed.run_if(is_due).in_set(Frame::Files));
}

fn reload_if_changed(
    plan: Res<RacePlan>,
    mut last_seen: Local<Option<(PathBuf, Revision)>>,
    mut notices: ResMut<Notices>,
    mut requests: MessageWriter<RaceRequest>,
) {
    let Some(race) = &plan.circuit else { return };
    let Some(file) = &race.file else { return };
    // An editor may take the file away for a moment as it saves.
    let Some(revision) = revision(&file.path) else {
        return;
    };
    let seen = Some((file.path.clone(), revision));
    if seen == *last_seen {
        return;
    }
    *last_seen = seen;

    let level = match Level::open(&file.path, &file.options) {
        Ok(level) => level,
        Err(error) => return notices.tell(error),
    };
    if level.circuit == race.level.circuit {
        return;
    }
    match level.fault() {
        Some(fault) => notices.tell(format!("{} cannot be raced: {fault}", file.path.display())),
        None => {
            _ = requests.write(RaceRequest::Circuit(CircuitRace {
                day: level.day(),
                friend: None,
                level: level.into(),
                ..race.clone()
            }))
        }
    }
}
