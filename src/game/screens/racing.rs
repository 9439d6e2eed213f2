//! The ways out of a race: pause, restart and the finish.

use bevy::prelude::*;
use bevy::window::WindowFocused;
use bevy_egui::egui::{Align2, Rect, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use crate::game::input::{Actions, Nav, PadLost, Presses, ReadInput};
use crate::game::platform::IS_BROWSER;
use crate::game::platform::display::{GameHidden, KeepScreenOn};
use crate::game::race::{CurrentRace, FreezeAt, RacePhase, RacePlan, RaceRequest};
use crate::game::schedule::Frame;
use crate::game::screen::Screen;
use crate::game::settings::Action;
use crate::game::ui::theme::{self, GLASS, PAPER, ROUNDING, YELLOW};
use crate::game::ui::{self, Layer};

/// The finish banner shows for this long before the results come.
const BANNER_S: f64 = 1.8;
/// Nobody may be there to close the results of a simulated driver, so the window closes after this long.
const UNATTENDED_S: f64 = 8.0;
/// A run that has lasted this long is only restarted by holding the key for the second time.
const WORTH_KEEPING_S: f64 = 20.0;
const RESTART_HOLD_S: f32 = 0.8;
/// A tap that was too short leaves its explanation up for this long.
const RESTART_PROMPT_S: f32 = 1.2;

pub fn plugin(app: &mut App) {
    let ways_out = (
        restart,
        has_lost_control.pipe(leave_race),
        close_unattended
            .run_if(|| !IS_BROWSER)
            .run_if(not(in_state(Screen::Replay))),
    );
    app.init_resource::<RestartHold>()
        .add_systems(OnEnter(Screen::Race), keep_screen_on)
        .add_systems(PreUpdate, pause_if_hidden.before(ReadInput))
        .add_systems(Update, ways_out.chain().in_set(Frame::Decide))
        .add_systems(EguiPrimaryContextPass, draw_restart_prompt.in_set(Layer::Prompts));
}

#[derive(Resource, Default)]
struct RestartHold {
    /// For how long the restart key has been held, if it is.
    held_s: Option<f32>,
    prompt_left_s: f32,
}

fn keep_screen_on(mut commands: Commands) {
    commands.spawn((
        Name::new("Screen kept on for the race"),
        KeepScreenOn,
        DespawnOnExit(Screen::Race),
    ));
}

fn restart(
    screen: Res<State<Screen>>,
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    actions: Res<Actions>,
    time: Res<Time<Real>>,
    mut hold: ResMut<RestartHold>,
    mut requests: MessageWriter<RaceRequest>,
) {
    // The restart key has just been typed or bound, if the screen has just changed.
    let is_offered = screen.allows_restart() && !screen.is_changed() && !plan.is_study();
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
    let is_worth_keeping = !phase.is_over() && !plan.is_time_trial() && race.time_s() > WORTH_KEEPING_S;
    if is_worth_keeping && held_s < RESTART_HOLD_S {
        hold.prompt_left_s = RESTART_PROMPT_S;
    } else {
        *hold = RestartHold::default();
        requests.write(RaceRequest::Restart);
    }
}

fn draw_restart_prompt(mut contexts: EguiContexts, hold: Res<RestartHold>) -> Result {
    if hold.prompt_left_s <= 0.0 {
        return Ok(());
    }
    let context = contexts.ctx_mut()?;
    let painter = ui::painter(context);
    let card = Rect::from_center_size(
        context.content_rect().center_bottom() - vec2(0.0, 110.0),
        vec2(240.0, 62.0),
    );
    painter.rect_filled(card, ROUNDING, GLASS);
    painter.text(
        card.center() - vec2(0.0, 8.0),
        Align2::CENTER_CENTER,
        "Hold to restart",
        theme::display(21.0),
        PAPER,
    );
    let meter = Rect::from_center_size(card.center() + vec2(0.0, 16.0), vec2(200.0, 5.0));
    theme::meter(&painter, meter, hold.held_s.unwrap_or(0.0) / RESTART_HOLD_S, YELLOW);
    Ok(())
}

/// A hidden tab has no frames. This runs before the steps of its next one, so that the car has not moved meanwhile.
fn pause_if_hidden(
    mut hidden: MessageReader<GameHidden>,
    screen: Res<State<Screen>>,
    plan: Res<RacePlan>,
    phase: Res<RacePhase>,
    screenshot: Option<Res<FreezeAt>>,
    mut next_screen: ResMut<NextState<Screen>>,
) {
    let was_hidden = hidden.read().count() > 0;
    if was_hidden && *screen == Screen::Race && phase.is_played() && screenshot.is_none() {
        next_screen.set(plan.pause_screen());
    }
}

/// Whether the window has just lost the keyboard, or the pad that was driving has been unplugged.
fn has_lost_control(
    mut focus_changes: MessageReader<WindowFocused>,
    mut lost_pads: MessageReader<PadLost>,
    mut had_focus: Local<bool>,
) -> bool {
    let mut has_lost_focus = false;
    if let Some(change) = focus_changes.read().last() {
        // A window that opens without the focus has not lost it.
        has_lost_focus = *had_focus && !change.focused;
        *had_focus = change.focused;
    }
    let has_lost_pad = lost_pads.read().count() > 0;
    has_lost_focus || has_lost_pad
}

fn leave_race(
    In(has_lost_control): In<bool>,
    screen: Res<State<Screen>>,
    plan: Res<RacePlan>,
    phase: Res<RacePhase>,
    screenshot: Option<Res<FreezeAt>>,
    mut presses: ResMut<Presses>,
    mut next_screen: ResMut<NextState<Screen>>,
) {
    if *screen != Screen::Race {
        return;
    }
    // Presses that come after the one that pauses are left for the pause menu.
    let is_pause_pressed = std::iter::from_fn(|| presses.next())
        .any(|press| press.key == Some(KeyCode::Escape) || press.nav == Some(Nav::Pause));
    let must_pause = has_lost_control && phase.is_played() && screenshot.is_none();
    match phase.over_s() {
        Some(over_s) if over_s > BANNER_S => next_screen.set(plan.results_screen()),
        None if is_pause_pressed || must_pause => next_screen.set(plan.pause_screen()),
        _ => {}
    }
}

fn close_unattended(plan: Res<RacePlan>, phase: Res<RacePhase>, mut exit: MessageWriter<AppExit>) {
    if plan.driver.is_some() && phase.over_s().is_some_and(|over_s| over_s > UNATTENDED_S) {
        exit.write(AppExit::Success);
    }
}
