//! One participant's way through a protocol. Where they are follows from their record alone.

mod remote;

use std::path::PathBuf;

use hairpin_drive::PHYSICS_VERSION;
use hairpin_store::excerpt;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};

use crate::error::{Result, refuse};
use crate::journal::{HAIRPIN_VERSION, Journal};
use crate::outline::{self, Outline};
use crate::protocol::{Course, WARM_UP};
use crate::record::{Answer, Conduct, Event, Record, Status};
use crate::study::seed_of;
use crate::{AnswerType, Finish, Protocol, Question, Rig, Segment, Slot, StudyPage, Value, When, recordings};

pub use remote::{DriveReport, PageReport, TurnError};

/// What a participant did with one question of a page.
#[derive(Clone, Debug, PartialEq)]
pub struct Reply {
    /// The answer, or `None` if the question was skipped. A point is given as its own number.
    pub value: Option<Value>,
    /// The time spent on the question.
    pub time_s: f64,
}

/// A track as a participant knows it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recalled {
    /// The name of the condition or circuit in the data.
    pub name: String,
    /// The track's place in the participant's order, from 1, or `None` for a circuit that is only shown.
    pub number: Option<usize>,
    /// The track seen from above.
    pub outline_m: Outline,
}

/// One participant's session, from consent onwards. Each method that stores something returns once it is on disk,
/// except [`Sitting::note_in_background`].
#[derive(Debug)]
pub struct Sitting {
    protocol: Protocol,
    journal: Journal,
    pages: Vec<StudyPage>,
    /// The finished page that the participant has gone back to.
    revisited: Option<usize>,
    /// What has been noticed in the drive that is under way.
    conduct: Conduct,
    pub(crate) released_steps: crate::compat::Steps,
}

/// Every page of one participant, in order. Their seed shuffles the items, afresh for each condition.
pub(crate) fn pages(protocol: &Protocol, record: &Record) -> Vec<StudyPage> {
    let ask = |when: When, about: Option<&Slot>| {
        let condition = about.map(|slot| slot.condition.as_str());
        let purpose = format!(
            "items {} {} {}",
            record.header.seed,
            when as u8,
            condition.unwrap_or_default()
        );
        let mut parts = protocol.parts_at(when);
        protocol.shuffle(&mut parts, &mut ChaCha8Rng::seed_from_u64(seed_of(purpose.as_bytes())));
        protocol.paginate(&parts, condition)
    };
    let mut pages = ask(When::Before, None);
    if !protocol.instructions.trim().is_empty() {
        pages.push(StudyPage::Instructions);
    }
    for slot in &record.header.slots {
        pages.push(StudyPage::Drive(slot.clone()));
        if slot.condition != WARM_UP {
            pages.extend(ask(When::AfterEach, Some(slot)));
        }
    }
    pages.extend(record.order().flat_map(|slot| ask(When::EndEach, Some(slot))));
    pages.extend(ask(When::End, None));
    pages
}

/// The moment and the condition of a page of questions or text. Pages that share both are one questionnaire.
fn questionnaire_of(page: &StudyPage) -> Option<(When, Option<&String>)> {
    match page {
        StudyPage::Text(text, condition) => Some((text.when, condition.as_ref())),
        StudyPage::Questions(page) => Some((page.questions[0].when, page.condition.as_ref())),
        StudyPage::Instructions | StudyPage::Drive(_) => None,
    }
}

/// The event that marks a page as read, or `None` if the page asks for more than that.
pub(crate) fn reading_event(page: &StudyPage) -> Option<Event> {
    match page {
        StudyPage::Instructions => Some(Event::Instructed {}),
        StudyPage::Text(text, condition) => Some(Event::Read {
            page: text.id.clone(),
            condition: condition.clone(),
        }),
        StudyPage::Drive(_) | StudyPage::Questions(_) => None,
    }
}

impl Sitting {
    pub(crate) fn new(protocol: Protocol, journal: Journal) -> Result<Self> {
        let record = &journal.record;
        let fits = |slot: &Slot| match protocol.condition(&slot.condition).map(|condition| &condition.course) {
            Some(Course::Laps { pool, .. }) => slot.circuit.as_ref().is_some_and(|name| pool.contains(name)),
            Some(Course::Endless { .. }) => slot.circuit.is_none(),
            None => false,
        };
        if !record.header.slots.iter().all(fits) || record.order().count() != protocol.tracks_per_participant() {
            return refuse(format!(
                "{} began with other conditions than the protocol now has",
                record.header.id
            ));
        }
        let pages = pages(&protocol, record);
        Ok(Self {
            released_steps: crate::compat::Steps::new(&pages),
            pages,
            protocol,
            journal,
            revisited: None,
            conduct: Conduct::default(),
        })
    }

    pub(crate) fn resumed(mut self) -> Result<Self> {
        self.write(vec![self.resumption()])?;
        Ok(self)
    }

