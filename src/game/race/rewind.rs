//! The player's second chance: a key that puts the race back by a few seconds.

use bevy::prelude::*;

use super::current::CurrentRace;
use super::phase::RacePhase;
use super::plan::RacePlan;
use crate::game::input::Actions;
use crate::game::schedule::{CarJumped, Frame};
use crate::game::screen::Screen;
use crate::game::settings::Action;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, rewind.in_set(Frame::Rewind).run_if(in_state(Screen::Race)));
}

fn rewind(
    mut commands: Commands,
    actions: Res<Actions>,
    plan: Res<RacePlan>,
    mut race: ResMut<CurrentRace>,
    mut phase: ResMut<RacePhase>,
) {
    let is_wanted = actions.began(Action::Rewind) && plan.allows_rewind() && phase.is_played();
    if is_wanted && race.rewind() {
        phase.wait_after_rewind();
        commands.run_schedule(CarJumped);
    }
}
