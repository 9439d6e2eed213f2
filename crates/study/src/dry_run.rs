//! Simulated participants, to try a protocol and its report. Their answers are made up, and mean nothing.

use hairpin_drive::Preset;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::error::Result;
use crate::order::Peer;
use crate::record::{Answer, Event, Header, Record};
use crate::sitting::{pages, reading_event};
use crate::{
    AnswerType, Feat, OPTION_SEPARATOR, Origin, Question, QuestionPage, Rig, Slot, Study, StudyPage, Value, journal,
};

/// A simulated participant who has yet to drive.
#[derive(Clone, Debug)]
pub struct StandIn {
    header: Header,
    driver: Preset,
}

impl Study {
    /// The first `count` simulated participants of this seed and protocol, without those whose records exist.
    pub fn stand_ins(&self, count: u32, seed: u64) -> Vec<StandIn> {
        let mut peers: Vec<Peer> = Vec::new();
        let mut stand_ins: Vec<StandIn> = Vec::new();
        for (number, &driver) in (1..=count).zip(Preset::EVERY.iter().cycle()) {
            let id = format!("sim-{}-{seed}-{number:03}", &self.protocol.hash[..4]);
            let header = self.header(&id, Origin::Simulated, seed, &peers);
            peers.push(Peer {
                slots: header.slots.clone(),
                holds_place: true,
            });
            if !self.path_of(&id).exists() {
                stand_ins.push(StandIn { header, driver });
            }
        }
        stand_ins
    }

    /// Takes a simulated participant through the protocol. If `drive` gives `None`, it stores nothing and gives `false`.
    pub fn simulate(&self, stand_in: &StandIn, drive: impl Fn(&Slot, Preset) -> Option<Vec<Feat>>) -> Result<bool> {
        let StandIn { header, driver } = stand_in;
        let mut record = Record::new(header.clone());
        let mut events: Vec<Event> = Vec::new();
        let mut random = ChaCha8Rng::seed_from_u64(!header.seed);
        for page in pages(&self.protocol, &record) {
            let next: Vec<Event> = match page {
                StudyPage::Instructions | StudyPage::Text(..) => reading_event(&page).into_iter().collect(),
                StudyPage::Drive(slot) => {
                    let Some(feats) = drive(&slot, *driver) else {
                        return Ok(false);
                    };
                    let mut drive_events = vec![Event::Began {
                        condition: slot.condition,
                        key: None,
                    }];
                    drive_events.extend(feats.into_iter().map(Event::from));
                    drive_events
                }
                StudyPage::Questions(page) => made_up_answers(&page, &record, *driver, &mut random),
            };
            for event in &next {
                record.apply(event.clone());
            }
            events.extend(next);
        }
        events.push(Event::Completed {});
        journal::create(&self.path_of(&header.id), header, &events)?;
        Ok(true)
    }
}

/// How much a driver is supposed to have played, from 0 to 1.
fn experience(driver: Preset) -> f64 {
    match driver {
        Preset::Casual | Preset::FlatOut => 0.25,
        Preset::Intermediate | Preset::KeysIntermediate => 0.5,
        Preset::Skilled => 0.75,
        Preset::Expert | Preset::KeysExpert => 1.0,
        _ => 0.0,
    }
}

fn made_up_answers(page: &QuestionPage, record: &Record, driver: Preset, random: &mut ChaCha8Rng) -> Vec<Event> {
    let condition = page.condition.as_deref();
    // Ratings follow the crashes and other answers the driver's level, so that plots have a shape.
    let tendency = match condition.and_then(|name| record.finished(name)?.finish.as_ref()) {
        Some(finish) => (6.0 * f64::from(finish.wall_hits) / finish.time_s).min(1.0),
        None => experience(driver),
    };
    let rig = Rig {
        device: format!("simulated {driver}"),
        frames_per_s: None,
    };
    let answer = |question: &Question| {
        let value = made_up_answer(question, tendency, random);
        Event::Answer(Answer::new(question, condition, value, None, rig.clone()))
    };
    page.questions.iter().map(answer).collect()
}

/// An answer that is half chance and half `tendency`, which runs from 0 for the lowest answer to 1 for the highest.
/// An attention check is always passed.
fn made_up_answer(question: &Question, tendency: f64, random: &mut ChaCha8Rng) -> Option<Value> {
    if question.expected.is_some() {
        return question.expected.clone();
    }
    let own_tendency = if question.is_reversed { 1.0 - tendency } else { tendency };
    let share: f64 = 0.5 * own_tendency + 0.5 * random.random::<f64>();
    match &question.answer_type {
        AnswerType::Likert(points) | AnswerType::Slider(points) => {
            Some(Value::Number(points.value((share * points.count() as f64) as usize)))
        }
        AnswerType::Multiple(options) => {
            let last = (share * options.len() as f64) as usize;
            let first = random.random_range(0..=last);
            Some(Value::Text(options[first..=last].join(OPTION_SEPARATOR)))
        }
        AnswerType::Number([min, max]) => Some(Value::Number((min + 12.0 * share).round().clamp(*min, *max))),
        AnswerType::Choice(options) => Some(Value::Text(options[(share * options.len() as f64) as usize].clone())),
        AnswerType::Preference { .. } => question.categories().choose(random).cloned().map(Value::Text),
        AnswerType::Text => {
            if random.random_bool(0.2) {
                Some(Value::Text("A simulated remark.".into()))
            } else {
                None
            }
        }
    }
}
