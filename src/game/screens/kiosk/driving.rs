//! A study's track: set up blind, and written to disk as it is driven.

use bevy::prelude::*;
use hairpin_career::Mode;
use hairpin_study::{Protocol, Slot};

use super::{Kiosk, Stage};
use crate::game::camera::View;
use crate::game::input::{PadLost, Presses};
use crate::game::screens::Screen;
use crate::game::session::{Plan, Session, Venue};
use crate::game::settings::{Preferences, Settings};
use crate::game::{Draw, Outbox, Tick};
use crate::trial::Trial;

pub(in crate::game::screens) fn plugin(app: &mut App) {
    let is_racing = || resource_exists::<Kiosk>.and_then(resource_equals(Screen::Race));
    app.add_systems(FixedUpdate, store_step.in_set(Tick::Follow).run_if(is_racing()))
        .add_systems(Update, count_frame.run_if(is_racing()).before(Draw::Decide))
        .add_systems(Update, flag_lost_pads.run_if(resource_exists::<Kiosk>))
        .add_systems(Update, take_over.run_if(resource_exists::<Kiosk>).after(Draw::Decide));
}

/// Whatever the last participant or the researcher chose, everyone has the same aids and view.
pub(super) fn prepare(protocol: &Protocol, slot: &Slot, trial: &Trial, preferences: &mut Preferences) -> Plan {
    preferences.auto_throttle = protocol.condition(&slot.condition).is_some_and(|condition| condition.auto_throttle);
    (preferences.assists, preferences.racing_line, preferences.view) = (trial.setup.assists, false, View::Chase);
    preferences.field_of_view_deg = Settings::default().field_of_view_deg;
    preferences.key_steering_speed = Settings::default().key_steering_speed;
    let venue = trial.circuit.clone().map(|level| Venue::new(level.into(), trial.length));
    Plan {
        mode: if venue.is_some() { Mode::Circuit } else { Mode::Sprint(trial.length) },
        setup: trial.setup.clone(),
        venue,
        driver: None,
        is_backdrop: false,
        carries_level: false,
        is_ranked: false,
        study_words: Some(protocol.words.clone().into()),
    }
}

fn count_frame(mut kiosk: ResMut<Kiosk>, session: Res<Session>, time: Res<Time<Real>>, presses: Res<Presses>) {
    if let Some((_, slate)) = kiosk.trial.as_mut().filter(|_| session.countdown_s == 0.0) {
        slate.count_frame(time.delta_secs_f64(), presses.is_on_pad());
    }
}

fn flag_lost_pads(mut lost_pads: MessageReader<PadLost>, mut kiosk: ResMut<Kiosk>) {
    for _ in lost_pads.read() {
        if let Kiosk { sitting: Some(sitting), trial: Some(_), .. } = &mut *kiosk {
            sitting.note_pad_disconnection();
        }
    }
}

fn store_step(kiosk: ResMut<Kiosk>, session: Res<Session>, mut screen: ResMut<Screen>, outbox: Res<Outbox>) {
    let kiosk = kiosk.into_inner();
    let (Some(sitting), Some((trial, slate))) = (&mut kiosk.sitting, &mut kiosk.trial) else { return };
    let rig = || slate.rig(if 2 * slate.pad_frames > slate.frames { "pad" } else { "keyboard" });
    let feats = trial.note_step(&session.race, rig);
    match feats.into_iter().try_for_each(|feat| sitting.note(feat)) {
        Ok(()) if trial.is_over() => {
            kiosk.trial = None;
            kiosk.go(Ok(Stage::Sitting), &outbox);
        }
        Ok(()) => {}
        Err(error) => {
            kiosk.go(Err(error.into()), &outbox);
            *screen = Screen::Study;
        }
    }
}

/// The game's own pause and results would show the rule's work.
fn take_over(mut kiosk: ResMut<Kiosk>, mut screen: ResMut<Screen>, outbox: Res<Outbox>) {
    if *screen == Screen::Pause {
        kiosk.go(Ok(Stage::Paused), &outbox);
    }
    if *screen != Screen::Race {
        screen.set_if_neq(Screen::Study);
    }
}
