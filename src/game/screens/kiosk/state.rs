//! Where the kiosk is, between one participant's consent and their thanks.

use std::collections::BTreeMap;

use anyhow::Result;
use bevy::prelude::Resource;
use hairpin_study::{Origin, Sitting, Study, StudyError, Unfinished};

use super::drive::{Drive, FrameCount};
use super::layout::PageView;
use super::questions::Draft;
use crate::game::summary::ExitReport;

/// A study that is being run in this window.
#[derive(Resource)]
pub struct Kiosk {
    pub(super) study: Study,
    pub(super) origin: Origin,
    pub(super) seed: u64,
    pub(super) stage: Stage,
    /// The present participant's way through the protocol.
    pub(super) sitting: Option<Sitting>,
    /// The track that is being driven, or is paused.
    pub(super) drive: Option<Drive>,
    pub(super) page: PageState,
    /// The drafts that the participant has left by going back, by the index of their page.
    drafts_left: BTreeMap<usize, Draft>,
    closes_after_one: bool,
}

/// What is on the screen between races.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Stage {
    /// The researcher's page: how many have completed, and who can resume.
    Lobby {
        completed: usize,
        unfinished: Vec<String>,
    },
    /// Asks whether to go on with the sitting that this id has begun.
    Returning(String, Unfinished),
    /// Nothing is stored until the participant agrees.
    Consent(Arrival),
    /// The sitting's next step: instructions, a track or a question.
    Sitting,
    Paused,
    Withdrawing,
    /// The last page, which shows the participant's id.
    Thanks(String),
    Erased,
    /// The study cannot go on, for this reason.
    Halted(String),
    Closed,
}

/// Who is being asked for consent.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Arrival {
    /// Someone who gets a drawn id.
    Anonymous,
    /// Someone with an id from the researcher.
    Named(String),
    /// Someone with this id who had stopped, and has come back.
    Returned(String),
}

/// What one page has gathered. It starts afresh with each page.
#[derive(Default)]
pub(super) struct PageState {
    pub view: PageView,
    pub draft: Draft,
    pub frames: FrameCount,
}

impl Stage {
    /// Whether the participant has stepped aside from a page that they will come back to.
    fn is_break(&self) -> bool {
        matches!(self, Stage::Paused | Stage::Withdrawing)
    }
}

impl Kiosk {
    /// A participant who has finished is refused here, before any window opens.
    pub fn new(study: Study, origin: Origin, seed: u64, participant: Option<String>) -> Result<Self> {
        let mut kiosk = Self {
            study,
            origin,
            seed,
            stage: Stage::Closed,
            sitting: None,
            drive: None,
            page: PageState::default(),
            drafts_left: BTreeMap::new(),
            closes_after_one: participant.is_some(),
        };
        kiosk.stage = match participant {
            Some(id) if kiosk.study.is_used(&id)? => {
                let ending = kiosk.study.check_resumable(&id, origin)?;
                Stage::Returning(id, ending)
            }
            Some(id) => Stage::Consent(Arrival::Named(id)),
            None => kiosk.dismiss_participant()?,
        };
        Ok(kiosk)
    }

    pub(super) fn resume(&mut self, id: &str) -> Result<Stage, StudyError> {
        self.sitting = Some(self.study.resume(id, self.origin)?);
        Ok(Stage::Sitting)
    }

    /// Gives the stage that comes between two participants.
    pub(super) fn dismiss_participant(&mut self) -> Result<Stage, StudyError> {
        self.sitting = None;
        self.drive = None;
        self.drafts_left.clear();
        if self.closes_after_one {
            return Ok(Stage::Closed);
        }
        Ok(Stage::Lobby {
            completed: self.study.completed(self.origin)?,
            unfinished: self.study.unfinished(self.origin)?,
        })
    }

    /// Turns the page.
    pub(super) fn go_to(&mut self, next: Stage) {
        // What has been marked or typed outlasts a pause.
        if self.stage.is_break() || next.is_break() {
            self.page.view = PageView::default();
        } else {
            self.page = PageState::default();
            if let Some((index, _)) = self.sitting.as_ref().map(Sitting::progress) {
                self.page.draft = self.drafts_left.remove(&index).unwrap_or_default();
            }
        }
        self.stage = match self.sitting.take_if(|sitting| sitting.page().is_none()) {
            Some(finished) => Stage::Thanks(finished.id().into()),
            None => next,
        };
    }

    /// Steps the sitting back a page. What is marked on this one is there again when the participant returns.
    pub(super) fn go_back(&mut self) {
        if let Some(sitting) = &mut self.sitting {
            let (index, _) = sitting.progress();
            self.drafts_left.insert(index, std::mem::take(&mut self.page.draft));
            sitting.go_back();
        }
    }

    /// Stops the study, since something could not be stored.
    pub(super) fn halt(&mut self, error: anyhow::Error, report: &ExitReport) {
        self.sitting = None;
        self.drive = None;
        self.go_to(Stage::Halted(error.to_string()));
        report.fail(error);
    }

    /// What the window's title calls the page. A participant can see it too.
    pub(super) fn page_name(&self) -> String {
        match (&self.stage, self.sitting.as_ref().map(Sitting::progress)) {
            (Stage::Sitting, Some((done, all))) => format!("page {} of {all}", done + 1),
            (Stage::Lobby { .. }, _) => "study".into(),
            (Stage::Returning(..), _) => "resume".into(),
            (Stage::Consent(_), _) => "consent".into(),
            (Stage::Paused, _) => "paused".into(),
            (Stage::Withdrawing, _) => "withdraw".into(),
            (Stage::Halted(_), _) => "stopped".into(),
            _ => "end".into(),
        }
    }
}