    fn resumption(&self) -> Event {
        Event::Resumed {
            protocol_hash: self.protocol.hash.clone(),
            hairpin_version: HAIRPIN_VERSION.into(),
            physics_version: PHYSICS_VERSION,
        }
    }

    pub(crate) fn record(&self) -> &Record {
        &self.journal.record
    }

    pub(crate) fn write(&mut self, events: Vec<Event>) -> Result<()> {
        self.journal.append(events)?;
        self.flush()
    }

    /// Returns once all that was noted in the background is on disk, and the sitting is marked complete if it is.
    pub fn flush(&mut self) -> Result<()> {
        self.journal.flush()?;
        if self.pages_done() == self.pages.len() && self.journal.record.status == Status::Unfinished {
            self.journal.append(vec![Event::Completed {}])?;
        }
        Ok(())
    }

    /// The participant's id.
    pub fn id(&self) -> &str {
        &self.journal.record.header.id
    }

    /// How many pages come before the one that is shown, and how many there are in all.
    pub fn progress(&self) -> (usize, usize) {
        (self.shown_index(), self.pages.len())
    }

    fn shown_index(&self) -> usize {
        self.revisited.unwrap_or_else(|| self.pages_done())
    }

    pub(crate) fn pages_done(&self) -> usize {
        let record = &self.journal.record;
        let is_done = |page: &&StudyPage| match page {
            StudyPage::Instructions => record.is_instructed,
            StudyPage::Text(text, condition) => {
                let mut read_pages = record.read_pages.iter();
                read_pages.any(|(id, about)| *id == text.id && about == condition)
            }
            StudyPage::Drive(slot) => record.finished(&slot.condition).is_some(),
            StudyPage::Questions(page) => {
                let mut questions = page.questions.iter();
                questions.all(|question| record.answer(&question.id, page.condition.as_deref()).is_some())
            }
        };
        self.pages.iter().take_while(is_done).count()
    }

    /// The page to show, or `None` at the end.
    pub fn page(&self) -> Option<&StudyPage> {
        self.pages.get(self.shown_index())
    }

    /// Whether the page before this one belongs to the same questionnaire, and the protocol allows going back.
    pub fn can_go_back(&self) -> bool {
        let Some(previous) = self.shown_index().checked_sub(1) else {
            return false;
        };
        let questionnaire = self.page().and_then(questionnaire_of);
        let is_same = questionnaire.is_some() && questionnaire == questionnaire_of(&self.pages[previous]);
        self.protocol.allows_going_back && is_same
    }

    /// Shows the page before this one again, if that [is allowed](Self::can_go_back). The record keeps every answer.
    pub fn go_back(&mut self) {
        if self.can_go_back() {
            self.revisited = Some(self.shown_index() - 1);
        }
    }

    /// Stores what a page has gathered, and shows the next.
    fn turn_page(&mut self, events: Vec<Event>) -> Result<()> {
        if !events.is_empty() {
            self.write(events)?;
        }
        let pages_done = self.pages_done();
        self.revisited = self.revisited.map(|index| index + 1).filter(|next| *next < pages_done);
        Ok(())
    }

    /// What the participant has already answered to a question, perhaps about one condition.
    pub fn given(&self, question: &Question, condition: Option<&str>) -> Option<Value> {
        self.record().answer(&question.id, condition)?.value_for(question)
    }

    /// The number and map by which the participant knows a condition or a circuit.
    pub fn recall(&self, name: &str) -> Recalled {
        let record = &self.journal.record;
        let finish = record.finished(name).and_then(|attempt| attempt.finish.as_ref());
        let outline_m = if let Some(finish) = finish {
            finish.outline_m.clone()
        } else if let Some(entrant) = self.protocol.circuits.get(name) {
            outline::of_circuit(&entrant.level.circuit)
        } else {
            Outline::new()
        };
        Recalled {
            name: name.into(),
            number: record.position(name),
            outline_m,
        }
    }

    /// A preference's tracks from left to right: as they were driven, or else shuffled for this participant.
    pub fn candidates(&self, question: &Question) -> Vec<Recalled> {
        let AnswerType::Preference { among, .. } = &question.answer_type else {
            return Vec::new();
        };
        let mut random = ChaCha8Rng::seed_from_u64(self.journal.record.header.seed);
        let place = self.protocol.questions.iter().position(|other| other.id == question.id);
        random.set_stream(1 + place.unwrap_or(0) as u64);
        let mut shown: Vec<Recalled> = among.iter().map(|name| self.recall(name)).collect();
        shown.shuffle(&mut ChaCha8Rng::seed_from_u64(random.random()));
        shown.sort_by_key(|track| track.number);
        shown
    }

