//! Simulated participants, to try a protocol and its report. Their answers are made up, and mean nothing.

use hairpin_drive::Preset;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::error::Result;
use crate::record::{Answer, Event, Header, Record};
use crate::sitting::steps;
use crate::{Feat, Kind, Origin, Question, Rig, Slot, Step, Study, Value, journal};

/// A simulated participant who has yet to drive.
#[derive(Clone, Debug)]
pub struct StandIn {
    header: Header,
    driver: Preset,
}

impl Study {
    /// The first `count` simulated participants of this seed and protocol, without those whose records exist.
    pub fn stand_ins(&self, count: u32, seed: u64) -> Vec<StandIn> {
        let mut peers: Vec<Record> = Vec::new();
        for number in 1..=count {
            let id = format!("sim-{}-{seed}-{number:03}", &self.protocol.hash[..4]);
            let mut record = Record::new(self.header(&id, Origin::Simulated, seed, &peers));
            record.apply(Event::Completed {});
            peers.push(record);
        }
        let mut stand_ins: Vec<StandIn> = Vec::new();
        for (record, &driver) in peers.into_iter().zip(Preset::EVERY.iter().cycle()) {
            if !self.path_of(&record.header.id).exists() {
                stand_ins.push(StandIn {
                    header: record.header,
                    driver,
                });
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
        for step in steps(&self.protocol, &record) {
            let next: Vec<Event> = match step {
                Step::Instructions => vec![Event::Instructed {}],
                Step::Drive(slot) => {
                    let Some(feats) = drive(&slot, *driver) else {
                        return Ok(false);
                    };
                    let mut drive_events = vec![Event::Began {
                        condition: slot.condition,
                    }];
                    drive_events.extend(feats.into_iter().map(Event::from));
                    drive_events
                }
                Step::Ask(question, condition) => {
                    // Ratings follow the crashes and other answers the driver's level, so that plots have a shape.
                    let finish = condition
                        .as_ref()
                        .and_then(|name| record.finished(name)?.finish.as_ref());
                    let tendency = match finish {
                        Some(finish) => (6.0 * f64::from(finish.wall_hits) / finish.time_s).min(1.0),
                        None => experience(*driver),
                    };
                    let value = made_up_answer(&question, tendency, &mut random);
                    let rig = Rig {
                        device: format!("simulated {driver}"),
                        frames_per_s: None,
                    };
                    vec![Event::Answer(Answer {
                        question: question.id,
                        condition,
                        value,
                        time_s: None,
                        rig,
                    })]
                }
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

/// An answer that is half chance and half `tendency`, which runs from 0 for the lowest answer to 1 for the highest.
fn made_up_answer(question: &Question, tendency: f64, random: &mut ChaCha8Rng) -> Option<Value> {
    let share: f64 = 0.5 * tendency + 0.5 * random.random::<f64>();
    match &question.kind {
        Kind::Likert(labels) => Some(Value::Number(1.0 + (share * labels.len() as f64).floor())),
        Kind::Number([min, max]) => Some(Value::Number((min + 12.0 * share).round().clamp(*min, *max))),
        Kind::Choice(options) => Some(Value::Text(options[(share * options.len() as f64) as usize].clone())),
        Kind::Preference { .. } => question.categories().choose(random).cloned().map(Value::Text),
        Kind::Text => {
            if random.random_bool(0.2) {
                Some(Value::Text("A simulated remark.".into()))
            } else {
                None
            }
        }
    }
}
