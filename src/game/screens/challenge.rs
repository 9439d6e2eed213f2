//! Sends a best lap to a friend, and opens the lap that a friend has sent.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use hairpin_career::{Ghost, SharedLap};
use hairpin_drive::PHYSICS_VERSION;
use hairpin_levels::Level;
use hairpin_store::read_imported;

use super::kiosk::Kiosk;
use crate::game::notices::Notices;
use crate::game::platform::files::{FileDropped, TextPasted, is_challenge};
use crate::game::platform::sharing::Sharing;
use crate::game::race::{CircuitRace, Players, RacePhase, RacePlan, RaceRequest};
use crate::game::schedule::{BeginRace, Frame};
use crate::game::ui::format;
use crate::game::ui::menu::Menu;

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, warn_of_other_physics).add_systems(
        Update,
        open.in_set(Frame::Challenges).run_if(not(resource_exists::<Kiosk>)),
    );
}

/// What a menu needs to offer challenges.
#[derive(SystemParam)]
pub(super) struct Challenges<'w> {
    pub notices: ResMut<'w, Notices>,
    players: Res<'w, Players>,
    sharing: Sharing<'w>,
}

impl Challenges<'_> {
    pub fn add_share_row(&mut self, menu: &mut Menu, level: &Level, best: &Ghost) {
        if menu.button_with_value("Challenge a friend", &format::lap_time(best.lap_s)) {
            let lap = SharedLap::new(&self.players.value.current().name, level.clone(), best.clone());
            let sent = lap
                .to_code()
                .map_err(anyhow::Error::from)
                .and_then(|code| self.sharing.send_challenge(&code, &level.name));
            match sent {
                Ok(Some(message)) => self.notices.tell(message),
                Ok(None) => {}
                Err(error) => self.notices.tell(format!("This lap cannot be sent: {error:#}.")),
            }
        }
        menu.help("Whoever opens it races this road against the ghost of your best lap.");
    }

    pub fn add_open_row(&mut self, menu: &mut Menu) {
        if menu.button("Open a challenge") {
            self.sharing.ask_for_challenge();
        }
        menu.help(Sharing::HOW_TO_OPEN);
    }
}

fn open(
    mut pastes: MessageReader<TextPasted>,
    mut drops: MessageReader<FileDropped>,
    plan: Res<RacePlan>,
    phase: Res<RacePhase>,
    mut requests: MessageWriter<RaceRequest>,
    mut notices: ResMut<Notices>,
) {
    let pasted = pastes.read().map(|TextPasted(text)| Ok(text.clone()));
    let dropped = drops
        .read()
        .filter(|FileDropped(path)| is_challenge(path))
        .map(|FileDropped(path)| read_imported(path));
    let Some(text) = pasted.chain(dropped).last() else {
        return;
    };
    if phase.is_played() || plan.is_study() {
        return notices.tell("Leave this race before you open a challenge.");
    }
    match text
        .map_err(anyhow::Error::from)
        .and_then(|text| Ok(SharedLap::from_text(&text)?))
    {
        Ok(lap) => {
            _ = requests.write(RaceRequest::Circuit(CircuitRace::against(
                lap,
                CircuitRace::DEFAULT_LAPS,
            )))
        }
        Err(error) => notices.tell(format!("That cannot be opened: {error}.")),
    }
}

fn warn_of_other_physics(plan: Res<RacePlan>, mut notices: ResMut<Notices>) {
    let friend = plan.circuit.as_ref().and_then(|circuit| circuit.friend.as_ref());
    if friend.is_some_and(|friend| friend.physics_version != PHYSICS_VERSION) && !plan.is_retry {
        notices.tell("This challenge was driven under other physics, so its time may not be a fair one.");
    }
}
