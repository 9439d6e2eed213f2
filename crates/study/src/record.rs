//! All that is stored of one participant. `docs/study-data.md` gives the format.

use hairpin_drive::first_physics_version;
use hairpin_stats::mean_of;
use serde::{Deserialize, Serialize};

use crate::outline::Outline;
use crate::protocol::{Question, WARM_UP};
use crate::value::Value;

/// The device of an answer that was imported.
pub(crate) const PAPER_DEVICE: &str = "paper";
/// A participant who holds a control for less than this share of a drive is idle.
const MIN_INPUT_SHARE: f64 = 0.02;

/// Where a record came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Origin {
    /// A person at the kiosk.
    Kiosk,
    /// Someone trying the study out.
    Pilot,
    /// An imported form.
    Paper,
    /// A simulated participant of a dry run.
    Simulated,
    /// Someone who withdrew, of whom only the id, identity and seed are left.
    Withdrawn,
}

impl Origin {
    /// The word for this origin in records and tables.
    pub fn name(self) -> &'static str {
        match self {
            Origin::Kiosk => "kiosk",
            Origin::Pilot => "pilot",
            Origin::Paper => "paper",
            Origin::Simulated => "simulated",
            Origin::Withdrawn => "withdrawn",
        }
    }

    /// Whether this is a real person whose data counts.
    pub(crate) fn is_participant(self) -> bool {
        matches!(self, Origin::Kiosk | Origin::Paper)
    }
}

/// One drive that a participant was given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Slot {
    /// The condition's name in the protocol.
    pub condition: String,
    /// The seed of the road.
    pub seed: u64,
    /// The circuit that was chosen from the condition's pool, or `None` on an endless road.
    pub circuit: Option<String>,
}

/// The first line of a participant's file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Header {
    pub format: String,
    pub version: u32,
    pub id: String,
    /// Tells this record, and its copies, from any other with the same id.
    /// Simulated participants and records from before version 3 have none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub identity: Option<String>,
    /// After the withdrawal of someone who had no identity: what their copies can still be known by.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fingerprint: Option<Fingerprint>,
    pub origin: Origin,
    pub protocol_hash: String,
    pub hairpin_version: String,
    /// The physics of every drive until the sitting is resumed. A merge writes a version 1 header back as it was.
    #[serde(default = "first_physics_version", skip_serializing_if = "is_first_physics")]
    pub physics_version: u32,
    pub seed: u64,
    /// The warm-up, if any, then the conditions in the order of driving.
    pub slots: Vec<Slot>,
}

/// A hash of the events that a record had when it was erased.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Fingerprint {
    pub events: usize,
    pub hash: String,
}

fn is_first_physics(version: &u32) -> bool {
    *version == first_physics_version()
}

/// The input device and frame rate that an answer or a drive was made with.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rig {
    /// `keyboard`, `pad`, `mouse`, `paper`, or a simulated driver.
    pub device: String,
    /// The mean frame rate over the page or the drive.
    pub frames_per_s: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Answer {
    pub question: String,
    pub condition: Option<String>,
    /// The answer as it is stored, or `None` if the question was skipped. [`Answer::value_for`] interprets it.
    pub value: Option<Value>,
    /// The time spent on the question.
    pub time_s: Option<f64>,
    pub rig: Rig,
    /// Whether a point is stored as its own number. Before version 3, it was stored as its position, from 1.
    #[serde(default, rename = "as_published", skip_serializing_if = "std::ops::Not::not")]
    pub is_as_published: bool,
}

impl Answer {
    pub fn new(
        question: &Question,
        condition: Option<&str>,
        value: Option<Value>,
        time_s: Option<f64>,
        rig: Rig,
    ) -> Self {
        Self {
            question: question.id.clone(),
            condition: condition.map(String::from),
            value,
            time_s,
            rig,
            is_as_published: true,
        }
    }

    /// The answer as this question numbers it. It is `None` if it was skipped, or if the question no longer takes it.
    pub fn value_for(&self, question: &Question) -> Option<Value> {
        let stored = self.value.as_ref()?;
        match (question.points(), stored) {
            (Some(points), Value::Number(position)) if !self.is_as_published => {
                let index = (0..points.count()).find(|index| (index + 1) as f64 == *position)?;
                Some(Value::Number(points.value(index)))
            }
            _ => question.accept(stored),
        }
    }

    pub fn is_typed_in(&self) -> bool {
        self.rig.device == PAPER_DEVICE
    }

    /// Whether an earlier release took this typed number for a position, where it may have been a point's label.
    pub fn may_be_misread(&self, question: &Question) -> bool {
        let (Some(points), Some(stored)) = (question.points(), &self.value) else {
            return false;
        };
        let as_position = self.value_for(question);
        let has_two_readings = as_position.as_ref() != Some(stored) || points.has_other_numbers();
        self.is_typed_in() && !self.is_as_published && has_two_readings
    }
}

/// What the kiosk notices of the participant during a drive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Conduct {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pad_disconnections: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub camera_changes: Option<u32>,
    /// The time in which the participant held any driving control.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub input_s: Option<f64>,
}

/// A researcher's decision on whether a participant is analysed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Decision {
    /// Counts the decisions on this participant, so that merged folders agree on the latest.
    pub revision: u32,
    pub verdict: Verdict,
    pub reason: String,
}

/// Where two folders decide at the same revision, the verdict that is later in this list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Verdict {
    /// The participant is analysed, even if they failed an attention check.
    Kept,
    /// An exclusion is taken back, and the attention checks decide again.
    Undone,
    Excluded,
}

