//! A study's track: set up blind, and written to disk as it is driven.

use anyhow::Result;
use bevy::prelude::*;
use hairpin_headless::StudyDrive;
use hairpin_race::Recorder;
use hairpin_study::{Protocol, Sitting, Slot};

use super::drive::{Drive, Participant};
use super::state::{Kiosk, Stage};
use crate::game::input::PadLost;
use crate::game::race::{CurrentRace, RacePlan};
use crate::game::schedule::{Frame, Step};
use crate::game::screen::Screen;
use crate::game::settings::Settings;
use crate::game::summary::ExitReport;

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
    Ok(Drive::new(track, recorder.transpose()?))
}

/// Begins a drive, and gives the plan of its race.
pub(super) fn begin(kiosk: &mut Kiosk, slot: &Slot, drive: Drive, settings: &mut Settings) -> RacePlan {
    let protocol = &kiosk.study.protocol;
    let auto_throttle = protocol
        .condition(&slot.condition)
        .is_some_and(|condition| condition.auto_throttle);
    drive.apply_aids(auto_throttle, settings);
    let plan = drive.plan(protocol.words.clone());
    kiosk.drive = Some(drive);
    kiosk.go_to(Stage::Sitting);
    plan
}

fn watch_participant(mut kiosk: ResMut<Kiosk>, participant: Participant) {
    if let Some(drive) = &mut kiosk.drive {
        drive.watch(&participant);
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
    sitting.note_activity(drive.input_s(), drive.camera_changes);
    for feat in drive.note_step(&race) {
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
