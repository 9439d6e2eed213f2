//! A study's track as it is driven, at the kiosk or online, with what is noticed of the participant on it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use hairpin_career::Mode;
use hairpin_headless::StudyDrive;
use hairpin_race::{Race, Recorder};
use hairpin_study::{Feat, Rig, Words};

use crate::game::input::{Actions, Presses};
use crate::game::race::{CircuitRace, RacePhase, RacePlan, Recording};
use crate::game::settings::{Action, CameraView, Settings};

const DRIVING_ACTIONS: [Action; 5] = [
    Action::Throttle,
    Action::Brake,
    Action::Left,
    Action::Right,
    Action::Handbrake,
];
/// Every drive starts in this view.
const FIRST_VIEW: CameraView = CameraView::Chase;

pub(super) struct Drive {
    pub track: StudyDrive,
    pub recording: Recording,
    pub camera_changes: u32,
    frames: FrameCount,
    input_s: f64,
    view: CameraView,
}

/// What can be seen of a participant in one frame.
#[derive(SystemParam)]
pub(super) struct Participant<'w> {
    phase: Res<'w, RacePhase>,
    time: Res<'w, Time<Real>>,
    presses: Res<'w, Presses>,
    actions: Res<'w, Actions>,
    settings: Res<'w, Settings>,
}

impl Drive {
    pub fn new(track: StudyDrive, recorder: Option<Recorder>) -> Self {
        Self {
            track,
            recording: Recording::new(recorder),
            camera_changes: 0,
            frames: FrameCount::default(),
            input_s: 0.0,
            view: FIRST_VIEW,
        }
    }

    /// Whatever the last participant or the researcher chose, everyone has the same aids and view.
    pub fn apply_aids(&self, auto_throttle: bool, settings: &mut Settings) {
        settings.auto_throttle = auto_throttle;
        settings.assists = self.track.setup.assists;
        settings.racing_line = false;
        settings.music_volume = Settings::default().music_volume;
        settings.view = FIRST_VIEW;
        settings.field_of_view_deg = Settings::default().field_of_view_deg;
        settings.key_steering_speed = Settings::default().key_steering_speed;
    }

    pub fn plan(&self, words: Words) -> RacePlan {
        let track = &self.track;
        let circuit = track
            .circuit
            .clone()
            .map(|level| CircuitRace::new(level.into(), track.length));
        let mode = if circuit.is_some() {
            Mode::Circuit
        } else {
            Mode::Sprint(track.length)
        };
        RacePlan {
            circuit,
            study_words: Some(words.into()),
            has_places: track.extras.places,
            has_music: track.extras.music,
            ..RacePlan::new(mode, track.setup.clone())
        }
    }

    /// Call it in every frame of the race.
    pub fn watch(&mut self, participant: &Participant) {
        if self.view != participant.settings.view {
            self.view = participant.settings.view;
            self.camera_changes += 1;
        }
        if !participant.phase.has_started() {
            return;
        }
        let frame_s = participant.time.delta_secs_f64();
        self.frames.count(frame_s, participant.presses.is_on_pad());
        if DRIVING_ACTIONS
            .iter()
            .any(|action| participant.actions.value(*action) > 0.0)
        {
            self.input_s += frame_s;
        }
    }

    /// Gives what the race's latest step adds to the participant's record.
    pub fn note_step(&mut self, race: &Race) -> Vec<Feat> {
        let frames = &self.frames;
        self.track.note_step(race, || frames.rig(frames.usual_device()))
    }

    /// The time in which any driving control was held, to a hundredth.
    pub fn input_s(&self) -> f64 {
        (100.0 * self.input_s).round() / 100.0
    }
}

/// The frames of a page or a drive, which are stored with its result.
#[derive(Default)]
pub(super) struct FrameCount {
    time_s: f64,
    frames: u32,
    pad_frames: u32,
}

impl FrameCount {
    pub fn count(&mut self, frame_s: f64, is_on_pad: bool) {
        self.time_s += frame_s;
        self.frames += 1;
        self.pad_frames += u32::from(is_on_pad);
    }

    /// The device that was used in most frames.
    pub fn usual_device(&self) -> &'static str {
        if 2 * self.pad_frames > self.frames {
            "pad"
        } else {
            "keyboard"
        }
    }

    pub fn rig(&self, device: &str) -> Rig {
        let frames_per_s = (self.time_s > 0.0).then(|| (10.0 * f64::from(self.frames) / self.time_s).round() / 10.0);
        Rig {
            device: device.into(),
            frames_per_s,
        }
    }
}
