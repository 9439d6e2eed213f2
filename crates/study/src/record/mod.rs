//! All that is stored of one participant. `docs/study-record.md` gives the format.

mod answer;
mod drive;
mod event;
mod header;

use std::collections::{BTreeMap, HashMap};

pub use answer::Rig;
pub(crate) use answer::{Answer, PAPER_DEVICE};
pub(crate) use drive::{Attempt, Conduct};
pub use drive::{Finish, Segment};
pub(crate) use event::Event;
pub use header::{Browser, Origin, Slot};
pub(crate) use header::{Fingerprint, Header};

use crate::protocol::WARM_UP;

/// How far a participant came.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Unfinished,
    Stopped,
    Completed,
}

/// A header, and what its events add up to.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub header: Header,
    /// Each answer, with whether it was the first thing done after the sitting was resumed.
    pub answers: Vec<(Answer, bool)>,
    pub attempts: Vec<Attempt>,
    pub is_instructed: bool,
    /// Each text page that was read, with the condition that it was about.
    pub read_pages: Vec<(String, Option<String>)>,
    /// The reason for each exclusion that has not been lifted, by its key.
    pub exclusions: BTreeMap<String, String>,
    /// Whether the researcher keeps the participant even if they fail an attention check.
    pub are_checks_overruled: bool,
    /// For each question, the index in `answers` of the latest answer about each condition.
    latest_answers: HashMap<String, Vec<usize>>,
    assigned_group: Option<String>,
    pub status: Status,
    pub resumes: u32,
    /// The hash of every protocol that the record was made under, without repeats.
    pub hashes: Vec<String>,
    has_just_resumed: bool,
    /// The physics of the latest sitting.
    pub physics_version: u32,
}

impl Record {
    pub fn new(header: Header) -> Self {
        Self {
            answers: Vec::new(),
            attempts: Vec::new(),
            is_instructed: false,
            read_pages: Vec::new(),
            exclusions: BTreeMap::new(),
            are_checks_overruled: false,
            latest_answers: HashMap::new(),
            assigned_group: None,
            status: if header.origin == Origin::Paper {
                Status::Completed
            } else {
                Status::Unfinished
            },
            resumes: 0,
            hashes: vec![header.protocol_hash.clone()],
            has_just_resumed: false,
            physics_version: header.physics_version,
            header,
        }
    }

    pub fn apply(&mut self, event: Event) {
        let is_resumed = std::mem::take(&mut self.has_just_resumed);
        match (event, self.attempts.last_mut()) {
            (Event::Answer(answer), _) => self.add_answer(answer, is_resumed),
            (Event::Instructed {}, _) => self.is_instructed = true,
            (Event::Read { page, condition }, _) => self.read_pages.push((page, condition)),
            (Event::Assigned { condition }, _) => self.assigned_group = Some(condition),
            (Event::Excluded { key, reason }, _) => _ = self.exclusions.insert(key, reason),
            (
                Event::Included {
                    lifts,
                    overrules_checks,
                    ..
                },
                _,
            ) => {
                self.exclusions.retain(|key, _| !lifts.contains(key));
                self.are_checks_overruled |= overrules_checks;
            }
            (Event::Began { condition, key }, _) => {
                self.attempts.push(Attempt {
                    condition,
                    key,
                    segments: Vec::new(),
                    laps_s: Vec::new(),
                    finish: None,
                    is_resumed,
                    physics_version: self.physics_version,
                    conduct: Conduct::default(),
                });
            }
            (Event::Segment(segment), Some(attempt)) => attempt.segments.push(segment),
            (Event::Lap { time_s }, Some(attempt)) => attempt.laps_s.push(time_s),
            (Event::Finished { finish, conduct }, Some(attempt)) => {
                attempt.finish = Some(finish);
                attempt.conduct = conduct;
            }
            (Event::Segment(_) | Event::Lap { .. } | Event::Finished { .. }, None) => {}
            (
                Event::Resumed {
                    protocol_hash,
                    physics_version,
                    ..
                },
                _,
            ) => {
                self.physics_version = physics_version;
                self.resumes += 1;
                self.has_just_resumed = true;
                self.status = Status::Unfinished;
                if !self.hashes.contains(&protocol_hash) {
                    self.hashes.push(protocol_hash);
                }
            }
            (Event::Stopped {}, _) => self.status = Status::Stopped,
            (Event::Completed {}, _) => self.status = Status::Completed,
        }
    }

    fn add_answer(&mut self, answer: Answer, is_resumed: bool) {
        let latest = self.latest_answers.entry(answer.question.clone()).or_default();
        latest.retain(|index| self.answers[*index].0.condition != answer.condition);
        latest.push(self.answers.len());
        self.answers.push((answer, is_resumed));
    }

    /// The latest answer to a question. A paper form may fill in what was skipped, or be corrected.
    pub fn answer(&self, question: &str, condition: Option<&str>) -> Option<&Answer> {
        self.current_answers_to(question)
            .find(|answer| answer.condition.as_deref() == condition)
    }

    /// The answers that no later answer has replaced.
    pub fn current_answers(&self) -> impl Iterator<Item = &(Answer, bool)> {
        self.answers.iter().filter(|(answer, _)| self.is_current(answer))
    }

    /// The latest answer to a question for each condition that it was asked about.
    pub fn current_answers_to<'a>(&'a self, question: &str) -> impl Iterator<Item = &'a Answer> + use<'a> {
        let indices = self.latest_answers.get(question).into_iter().flatten();
        indices.map(|index| &self.answers[*index].0)
    }

    fn is_current(&self, answer: &Answer) -> bool {
        let latest = self.answer(&answer.question, answer.condition.as_deref());
        latest.is_some_and(|latest| std::ptr::eq(latest, answer))
    }

    /// The time for which the study's tab was hidden, on pages that were answered and in drives that were finished.
    pub fn hidden_s(&self) -> f64 {
        let on_pages = self.answers.iter().filter_map(|(answer, _)| answer.hidden_s);
        let in_drives = self.attempts.iter().filter_map(|attempt| attempt.conduct.hidden_s);
        on_pages.chain(in_drives).fold(0.0, |sum_s, hidden_s| sum_s + hidden_s)
    }

    /// The attempt at a condition that reached the finish.
    pub fn finished(&self, condition: &str) -> Option<&Attempt> {
        self.attempts
            .iter()
            .find(|attempt| attempt.condition == condition && attempt.finish.is_some())
    }

    /// The drives that are analysed: those that were finished, without the warm-up.
    pub fn finished_drives(&self) -> impl Iterator<Item = &Attempt> {
        self.order().filter_map(|slot| self.finished(&slot.condition))
    }

    /// The participant's drives in order, without the warm-up.
    pub fn order(&self) -> impl Iterator<Item = &Slot> {
        self.header.slots.iter().filter(|slot| slot.condition != WARM_UP)
    }

    /// The participant's one condition in a study between groups: the one driven, stated in an import or answered about.
    pub fn group(&self) -> Option<&str> {
        if let Some(slot) = self.order().next() {
            return Some(&slot.condition);
        }
        if let Some(condition) = &self.assigned_group {
            return Some(condition);
        }
        let mut given = self.current_answers().filter(|(answer, _)| answer.value.is_some());
        given.find_map(|(answer, _)| answer.condition.as_deref())
    }

    /// A condition's place in the order of driving, from 1.
    pub fn position(&self, condition: &str) -> Option<usize> {
        self.order()
            .position(|slot| slot.condition == condition)
            .map(|index| index + 1)
    }
}