    /// Answers the page that is shown, with a reply for each of its questions. If any is refused, none is stored.
    pub fn answer_page(&mut self, replies: Vec<Reply>, rig: &Rig) -> Result<()> {
        let answers = self.new_answers(replies, rig)?;
        self.turn_page(answers.into_iter().map(Event::Answer).collect())
    }

    /// Checks the replies to the page that is shown, and gives those that the record lacks.
    fn new_answers(&self, replies: Vec<Reply>, rig: &Rig) -> Result<Vec<Answer>> {
        let Some(StudyPage::Questions(page)) = self.page() else {
            return refuse("no question is due".into());
        };
        if replies.len() != page.questions.len() {
            return refuse(format!(
                "the page has {} questions, not {}",
                page.questions.len(),
                replies.len()
            ));
        }
        let condition = page.condition.as_deref();
        let mut answers: Vec<Answer> = Vec::new();
        for (question, reply) in page.questions.iter().zip(replies) {
            let value = checked_value(question, reply.value)?;
            let held = self.record().answer(&question.id, condition);
            if held.is_none_or(|held| held.value_for(question) != value) {
                answers.push(Answer::new(question, condition, value, Some(reply.time_s), rig.clone()));
            }
        }
        Ok(answers)
    }

    /// Records that the instructions or the text that is shown has been read.
    pub fn finish_reading(&mut self) -> Result<()> {
        let Some(event) = self.page().and_then(reading_event) else {
            return refuse("no text is due".into());
        };
        let mut events: Vec<Event> = Vec::new();
        if self.revisited.is_none() {
            events.push(event);
        }
        self.turn_page(events)
    }

    /// Records the start of the drive that is due. An interrupted drive may be started again.
    pub fn begin_drive(&mut self) -> Result<()> {
        let Some(StudyPage::Drive(slot)) = self.page() else {
            return refuse("no track is due".into());
        };
        let condition = slot.condition.clone();
        self.conduct = Conduct {
            pad_disconnections: Some(0),
            ..Conduct::default()
        };
        self.write(vec![Event::Began { condition, key: None }])
    }

    /// The file for the recording of the drive that has begun, or `None` if the protocol keeps no recordings.
    pub fn recording_path(&self) -> Result<Option<PathBuf>> {
        let attempts = &self.record().attempts;
        match attempts.last() {
            Some(attempt) if self.protocol.keeps_recordings => {
                let path = recordings::prepare(&self.journal.path, attempts.len(), &attempt.condition)?;
                Ok(Some(path))
            }
            _ => Ok(None),
        }
    }

    /// Records a finished segment, lap or drive.
    pub fn note(&mut self, feat: Feat) -> Result<()> {
        self.write(vec![self.event_of(feat)])
    }

    /// Like [`note`](Self::note), but another thread waits for the disk, so that a slow one cannot stall the drive.
    ///
    /// A failure comes back from a later call. Call [`flush`](Self::flush) after the drive.
    pub fn note_in_background(&mut self, feat: Feat) -> Result<()> {
        Ok(self.journal.queue(self.event_of(feat))?)
    }

    fn event_of(&self, feat: Feat) -> Event {
        match feat {
            Feat::Finish(finish) => Event::Finished {
                finish,
                conduct: self.conduct,
            },
            other => other.into(),
        }
    }

    /// Counts a disconnection of the pad in the drive that is under way. The count is stored when the drive finishes.
    pub fn note_pad_disconnection(&mut self) {
        *self.conduct.pad_disconnections.get_or_insert(0) += 1;
    }

    /// Sets what is stored, when the drive finishes, of how long any control was held and how often the camera changed.
    pub fn note_activity(&mut self, input_s: f64, camera_changes: u32) {
        self.conduct.input_s = Some(input_s);
        self.conduct.camera_changes = Some(camera_changes);
    }

    /// Records that the participant leaves early, and lets the study keep their data.
    pub fn stop(&mut self) -> Result<()> {
        self.write(vec![Event::Stopped {}])
    }
}

fn checked_value(question: &Question, value: Option<Value>) -> Result<Option<Value>> {
    let id = &question.id;
    match value {
        None if question.is_optional => Ok(None),
        None => refuse(format!("`{id}` needs an answer")),
        Some(value) => match question.accept(&value) {
            Some(accepted) => Ok(Some(accepted)),
            None => refuse(format!("`{}` is no answer to `{id}`", excerpt(&value.to_string()))),
        },
    }
}

/// What a drive adds to a record.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Feat {
    /// A segment was finished.
    Segment(Segment),
    /// A lap was finished, in this many seconds.
    Lap(f64),
    /// The whole drive was finished.
    Finish(Finish),
}

impl From<Feat> for Event {
    fn from(feat: Feat) -> Self {
        match feat {
            Feat::Segment(segment) => Event::Segment(segment),
            Feat::Lap(time_s) => Event::Lap { time_s },
            Feat::Finish(finish) => Event::Finished {
                finish,
                conduct: Conduct::default(),
            },
        }
    }
}
