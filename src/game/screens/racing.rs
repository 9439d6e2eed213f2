//! The ways out of a race and back into it: pause, resume, restart and the finish.

use bevy::prelude::*;
use bevy::window::WindowFocused;
use bevy_egui::egui::{Align2, Rect, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use super::{Kiosk, Screen};
use crate::game::Draw;
use crate::game::capture::Shot;
use crate::game::input::{Action, Actions, Nav, PadLost, Presses};
use crate::game::platform::screen_saver::ScreenAwake;
use crate::game::session::{RESUME_S, Request, Session};
use crate::game::ui::theme::{self, GLASS, PAPER, ROUNDING, YELLOW};
use crate::game::ui::{self, Layer};

/// The finish is savoured for this long before the results come.
const BANNER_S: f64 = 1.8;
/// Nobody may be there to close the results of a simulated driver.
const UNATTENDED_S: f64 = 8.0;
/// A run that has lasted this long is only restarted by holding the key for the second time.
const WORTH_KEEPING_S: f64 = 20.0;
const RESTART_HOLD_S: f32 = 0.8;
/// A tap that was too short leaves its explanation up for this long.
const RESTART_PROMPT_S: f32 = 1.2;

pub fn plugin(app: &mut App) {
    app.init_resource::<RestartHold>()
        .add_systems(
            Update,
            (restart, leave_race, count_down_to_resume, close_unattended, keep_screen_on).chain().before(Draw::Decide),
        )
        .add_systems(EguiPrimaryContextPass, draw_restart_prompt.in_set(Layer::Notices));
}

#[derive(Resource, Default)]
struct RestartHold {
    /// For how long the restart key has been held, if it is.
    held_s: Option<f32>,
    prompt_left_s: f32,
}

fn restart(
    screen: Res<Screen>,
    session: Res<Session>,
    actions: Res<Actions>,
    time: Res<Time<Real>>,
    mut hold: ResMut<RestartHold>,
    mut requests: MessageWriter<Request>,
) {
    // The restart key has just been typed or bound, if the screen has just changed.
    let is_offered = matches!(*screen, Screen::Race | Screen::Pause | Screen::Results)
        && !screen.is_changed()
        && !session.plan.is_blind();
    hold.prompt_left_s -= time.delta_secs();
    if !is_offered || !actions.is_held(Action::Restart) {
        hold.held_s = None;
        return;
    }
    if actions.began(Action::Restart) {
        hold.held_s = Some(0.0);
    } else if let Some(held_s) = &mut hold.held_s {
        *held_s += time.delta_secs();
    }
    let Some(held_s) = hold.held_s else { return };
    let is_worth_keeping = session.over_s.is_none() && session.race.time_s() > WORTH_KEEPING_S;
    if is_worth_keeping && held_s < RESTART_HOLD_S {
        hold.prompt_left_s = RESTART_PROMPT_S;
    } else {
        *hold = RestartHold::default();
        requests.write(Request::Restart);
    }
}

fn draw_restart_prompt(mut contexts: EguiContexts, hold: Res<RestartHold>) -> Result {
    if hold.prompt_left_s <= 0.0 {
        return Ok(());
    }
    let context = contexts.ctx_mut()?;
    let painter = ui::painter(context);
    let card = Rect::from_center_size(context.content_rect().center_bottom() - vec2(0.0, 110.0), vec2(240.0, 62.0));
    painter.rect_filled(card, ROUNDING, GLASS);
    painter.text(card.center() - vec2(0.0, 8.0), Align2::CENTER_CENTER, "Hold to restart", theme::display(21.0), PAPER);
    let meter = Rect::from_center_size(card.center() + vec2(0.0, 16.0), vec2(200.0, 5.0));
    theme::meter(&painter, meter, hold.held_s.unwrap_or(0.0) / RESTART_HOLD_S, YELLOW);
    Ok(())
}

fn leave_race(
    mut screen: ResMut<Screen>,
    session: Res<Session>,
    shot: Option<Res<Shot>>,
    mut presses: ResMut<Presses>,
    mut focus: MessageReader<WindowFocused>,
    mut lost_pads: MessageReader<PadLost>,
    mut had_focus: Local<bool>,
) {
    // A window that opens without the focus has not lost it.
    let mut has_lost_focus = false;
    if let Some(now) = focus.read().last() {
        has_lost_focus = *had_focus && !now.focused;
        *had_focus = now.focused;
    }
    let has_lost_pad = lost_pads.read().count() > 0;
    if *screen != Screen::Race {
        return;
    }
    let is_asked = std::iter::from_fn(|| presses.next())
        .any(|press| press.key == Some(KeyCode::Escape) || press.nav == Some(Nav::Pause));
    let has_lost_control = (has_lost_focus || has_lost_pad) && session.is_played() && shot.is_none();
    match session.over_s {
        Some(over_s) if over_s > BANNER_S => *screen = Screen::Results,
        None if is_asked || has_lost_control => *screen = Screen::Pause,
        _ => {}
    }
}

/// A player who comes back to a moving car gets a moment to find the controls.
fn count_down_to_resume(screen: Res<Screen>, time: Res<Time>, mut session: ResMut<Session>) {
    if !session.is_played() || session.countdown_s > 0.0 {
        session.resume_s = 0.0;
    } else if *screen == Screen::Race {
        session.resume_s = (session.resume_s - time.delta_secs_f64()).max(0.0);
    } else {
        session.resume_s = RESUME_S;
    }
}

fn close_unattended(session: Res<Session>, mut exit: MessageWriter<AppExit>) {
    if session.plan.driver.is_some() && session.over_s.is_some_and(|over_s| over_s > UNATTENDED_S) {
        exit.write(AppExit::Success);
    }
}

fn keep_screen_on(screen: Res<Screen>, kiosk: Option<Res<Kiosk>>, mut awake: Local<Option<ScreenAwake>>) {
    if *screen == Screen::Race || kiosk.is_some() {
        awake.get_or_insert_with(ScreenAwake::hold);
    } else {
        *awake = None;
    }
}
