//! One drive of a study that is run from a link. The page round the game's frame does all else: see `web/study`.

use anyhow::{Result, ensure};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use bevy::prelude::*;
use hairpin_career::Mode;
use hairpin_drive::PHYSICS_VERSION;
use hairpin_headless::StudyDrive;
use hairpin_study::{DriveOrder, Words};
use serde_json::json;

use super::drive::{Drive, Participant};
use crate::game::input::PadLost;
use crate::game::platform::browser::study_page;
use crate::game::race::{CurrentRace, RaceDefaults, RacePlan};
use crate::game::schedule::{Frame, Step};
use crate::game::screen::Screen;
use crate::game::settings::Settings;

/// Everyone's frame rate is checked on the same road.
const CHECK_SEED: u64 = 1;

/// The drive that the server has ordered.
#[derive(Resource)]
pub struct OnlineDrive {
    drive: Drive,
    words: Words,
    auto_throttle: bool,
    pad_disconnections: u32,
}

impl OnlineDrive {
    /// Reads what the server gave the page.
    pub fn new(packed_order: &str) -> Result<Self> {
        let (order, words): (DriveOrder, Words) = serde_json::from_slice(&BASE64_STANDARD.decode(packed_order)?)?;
        ensure!(
            order.physics_version == PHYSICS_VERSION,
            "the study's server and its copy of the game are of different versions"
        );
        Ok(Self {
            auto_throttle: order.auto_throttle,
            drive: Drive::new(StudyDrive::of_order(order), None),
            words,
            pad_disconnections: 0,
        })
    }

    pub fn plan(&self) -> RacePlan {
        self.drive.plan(self.words.clone())
    }

    /// The race that runs while the frame rate is checked. It shows nothing of any condition.
    pub fn plan_of_check() -> RacePlan {
        RacePlan {
            mode: Mode::Cruise,
            is_backdrop: false,
            has_places: false,
            has_music: false,
            study_words: Some(Words::default().into()),
            ..RaceDefaults::new(CHECK_SEED).backdrop()
        }
    }

    /// Adds the drive to an app that was launched with its plan.
    pub fn add_to(self, app: &mut App) {
        self.drive
            .apply_aids(self.auto_throttle, &mut app.world_mut().resource_mut::<Settings>());
        let is_racing = || in_state(Screen::Race);
        app.insert_resource(self)
            .add_systems(FixedUpdate, report_step.in_set(Step::Follow).run_if(is_racing()))
            .add_systems(OnEnter(Screen::Study), study_page::pause)
            .add_systems(
                Update,
                (watch.run_if(is_racing()), resume.run_if(in_state(Screen::Study))).in_set(Frame::Save),
            );
    }
}

fn watch(mut online: ResMut<OnlineDrive>, participant: Participant, mut lost_pads: MessageReader<PadLost>) {
    online.drive.watch(&participant);
    online.pad_disconnections += lost_pads.read().count() as u32;
}

fn report_step(mut online: ResMut<OnlineDrive>, race: Res<CurrentRace>) {
    let feats = online.drive.note_step(&race);
    if feats.is_empty() {
        return;
    }
    let conduct = json!({
        "pad_disconnections": online.pad_disconnections,
        "camera_changes": online.drive.camera_changes,
        "input_s": online.drive.input_s(),
    });
    study_page::report(&json!({ "feats": feats, "conduct": conduct }).to_string());
}

fn resume(online: Res<OnlineDrive>, mut next_screen: ResMut<NextState<Screen>>) {
    if !online.drive.track.is_over() && !study_page::is_paused() {
        next_screen.set(Screen::Race);
    }
}
