//! The ways out of a race: pause, restart and the finish.

use bevy::prelude::*;
use bevy::window::WindowFocused;

use super::Screen;
use crate::game::Draw;
use crate::game::capture::Shot;
use crate::game::input::{Action, Actions, Nav, Presses};
use crate::game::session::{Request, Session};

/// The finish is savoured for this long before the results come.
const BANNER_S: f64 = 1.8;
/// Nobody may be there to close the results of a simulated driver.
const UNATTENDED_S: f64 = 8.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (leave_race, close_unattended).before(Draw::Decide));
}

fn leave_race(
    mut screen: ResMut<Screen>,
    session: Res<Session>,
    actions: Res<Actions>,
    shot: Option<Res<Shot>>,
    mut presses: ResMut<Presses>,
    mut focus: MessageReader<WindowFocused>,
    mut had_focus: Local<bool>,
    mut requests: MessageWriter<Request>,
) {
    // A window that opens without the focus has not lost it.
    let lost_focus =
        focus.read().last().is_some_and(|now| std::mem::replace(&mut *had_focus, now.focused) && !now.focused);
    // The restart key has just been typed or bound, if the screen has just changed.
    if matches!(*screen, Screen::Race | Screen::Pause | Screen::Results)
        && !screen.is_changed()
        && !session.plan.is_blind()
        && actions.began(Action::Restart)
    {
        requests.write(Request::Restart);
    }
    if *screen != Screen::Race {
        return;
    }
    let is_asked = std::iter::from_fn(|| presses.next())
        .any(|press| press.key == Some(KeyCode::Escape) || press.nav == Some(Nav::Pause));
    match session.over_s {
        Some(over_s) if over_s > BANNER_S => *screen = Screen::Results,
        None if is_asked || (lost_focus && session.is_played() && shot.is_none()) => *screen = Screen::Pause,
        _ => {}
    }
}

fn close_unattended(session: Res<Session>, mut exit: MessageWriter<AppExit>) {
    if session.plan.driver.is_some() && session.over_s.is_some_and(|over_s| over_s > UNATTENDED_S) {
        exit.write(AppExit::Success);
    }
}