impl Decision {
    fn rank(&self) -> (u32, Verdict, &str) {
        (self.revision, self.verdict, &self.reason)
    }
}

/// A finished segment of an endless road.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    /// The length of the centre line.
    pub length_m: f64,
    /// The radius of a curve, or `None` on a straight.
    pub radius_m: Option<f64>,
    /// The width from wall to wall.
    pub width_m: f64,
    /// The slope along the road, positive uphill.
    pub gradient_deg: f64,
    /// The slope across the road, positive when the inside of a curve is lower.
    pub camber_deg: f64,
    /// The time spent on the segment.
    pub time_s: f64,
    /// How often the car hit a wall. A scrape along it counts once.
    pub wall_hits: u32,
    /// Times the car was put back on the road.
    pub resets: u32,
    /// The rule's estimate of skill after the segment, from 0 to 1.
    pub skill: f64,
}

/// The totals of a finished drive.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finish {
    /// The time from start to finish.
    pub time_s: f64,
    /// How often the car hit a wall. A scrape along it counts once.
    pub wall_hits: u32,
    /// Times the car was put back on the road.
    pub resets: u32,
    /// The device and frame rate of the drive.
    pub rig: Rig,
    /// The road from above, which reminds the participant of this track in later questions.
    pub outline_m: Outline,
}

/// A line of a participant's file after the first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Event {
    Answer(Answer),
    Instructed {},
    /// A text page was read.
    Read {
        page: String,
        condition: Option<String>,
    },
    /// The group of someone who did not drive at the kiosk.
    Assigned {
        condition: String,
    },
    Decided(Decision),
    Began {
        condition: String,
    },
    Segment(Segment),
    Lap {
        time_s: f64,
    },
    Finished {
        #[serde(flatten)]
        finish: Finish,
        #[serde(flatten)]
        conduct: Conduct,
    },
    Resumed {
        protocol_hash: String,
        hairpin_version: String,
        #[serde(default = "first_physics_version")]
        physics_version: u32,
    },
    Stopped {},
    Completed {},
}

impl Event {
    /// Whether the participant caused this at a kiosk, and not the researcher afterwards.
    pub fn is_from_sitting(&self) -> bool {
        match self {
            Event::Answer(answer) => !answer.is_typed_in(),
            Event::Assigned { .. } | Event::Decided(_) => false,
            _ => true,
        }
    }
}

/// One try at driving a condition. An interrupted drive is started again as a new attempt.
#[derive(Clone, Debug)]
pub(crate) struct Attempt {
    pub condition: String,
    pub segments: Vec<Segment>,
    pub laps_s: Vec<f64>,
    /// The totals, or `None` if the drive was interrupted.
    pub finish: Option<Finish>,
    pub is_resumed: bool,
    pub physics_version: u32,
    /// Each part is `None` where it was not counted: in an interrupted or simulated drive, or by an earlier release.
    pub conduct: Conduct,
}

impl Attempt {
    /// Whether the participant hardly touched the controls in a finished drive.
    pub fn is_idle(&self) -> bool {
        match (self.conduct.input_s, &self.finish) {
            (Some(input_s), Some(finish)) => input_s < MIN_INPUT_SHARE * finish.time_s,
            _ => false,
        }
    }

    pub fn mean_skill(&self) -> Option<f64> {
        if self.segments.is_empty() {
            return None;
        }
        Some(mean_of(self.segments.iter().map(|segment| segment.skill)))
    }
}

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
    /// The researcher's latest decision on whether the participant is analysed.
    pub decision: Option<Decision>,
    assigned_group: Option<String>,
    pub status: Status,
    pub resumes: u32,
    /// The hash of every protocol that the record was made under, without repeats.
    pub hashes: Vec<String>,
    has_just_resumed: bool,
    /// The physics of the latest sitting.
    physics_version: u32,
}

impl Record {
    pub fn new(header: Header) -> Self {
        Self {
            answers: Vec::new(),
            attempts: Vec::new(),
            is_instructed: false,
            read_pages: Vec::new(),
            decision: None,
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
            (Event::Answer(answer), _) => self.answers.push((answer, is_resumed)),
            (Event::Instructed {}, _) => self.is_instructed = true,
            (Event::Read { page, condition }, _) => self.read_pages.push((page, condition)),
            (Event::Assigned { condition }, _) => self.assigned_group = Some(condition),
            (Event::Decided(decision), _) => {
                if self.decision.as_ref().is_none_or(|held| decision.rank() > held.rank()) {
                    self.decision = Some(decision);
                }
            }
            (Event::Began { condition }, _) => {
                self.attempts.push(Attempt {
                    condition,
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

    /// The latest answer to a question. A paper form may fill in what was skipped, or be corrected.
    pub fn answer(&self, question: &str, condition: Option<&str>) -> Option<&Answer> {
        let mut answers = self.answers.iter().rev().map(|(answer, _)| answer);
        answers.find(|answer| answer.question == question && answer.condition.as_deref() == condition)
    }

    /// The answers that no later answer has replaced.
    pub fn current_answers(&self) -> impl Iterator<Item = &(Answer, bool)> {
        self.answers.iter().filter(|(answer, _)| self.is_current(answer))
    }

    /// The latest answer to a question for each condition that it was asked about.
    pub fn current_answers_to(&self, question: &str) -> impl Iterator<Item = &Answer> {
        let answers = self.answers.iter().map(|(answer, _)| answer);
        answers.filter(move |answer| answer.question == question && self.is_current(answer))
    }

    fn is_current(&self, answer: &Answer) -> bool {
        let latest = self.answer(&answer.question, answer.condition.as_deref());
        latest.is_some_and(|latest| std::ptr::eq(latest, answer))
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
