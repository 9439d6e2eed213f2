//! Ends one race and begins the next.

use bevy::prelude::*;
use hairpin_career::{Mode, Profile, Profiles};
use hairpin_store::Kept;

use super::{Began, Lineup, Plan, Session, Summary, Venue};
use crate::game::capture::Readiness;
use crate::game::screens::Screen;
use crate::game::ui::Notices;
use crate::game::{Draw, Outbox};

pub fn plugin(app: &mut App) {
    app.add_message::<Request>()
        .add_message::<Began>()
        .add_systems(Startup, |mut began: MessageWriter<Began>| _ = began.write(Began))
        .add_systems(
            Update,
            (save_level, settle.run_if(is_ending), carry_out, tell_trouble).chain().in_set(Draw::Decide),
        )
        .add_systems(Last, settle.in_set(crate::game::WindUp::Save));
}

#[derive(Message, Clone)]
pub enum Request {
    Start(Mode),
    Circuit(Venue),
    Planned(Box<Plan>),
    /// The same seed again.
    Restart,
    NewRoad,
    /// Ends the race where it is and shows the results.
    Retire,
    Menu,
}

#[derive(Resource, Deref, DerefMut)]
pub struct Players(pub Kept<Profiles>);

fn tell_trouble(mut session: ResMut<Session>, mut notices: ResMut<Notices>) {
    if let Some(message) = session.lapping.as_mut().and_then(|lapping| lapping.trouble.take()) {
        notices.tell(message);
    }
}

fn is_ending(session: Res<Session>, mut requests: MessageReader<Request>) -> bool {
    requests.read().count() > 0 || session.over_s.is_some()
}

/// However a race ends, the profile keeps what it showed.
fn settle(
    mut session: ResMut<Session>,
    mut players: ResMut<Players>,
    mut notices: ResMut<Notices>,
    outbox: Res<Outbox>,
) {
    if session.plan.is_backdrop || session.plan.is_blind() || std::mem::replace(&mut session.is_settled, true) {
        return;
    }
    outbox.report(Summary::of(&session));
    if session.plan.driver.is_some() {
        return;
    }
    let profile = players.value.current_mut();
    if session.tally.segments > 0 {
        profile.distance_m += session.tally.distance_m();
        carry_level(&session, profile);
    }
    if session.plan.is_ranked && session.tally.is_over() {
        session.record = profile.enter(&session.tally, session.plan.setup.seed);
    }
    notices.tell_error(players.save());
}

fn carry_level(session: &Session, profile: &mut Profile) {
    if session.plan.carries_level {
        session.race.designer().update_level(&mut profile.level);
        profile.skill = Some(session.log.skill());
    }
}

/// Saves the level after each segment, so that a crash of the game cannot lose what the race has shown.
fn save_level(
    session: Res<Session>,
    mut players: ResMut<Players>,
    mut notices: ResMut<Notices>,
    mut saved_segments: Local<u32>,
) {
    let is_new = std::mem::replace(&mut *saved_segments, session.tally.segments) < session.tally.segments;
    if is_new && session.plan.carries_level && !session.is_settled {
        carry_level(&session, players.value.current_mut());
        notices.tell_error(players.save());
    }
}

fn carry_out(
    mut requests: MessageReader<Request>,
    mut session: ResMut<Session>,
    mut lineup: ResMut<Lineup>,
    players: Res<Players>,
    mut screen: ResMut<Screen>,
    mut readiness: ResMut<Readiness>,
    mut began: MessageWriter<Began>,
) {
    let Some(request) = requests.read().last().cloned() else { return };
    if matches!(request, Request::NewRoad | Request::Menu) {
        lineup.draw_seed();
    }
    let plan = match request {
        Request::Start(mode) => lineup.plan(mode, None, players.value.current()),
        Request::Circuit(venue) => {
            lineup.heat(venue, session.plan.driver.clone().filter(|_| !session.plan.is_backdrop))
        }
        Request::Planned(plan) => *plan,
        Request::Restart if session.plan.venue.is_some() => session.plan.clone(),
        Request::Restart | Request::NewRoad => {
            lineup.plan(session.plan.mode, session.plan.driver.clone(), players.value.current())
        }
        Request::Menu => lineup.backdrop(),
        Request::Retire => {
            session.end();
            *screen = Screen::Results;
            return;
        }
    };
    *screen = if plan.is_backdrop { session.plan.way_out().0 } else { Screen::Race };
    *session = Session::new(plan);
    *readiness = Readiness::default();
    began.write(Began);
}
