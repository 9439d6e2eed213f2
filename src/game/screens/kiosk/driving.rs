//! A study's track: set up blind, and written to disk as it is driven.

use anyhow::Result;
use bevy::prelude::*;
use hairpin_career::Mode;
use hairpin_headless::StudyDrive;
use hairpin_race::Recorder;
use hairpin_study::{Protocol, Sitting, Slot};

use super::state::{Drive, FrameCount, Kiosk, Stage};
use crate::game::input::{Actions, PadLost, Presses};
use crate::game::race::{CircuitRace, CurrentRace, RacePhase, RacePlan, Recording};
use crate::game::schedule::{Frame, Step};
use crate::game::screen::Screen;
use crate::game::settings::{Action, CameraView, Settings};
use crate::game::summary::ExitReport;

const DRIVING_ACTIONS: [Action; 5] = [
    Action::Throttle,
    Action::Brake,
    Action::Left,
    Action::Right,
    Action::Handbrake,
];
/// Every drive starts in this view.
const FIRST_VIEW: CameraView = CameraView::Chase;

pub fn plugin(app: &mut App) {
    let each_step = (
        record_step.pipe(halt_on_error).in_set(Step::Record),
        note_step.pipe(halt_on_error).in_set(Step::Follow),
    );
    let each_frame = (
        watch_participant.run_if(in_state(Screen::Race)),
        flag_lost_pads,
        save_finished_drive.pipe(halt_on_error),
    );
    app.add_systems(FixedUpdate, each_step.run_if(in_state(Screen::Race)))
        .add_systems(Update, each_frame.chain().in_set(Frame::Save));
}

/// Records that a drive begins, and opens its recording if the protocol keeps one.
pub(super) fn prepare(protocol: &Protocol, sitting: &mut Sitting, slot: &Slot) -> Result<Drive> {
    let track = StudyDrive::new(protocol, slot)?;
    sitting.begin_drive()?;
    let recorder = sitting.recording_path()?.map(|path| Recorder::create(&path));
    Ok(Drive {
        track,
        recording: Recording::new(recorder.transpose()?),
        frames: FrameCount::default(),
        input_s: 0.0,
        view: FIRST_VIEW,
        camera_changes: 0,
    })
}

/// Begins a drive, and gives the plan of its race.
/// Whatever the last participant or the researcher chose, everyone has the same aids and view.
pub(super) fn begin(kiosk: &mut Kiosk, slot: &Slot, drive: Drive, settings: &mut Settings) -> RacePlan {
    let track = &drive.track;
    let protocol = &kiosk.study.protocol;
    settings.auto_throttle = protocol
        .condition(&slot.condition)
        .is_some_and(|condition| condition.auto_throttle);
    settings.assists = track.setup.assists;
    settings.racing_line = false;
    settings.view = FIRST_VIEW;
    settings.field_of_view_deg = Settings::default().field_of_view_deg;
    settings.key_steering_speed = Settings::default().key_steering_speed;

    let circuit = track
        .circuit
        .clone()
        .map(|level| CircuitRace::new(level.into(), track.length));
    let mode = if circuit.is_some() {
        Mode::Circuit
    } else {
        Mode::Sprint(track.length)
    };
    let study_words = Some(protocol.words.clone().into());
    let plan = RacePlan {
        circuit,
        study_words,
        ..RacePlan::new(mode, track.setup.clone())
    };
    kiosk.drive = Some(drive);
    kiosk.go_to(Stage::Sitting);
    plan
}

fn watch_participant(
    mut kiosk: ResMut<Kiosk>,
    phase: Res<RacePhase>,
    time: Res<Time<Real>>,
    presses: Res<Presses>,
    actions: Res<Actions>,
    settings: Res<Settings>,
) {
    let Some(drive) = &mut kiosk.drive else { return };
    if drive.view != settings.view {
        drive.view = settings.view;
        drive.camera_changes += 1;
    }
    if !phase.has_started() {
        return;
    }
    drive.frames.count(time.delta_secs_f64(), presses.is_on_pad());
    if DRIVING_ACTIONS.iter().any(|action| actions.value(*action) > 0.0) {
        drive.input_s += time.delta_secs_f64();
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

fn record_step(mut kiosk: ResMut<Kiosk>, plan: Res<RacePlan>, race: Res<CurrentRace>) -> Result<()> {
    if let Some(drive) = &mut kiosk.drive {
        drive.recording.write_step(&plan, &race)?;
    }
    Ok(())
}

/// Another thread waits for the disk, since a stall would be part of the drive that is being rated.
fn note_step(kiosk: ResMut<Kiosk>, race: Res<CurrentRace>) -> Result<()> {
    let Kiosk {
        sitting: Some(sitting),
        drive: Some(drive),
        ..
    } = kiosk.into_inner()
    else {
        return Ok(());
    };
    sitting.note_activity((100.0 * drive.input_s).round() / 100.0, drive.camera_changes);
    let frames = &drive.frames;
    for feat in drive.track.note_step(&race, || frames.rig(frames.usual_device())) {
        sitting.note_in_background(feat)?;
    }
    Ok(())
}

/// Once the car is over the line, waits until all of the drive is on disk.
fn save_finished_drive(mut kiosk: ResMut<Kiosk>) -> Result<()> {
    let Some(mut drive) = kiosk.drive.take_if(|drive| drive.track.is_over()) else {
        return Ok(());
    };
    if let Some(sitting) = &mut kiosk.sitting {
        sitting.flush()?;
    }
    drive.recording.finish()?;
    kiosk.go_to(Stage::Sitting);
    Ok(())
}

fn halt_on_error(
    In(stored): In<Result<()>>,
    mut kiosk: ResMut<Kiosk>,
    mut next_screen: ResMut<NextState<Screen>>,
    report: Res<ExitReport>,
) {
    if let Err(error) = stored {
        kiosk.halt(error, &report);
        next_screen.set(Screen::Study);
    }
}
