//! A study's track: set up blind, and written to disk as it is driven.

use bevy::prelude::*;
use hairpin_career::Mode;
use hairpin_study::Slot;
use hairpin_trials::Trial;

use super::state::{Drive, FrameCount, Kiosk, Stage};
use crate::game::input::{PadLost, Presses};
use crate::game::race::{CircuitRace, CurrentRace, RacePhase, RacePlan};
use crate::game::schedule::{Frame, Step};
use crate::game::screen::Screen;
use crate::game::settings::{CameraView, Settings};
use crate::game::summary::ExitReport;

pub fn plugin(app: &mut App) {
    app.add_systems(
        FixedUpdate,
        store_step.in_set(Step::Follow).run_if(in_state(Screen::Race)),
    )
    .add_systems(
        Update,
        (count_frame.run_if(in_state(Screen::Race)), flag_lost_pads)
            .chain()
            .in_set(Frame::Save),
    );
}

/// Begins a drive, and gives the plan of its race.
/// Whatever the last participant or the researcher chose, everyone has the same aids and view.
pub(super) fn begin(kiosk: &mut Kiosk, slot: &Slot, trial: Trial, settings: &mut Settings) -> RacePlan {
    let protocol = &kiosk.study.protocol;
    settings.auto_throttle = protocol
        .condition(&slot.condition)
        .is_some_and(|condition| condition.auto_throttle);
    settings.assists = trial.setup.assists;
    settings.racing_line = false;
    settings.view = CameraView::Chase;
    settings.field_of_view_deg = Settings::default().field_of_view_deg;
    settings.key_steering_speed = Settings::default().key_steering_speed;

    let circuit = trial
        .circuit
        .clone()
        .map(|level| CircuitRace::new(level.into(), trial.length));
    let mode = if circuit.is_some() {
        Mode::Circuit
    } else {
        Mode::Sprint(trial.length)
    };
    let study_words = Some(protocol.words.clone().into());
    let plan = RacePlan {
        circuit,
        study_words,
        ..RacePlan::new(mode, trial.setup.clone())
    };
    kiosk.drive = Some(Drive {
        trial,
        frames: FrameCount::default(),
    });
    kiosk.go_to(Stage::Sitting);
    plan
}

fn count_frame(mut kiosk: ResMut<Kiosk>, phase: Res<RacePhase>, time: Res<Time<Real>>, presses: Res<Presses>) {
    if let Some(drive) = &mut kiosk.drive
        && phase.has_started()
    {
        drive.frames.count(time.delta_secs_f64(), presses.is_on_pad());
    }
}

fn flag_lost_pads(mut lost_pads: MessageReader<PadLost>, mut kiosk: ResMut<Kiosk>) {
    for _ in lost_pads.read() {
        if let Kiosk {
            sitting: Some(sitting),
            drive: Some(_),
            ..
        } = &mut *kiosk
        {
            sitting.note_pad_disconnection();
        }
    }
}

fn store_step(
    kiosk: ResMut<Kiosk>,
    race: Res<CurrentRace>,
    mut next_screen: ResMut<NextState<Screen>>,
    report: Res<ExitReport>,
) {
    let kiosk = kiosk.into_inner();
    let Kiosk {
        sitting: Some(sitting),
        drive: Some(Drive { trial, frames }),
        ..
    } = kiosk
    else {
        return;
    };
    let results = trial.note_step(&race, || frames.rig(frames.usual_device()));
    let stored = results.into_iter().try_for_each(|result| sitting.note(result));
    if let Err(error) = stored {
        kiosk.halt(error.into(), &report);
        next_screen.set(Screen::Study);
    } else if trial.is_over() {
        kiosk.drive = None;
        kiosk.go_to(Stage::Sitting);
    }
}
