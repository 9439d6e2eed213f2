//! One participant's way through a protocol. Where they are follows from their record alone.

use hairpin_drive::PHYSICS_VERSION;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::error::{Result, refuse};
use crate::journal::{HAIRPIN_VERSION, Journal};
use crate::outline::{self, Outline};
use crate::protocol::{Course, WARM_UP};
use crate::record::{Answer, Event, Record, Status};
use crate::{Finish, Kind, Protocol, Question, Rig, Segment, Slot, Value, When};

/// One thing that a participant has to do.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Read the instructions.
    Instructions,
    /// Drive a track.
    Drive(Slot),
    /// Answer a question, perhaps about one condition.
    Ask(Question, Option<String>),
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

/// One participant's session, from consent onwards. Every answer and result is on disk before its method returns.
#[derive(Debug)]
pub struct Sitting {
    protocol: Protocol,
    journal: Journal,
    steps: Vec<Step>,
    /// How often the pad was disconnected in the drive that is under way.
    pad_disconnections: u32,
}

/// Every step of one participant, in order.
pub(crate) fn steps(protocol: &Protocol, record: &Record) -> Vec<Step> {
    let ask = |when: When, about: Option<&Slot>| {
        let condition = about.map(|slot| slot.condition.clone());
        let due = protocol.questions.iter().filter(move |question| question.when == when);
        due.map(move |question| Step::Ask(question.clone(), condition.clone()))
    };
    let mut steps: Vec<Step> = ask(When::Before, None).collect();
    if !protocol.instructions.trim().is_empty() {
        steps.push(Step::Instructions);
    }
    for slot in &record.header.slots {
        steps.push(Step::Drive(slot.clone()));
        if slot.condition != WARM_UP {
            steps.extend(ask(When::AfterEach, Some(slot)));
        }
    }
    steps.extend(record.order().flat_map(|slot| ask(When::EndEach, Some(slot))));
    steps.extend(ask(When::End, None));
    steps
}

impl Sitting {
    pub(crate) fn new(protocol: Protocol, journal: Journal) -> Result<Self> {
        let record = &journal.record;
        let fits = |slot: &Slot| match protocol.condition(&slot.condition).map(|condition| &condition.course) {
            Some(Course::Laps { pool, .. }) => slot.circuit.as_ref().is_some_and(|name| pool.contains(name)),
            Some(Course::Endless { .. }) => slot.circuit.is_none(),
            None => false,
        };
        if !record.header.slots.iter().all(fits) || record.order().count() != protocol.conditions.len() {
            return refuse(format!(
                "{} began with other conditions than the protocol now has",
                record.header.id
            ));
        }
        Ok(Self {
            steps: steps(&protocol, record),
            protocol,
            journal,
            pad_disconnections: 0,
        })
    }

    pub(crate) fn resumed(mut self) -> Result<Self> {
        self.write(Event::Resumed {
            protocol_hash: self.protocol.hash.clone(),
            hairpin_version: HAIRPIN_VERSION.into(),
            physics_version: PHYSICS_VERSION,
        })?;
        Ok(self)
    }

    fn write(&mut self, event: Event) -> Result<()> {
        self.journal.append(vec![event])?;
        if self.step().is_none() && self.journal.record.status == Status::Unfinished {
            self.journal.append(vec![Event::Completed {}])?;
        }
        Ok(())
    }

    /// The participant's id.
    pub fn id(&self) -> &str {
        &self.journal.record.header.id
    }

    /// How many steps are done, and how many there are in all.
    pub fn progress(&self) -> (usize, usize) {
        let record = &self.journal.record;
        let is_done = |step: &&Step| match step {
            Step::Instructions => record.is_instructed,
            Step::Drive(slot) => record.finished(&slot.condition).is_some(),
            Step::Ask(question, condition) => record.answer(&question.id, condition.as_deref()).is_some(),
        };
        (self.steps.iter().take_while(is_done).count(), self.steps.len())
    }

    /// The step that is due, or `None` at the end.
    pub fn step(&self) -> Option<&Step> {
        let (done, _) = self.progress();
        self.steps.get(done)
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
        let Kind::Preference { among, .. } = &question.kind else {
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

    /// Answers the question that is due; `None` skips it.
    pub fn answer(&mut self, value: Option<Value>, time_s: f64, rig: Rig) -> Result<()> {
        let Some(Step::Ask(question, condition)) = self.step() else {
            return refuse("no question is due".into());
        };
        let answer = Answer {
            question: question.id.clone(),
            condition: condition.clone(),
            value,
            time_s: Some(time_s),
            rig,
        };
        self.write(Event::Answer(answer))
    }

    /// Records that the instructions have been read.
    pub fn instructed(&mut self) -> Result<()> {
        self.write(Event::Instructed {})
    }

    /// Records the start of the drive that is due. An interrupted drive may be started again.
    pub fn begin_drive(&mut self) -> Result<()> {
        let Some(Step::Drive(slot)) = self.step() else {
            return refuse("no track is due".into());
        };
        let condition = slot.condition.clone();
        self.pad_disconnections = 0;
        self.write(Event::Began { condition })
    }

    /// Records a finished segment, lap or drive.
    pub fn note(&mut self, feat: Feat) -> Result<()> {
        match feat {
            Feat::Finish(finish) => self.write(Event::Finished {
                finish,
                pad_disconnections: Some(self.pad_disconnections),
            }),
            other => self.write(other.into()),
        }
    }

    /// Counts a disconnection of the pad in the drive that is under way. The count is stored when the drive finishes.
    pub fn note_pad_disconnection(&mut self) {
        self.pad_disconnections += 1;
    }

    /// Records that the participant leaves early, and lets the study keep their data.
    pub fn stop(&mut self) -> Result<()> {
        self.write(Event::Stopped {})
    }
}

/// What a drive adds to a record.
#[derive(Clone, Debug, PartialEq)]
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
                pad_disconnections: None,
            },
        }
    }
}
