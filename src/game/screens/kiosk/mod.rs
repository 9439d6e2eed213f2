//! The kiosk of a study: one participant after another, from consent to thanks.

mod board;
mod driving;
mod pages;
mod question;

use anyhow::Result as Fallible;
use bevy::prelude::*;
use bevy_egui::egui::Rect;
use hairpin_study::{Origin, Rig, Sitting, Step, Study, StudyError};

use super::Page;
use crate::game::session::Request;
use crate::game::settings::Preferences;
use crate::game::ui::theme::{self, BLUE, INK};
use crate::game::{Outbox, ui};
use crate::trial::Trial;
use board::Board;
pub(super) use driving::plugin;

/// What is on the screen between races.
#[derive(Clone, Debug, PartialEq)]
enum Stage {
    /// For the researcher: how many have completed, and who can resume.
    Lobby(usize, Vec<String>),
    /// Nothing is stored until they agree.
    Consent(String),
    Sitting,
    Paused,
    Withdrawing,
    Thanks(String),
    Erased,
    Halted(String),
    Closed,
}

/// What one page or drive has gathered. It starts afresh with each.
#[derive(Default)]
struct Slate {
    board: board::Focus,
    draft: question::Draft,
    time_s: f64,
    frames: u32,
    pad_frames: u32,
}

#[derive(Resource)]
pub struct Kiosk {
    study: Study,
    origin: Origin,
    seed: u64,
    /// Whether it closes after one participant.
    is_for_one: bool,
    stage: Stage,
    sitting: Option<Sitting>,
    /// The track that is being driven, or is paused.
    trial: Option<(Trial, Slate)>,
    slate: Slate,
}

impl Slate {
    fn count_frame(&mut self, delta_s: f64, is_on_pad: bool) {
        (self.time_s, self.frames) = (self.time_s + delta_s, self.frames + 1);
        self.pad_frames += u32::from(is_on_pad);
    }

    fn rig(&self, device: &str) -> Rig {
        let frames_per_s = (self.time_s > 0.0).then(|| (10.0 * f64::from(self.frames) / self.time_s).round() / 10.0);
        Rig { device: device.into(), frames_per_s }
    }
}

impl Kiosk {
    /// A participant who has finished is refused here, before any window opens.
    pub fn new(study: Study, origin: Origin, seed: u64, participant: Option<String>) -> Fallible<Self> {
        let (is_for_one, slate) = (participant.is_some(), Slate::default());
        let mut kiosk =
            Self { study, origin, seed, is_for_one, stage: Stage::Closed, sitting: None, trial: None, slate };
        kiosk.stage = match participant {
            Some(id) if kiosk.study.is_used(&id)? => kiosk.resume(&id)?,
            Some(id) => Stage::Consent(id),
            None => kiosk.lobby()?,
        };
        Ok(kiosk)
    }

    fn resume(&mut self, id: &str) -> Result<Stage, StudyError> {
        self.sitting = Some(self.study.resume(id, self.origin)?);
        Ok(Stage::Sitting)
    }

    fn lobby(&mut self) -> Result<Stage, StudyError> {
        (self.sitting, self.trial) = (None, None);
        if self.is_for_one {
            return Ok(Stage::Closed);
        }
        Ok(Stage::Lobby(self.study.completed(self.origin)?, self.study.unfinished(self.origin)?))
    }

    fn go(&mut self, next: Fallible<Stage>, outbox: &Outbox) {
        // What has been marked or typed outlasts a pause.
        let is_break = |stage: &Stage| matches!(stage, Stage::Paused | Stage::Withdrawing);
        let is_same_page = is_break(&self.stage) || next.as_ref().is_ok_and(is_break);
        let kept = if is_same_page { std::mem::take(&mut self.slate) } else { Slate::default() };
        self.slate = Slate { board: default(), ..kept };
        self.stage = next.unwrap_or_else(|error| {
            (self.sitting, self.trial) = (None, None);
            let stage = Stage::Halted(error.to_string());
            outbox.fail(error);
            stage
        });
        if let Some(sitting) = self.sitting.take_if(|sitting| sitting.step().is_none()) {
            self.stage = Stage::Thanks(sitting.id().into());
        }
    }

    /// For the window's title, which a participant can see too.
    pub(super) fn page_name(&self) -> String {
        match (&self.stage, &self.sitting) {
            (Stage::Sitting, Some(sitting)) => format!("page {} of {}", sitting.progress().0 + 1, sitting.progress().1),
            (Stage::Lobby(..), _) => "study".into(),
            (Stage::Consent(_), _) => "consent".into(),
            (Stage::Paused, _) => "paused".into(),
            (Stage::Withdrawing, _) => "withdraw".into(),
            (Stage::Halted(_), _) => "stopped".into(),
            _ => "end".into(),
        }
    }
}

pub(super) fn draw(
    mut page: Page,
    kiosk: ResMut<Kiosk>,
    mut preferences: ResMut<Preferences>,
    time: Res<Time<Real>>,
    outbox: Res<Outbox>,
    mut exit: MessageWriter<AppExit>,
) -> Result {
    let (kiosk, context) = (kiosk.into_inner(), page.contexts.ctx_mut()?.clone());
    let (painter, screen, is_on_pad) = (ui::painter(&context), context.content_rect(), page.presses.is_on_pad());
    painter.rect_filled(context.viewport_rect(), 0.0, INK);
    kiosk.slate.count_frame(time.delta_secs_f64(), is_on_pad);
    if let Some((done, all)) = kiosk.sitting.as_ref().map(Sitting::progress) {
        theme::meter(&painter, Rect::with_max_y(screen, screen.top() + 6.0), done as f32 / all as f32, BLUE);
    }
    let mut board = Board::new(painter, page.turn.press, is_on_pad, std::mem::take(&mut kiosk.slate.board));
    let next = pages::turn(kiosk, &mut board);
    (kiosk.slate.board, page.turn.focus.cue) = (board.focus, board.cue);
    let Some(next) = next.transpose() else { return Ok(()) };

    // A page's own way on, when a track is due, is to drive it.
    let is_due = kiosk.stage == Stage::Sitting
        && matches!(next, Ok(Stage::Sitting))
        && kiosk.trial.as_ref().is_some_and(|(_, slate)| slate.frames == 0);
    let was_paused = kiosk.stage == Stage::Paused;
    kiosk.go(next, &outbox);
    let step = kiosk.sitting.as_ref().and_then(Sitting::step);
    match (&kiosk.stage, &kiosk.trial, step) {
        (Stage::Sitting, Some((trial, _)), Some(Step::Drive(slot))) if is_due => {
            let plan = driving::prepare(&kiosk.study.protocol, slot, trial, &mut preferences);
            page.requests.write(Request::Planned(plan.into()));
        }
        (Stage::Sitting, Some(_), _) if was_paused => page.go(super::Screen::Race),
        (Stage::Closed, ..) => _ = exit.write(AppExit::Success),
        _ => {}
    }
    Ok(())
}
