//! What a sitting takes from a browser, which may send anything, and may send it twice or late.
//!
//! Whatever is already in the record is confirmed again, and not stored again.

use hairpin_drive::PHYSICS_VERSION;
use serde::Deserialize;

use super::{Feat, Reply, Sitting, reading_event};
use crate::protocol::Course;
use crate::record::{Attempt, Conduct, Event, Status};
use crate::{Finish, Rig, Segment, StudyError, StudyPage};

const DEVICES: [&str; 4] = ["keyboard", "pad", "mouse", "touch"];
/// A year. No time, length or count in a study comes near this number.
const MAX_FIGURE: f64 = 3.2e7;
const MAX_OUTLINE_POINTS: usize = 300;
const MAX_KEY_BYTES: usize = 64;
/// These bound the size of a record.
const MAX_ATTEMPTS: usize = 200;
const MAX_ANSWERS_PER_QUESTION: usize = 50;

/// Why a browser's report was not stored.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TurnError {
    /// It is for another page or attempt than the one that is due.
    #[error("it is out of turn")]
    OutOfTurn,
    /// It does not fit the protocol. The cause names no question or condition.
    #[error("{0}")]
    Invalid(&'static str),
    /// It could not be stored.
    #[error(transparent)]
    Failed(#[from] StudyError),
}

type Result<T> = std::result::Result<T, TurnError>;

/// What a participant did on a page of text or questions.
#[derive(Clone, Debug)]
pub struct PageReport {
    /// The index of the page.
    pub page: usize,
    /// What [`Sitting::turn`] was when the page was shown.
    pub turn: usize,
    /// One for each question of the page.
    pub replies: Vec<Reply>,
    /// The device that was used.
    pub rig: Rig,
    /// The time for which the tab was hidden.
    pub hidden_s: f64,
}

/// A part of a drive.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DriveReport {
    /// The key that the attempt was begun with.
    key: String,
    /// How many feats of the attempt come before these.
    from: usize,
    feats: Vec<Feat>,
    conduct: Conduct,
}

fn ensure(holds: bool, cause: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(TurnError::Invalid(cause)) }
}

fn are_plausible(figures: impl IntoIterator<Item = f64>) -> bool {
    figures.into_iter().all(|figure| (0.0..=MAX_FIGURE).contains(&figure))
}

fn check_rig(rig: &Rig) -> Result<()> {
    let is_known = DEVICES.contains(&rig.device.as_str()) && are_plausible(rig.frames_per_s);
    ensure(is_known, "the device or its frame rate is impossible")
}

impl Sitting {
    /// A number that grows with each answer, by which a page that is out of date is known.
    pub fn turn(&self) -> usize {
        self.record().answers.len()
    }

    /// Whether the participant chose to stop before the end.
    pub fn has_stopped(&self) -> bool {
        self.record().status == Status::Stopped
    }

    /// Goes back towards the page of this index as far as the protocol allows, and gives whether it is now shown.
    pub fn go_back_to(&mut self, index: usize) -> bool {
        while self.shown_index() > index && self.can_go_back() {
            self.go_back();
        }
        self.shown_index() == index
    }

    /// Shows a page whether or not the participant may go back to it, to compare a report with what it holds.
    pub fn with_page<T>(&mut self, index: usize, look: impl FnOnce(&Self) -> T) -> Result<T> {
        if index > self.pages_done() || index >= self.pages.len() {
            return Err(TurnError::OutOfTurn);
        }
        let shown = self.revisited.replace(index);
        let seen = look(self);
        self.revisited = shown;
        Ok(seen)
    }

    /// Stores a page of text or questions, and returns once it is on disk.
    pub fn take_page(&mut self, report: PageReport) -> Result<()> {
        check_rig(&report.rig)?;
        let times_s = report.replies.iter().map(|reply| reply.time_s);
        ensure(are_plausible(times_s.chain([report.hidden_s])), "a time is impossible")?;
        let is_due = report.page == self.pages_done();
        let mut events = self.with_page(report.page, |sitting| sitting.events_of(&report, is_due))??;
        if events.is_empty() {
            return Ok(self.confirm()?);
        }
        let may_change = is_due || (report.turn == self.turn() && self.go_back_to(report.page));
        if !may_change || self.has_stopped() {
            return Err(TurnError::OutOfTurn);
        }
        let max_answers = MAX_ANSWERS_PER_QUESTION * self.record().current_answers().count();
        ensure(
            is_due || self.turn() < max_answers,
            "the answers have been changed too often",
        )?;
        if !self.record().hashes.contains(&self.protocol.hash) {
            events.insert(0, self.resumption());
        }
        Ok(self.write(events)?)
    }

    fn events_of(&self, report: &PageReport, is_due: bool) -> Result<Vec<Event>> {
        match self.page() {
            Some(StudyPage::Questions(_)) => {
                let answers = self.new_answers(report.replies.clone(), &report.rig);
                let mut answers = answers.map_err(|_| TurnError::Invalid("an answer is missing or out of range"))?;
                if let Some(first) = answers.first_mut() {
                    first.hidden_s = Some(report.hidden_s);
                }
                Ok(answers.into_iter().map(Event::Answer).collect())
            }
            Some(StudyPage::Drive(_)) | None => Err(TurnError::OutOfTurn),
            Some(page) => {
                ensure(report.replies.is_empty(), "the page has no questions")?;
                Ok(reading_event(page).into_iter().filter(|_| is_due).collect())
            }
        }
    }

    /// The server may have been killed between writing something and syncing it.
    fn confirm(&mut self) -> std::result::Result<(), StudyError> {
        self.write(Vec::new())
    }

    /// Begins an attempt at the drive on this page. The key is the browser's own, and new for each attempt.
    pub fn take_start(&mut self, page: usize, key: &str) -> Result<()> {
        let is_plain = key.len() <= MAX_KEY_BYTES && key.bytes().all(|byte| byte.is_ascii_alphanumeric());
        ensure(is_plain && !key.is_empty(), "the key is not letters and digits")?;
        let Some(StudyPage::Drive(slot)) = self.page().filter(|_| page == self.pages_done() && !self.has_stopped())
        else {
            return Err(TurnError::OutOfTurn);
        };
        let record = self.record();
        match record
            .attempts
            .iter()
            .position(|attempt| attempt.key.as_deref() == Some(key))
        {
            Some(index) if index + 1 == record.attempts.len() && record.attempts[index].finish.is_none() => {
                return Ok(self.confirm()?);
            }
            Some(_) => return Err(TurnError::OutOfTurn),
            None => ensure(
                record.attempts.len() < MAX_ATTEMPTS,
                "tracks have been started too often",
            )?,
        }
        let was_interrupted = record.attempts.last().is_some_and(|attempt| attempt.finish.is_none());
        let has_changed = record.physics_version != PHYSICS_VERSION || !record.hashes.contains(&self.protocol.hash);
        let mut events = Vec::from_iter((was_interrupted || has_changed).then(|| self.resumption()));
        events.push(Event::Began {
            condition: slot.condition.clone(),
            key: Some(key.into()),
        });
        Ok(self.write(events)?)
    }

    /// Stores the segments, laps or finish of the attempt that is under way, and returns once they are on disk.
    pub fn take_drive(&mut self, report: DriveReport) -> Result<()> {
        let attempts = &self.record().attempts;
        let Some(index) = attempts
            .iter()
            .position(|attempt| attempt.key.as_ref() == Some(&report.key))
        else {
            return Err(TurnError::OutOfTurn);
        };
        let attempt = &attempts[index];
        let stored_count = attempt.segments.len() + attempt.laps_s.len() + usize::from(attempt.finish.is_some());
        let known_count = stored_count.checked_sub(report.from).ok_or(TurnError::OutOfTurn)?;
        let new_feats = report.feats.get(known_count..).unwrap_or_default();
        if new_feats.is_empty() {
            return Ok(self.confirm()?);
        }
        if index + 1 < attempts.len() || attempt.finish.is_some() || self.has_stopped() {
            return Err(TurnError::OutOfTurn);
        }
        self.check_feats(attempt, new_feats)?;
        let Conduct { input_s, hidden_s, .. } = report.conduct;
        ensure(
            are_plausible(input_s.into_iter().chain(hidden_s)),
            "a time is impossible",
        )?;
        self.conduct = report.conduct;
        let events = new_feats.iter().map(|feat| self.event_of(feat.clone())).collect();
        Ok(self.write(events)?)
    }

    fn check_feats(&self, attempt: &Attempt, feats: &[Feat]) -> Result<()> {
        let condition = self
            .protocol
            .condition(&attempt.condition)
            .ok_or(TurnError::OutOfTurn)?;
        let (is_endless, length) = match condition.course {
            Course::Endless { segments, .. } => (true, segments as usize),
            Course::Laps { laps, .. } => (false, laps as usize),
        };
        let done = attempt.segments.len() + attempt.laps_s.len();
        for (place, feat) in (done..).zip(feats) {
            let fits = match feat {
                Feat::Segment(segment) => is_endless && place < length && is_plausible_segment(segment),
                Feat::Lap(time_s) => !is_endless && place < length && are_plausible([*time_s]),
                Feat::Finish(finish) => {
                    check_rig(&finish.rig)?;
                    place == length && is_plausible_finish(finish)
                }
            };
            ensure(fits, "a result does not fit the track")?;
        }
        Ok(())
    }

    /// Records that the participant leaves early, unless they have already stopped or finished.
    pub fn take_stop(&mut self) -> Result<()> {
        if self.record().status == Status::Unfinished {
            Ok(self.stop()?)
        } else {
            Ok(self.confirm()?)
        }
    }
}

fn is_plausible_segment(segment: &Segment) -> bool {
    let sizes = [segment.length_m, segment.width_m, segment.time_s];
    let counts = [segment.wall_hits, segment.resets].map(f64::from);
    let angles_deg = [segment.gradient_deg, segment.camber_deg];
    are_plausible(sizes.into_iter().chain(counts).chain(segment.radius_m))
        && angles_deg.iter().all(|angle_deg| angle_deg.abs() <= 90.0)
        && (0.0..=1.0).contains(&segment.skill)
}

fn is_plausible_finish(finish: &Finish) -> bool {
    let reaches_m = finish
        .outline_m
        .iter()
        .flatten()
        .map(|place_m| f64::from(place_m.abs()));
    let figures = [finish.time_s, finish.wall_hits.into(), finish.resets.into()];
    finish.outline_m.len() <= MAX_OUTLINE_POINTS && are_plausible(reaches_m.chain(figures))
}
