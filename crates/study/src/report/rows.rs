//! A participant's rows in each table. `columns.rs` says what the cells mean.

use super::wide::Variable;
use crate::analysis::{Behaviour, Cohort, Measure, Participant, rounded, scored_answers};
use crate::record::{Answer, Attempt, Record, Status};
use crate::{Question, Study, Value, recordings};

pub(super) type Row = Vec<Option<Value>>;

/// A participant, with all that their rows are made from.
pub(super) struct Person<'a> {
    record: &'a Record,
    exclusion: Option<&'a str>,
    group: Option<&'a str>,
    study: &'a Study,
    cohort: &'a Cohort<'a>,
}

impl<'a> Person<'a> {
    pub fn new(participant: Participant<'a>, study: &'a Study, cohort: &'a Cohort<'a>) -> Self {
        Self {
            record: participant.record,
            exclusion: participant.exclusion,
            group: cohort.group_of(participant.record),
            study,
            cohort,
        }
    }

    /// A row between the cells that every table begins and ends with.
    pub fn framed(&self, row: Row) -> Row {
        let header = &self.record.header;
        let mut cells = vec![text(&header.id), text(header.origin.name())];
        cells.extend(row);
        cells.push(self.group.and_then(text));
        cells.push(number(self.exclusion.is_some()));
        cells.push(self.exclusion.and_then(text));
        cells
    }

    /// Whether the report uses what this person said about a condition, or about none.
    fn counts_for(&self, condition: Option<&str>) -> bool {
        let is_outside_group = self.cohort.has_groups() && condition.is_some() && condition != self.group;
        self.exclusion.is_none() && !is_outside_group
    }

    /// The path of a drive's recording from the study's folder. `place` counts all attempts from 1.
    fn recording(&self, place: usize, attempt: &Attempt) -> Option<Value> {
        let record_path = self.study.path_of(&self.record.header.id);
        let path = recordings::path_of(&record_path, place, &attempt.condition);
        if !path.exists() {
            return None;
        }
        let relative = path.strip_prefix(&self.study.folder).ok()?;
        text(&relative.to_string_lossy().replace('\\', "/"))
    }
}

pub(super) fn text(words: &str) -> Option<Value> {
    Some(Value::Text(words.into()))
}

fn number(value: impl Into<f64>) -> Option<Value> {
    Some(Value::Number(value.into()))
}

fn position(record: &Record, condition: &str) -> Option<Value> {
    number(record.position(condition)? as f64)
}

fn status(record: &Record) -> Option<Value> {
    text(match record.status {
        Status::Completed => "completed",
        Status::Stopped => "stopped",
        Status::Unfinished => "unfinished",
    })
}

fn order(record: &Record) -> Option<Value> {
    let names: Vec<&str> = record.order().map(|slot| slot.condition.as_str()).collect();
    text(&names.join(" > "))
}

pub(super) fn participant(person: &Person) -> Vec<Row> {
    let record = person.record;
    vec![vec![
        status(record),
        order(record),
        number(record.resumes),
        text(&record.header.seed.to_string()),
        text(&record.hashes.join(" ")),
        text(&format!("v{}", record.header.hairpin_version)),
    ]]
}

pub(super) fn browser(person: &Person) -> Vec<Row> {
    let Some(browser) = &person.record.header.browser else {
        return Vec::new();
    };
    vec![vec![
        text(&browser.name),
        text(&browser.system),
        number(browser.window_px[0]),
        number(browser.window_px[1]),
        number(browser.is_touch_first),
        browser.frames_per_s.and_then(number),
        number(rounded(person.record.hidden_s())),
    ]]
}

pub(super) fn wide(person: &Person, variables: &[Variable]) -> Row {
    let mut cells = person.framed(vec![status(person.record), order(person.record)]);
    for variable in variables {
        // A filter is easily forgotten, so the values of someone who is excluded are only in the long tables.
        cells.push(match person.exclusion {
            Some(_) => None,
            None => variable.cell(person.record, person.group),
        });
    }
    cells
}

/// An answer that is a number, as its question publishes it.
fn published_number(answer: &Answer, question: &Question) -> Option<f64> {
    match answer.value_for(question)? {
        Value::Number(number) => Some(number),
        Value::Text(_) => None,
    }
}

fn label(question: &Question, number: f64) -> Option<Value> {
    let points = question.points()?;
    text(points.labels()[points.index_of(number)?].trim())
}

pub(super) fn answers(person: &Person) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for (answer, is_resumed) in person.record.current_answers() {
        let condition = answer.condition.as_deref();
        let mut value = answer.value.clone();
        let mut point_label = None;
        let mut scored = None;
        if let Some(question) = person.cohort.question_of(answer)
            && let Some(published) = published_number(answer, question)
        {
            value = number(published);
            point_label = label(question, published);
            if person.study.protocol.is_item(question) {
                scored = number(rounded(question.scored(published)));
            }
        }
        rows.push(vec![
            condition.and_then(text),
            condition.and_then(|condition| position(person.record, condition)),
            text(&answer.question),
            value,
            answer.time_s.and_then(number),
            number(*is_resumed),
            text(&answer.rig.device),
            answer.rig.frames_per_s.and_then(number),
            point_label,
            scored,
            number(person.counts_for(condition) && person.cohort.fits_protocol(answer)),
        ]);
    }
    rows
}

pub(super) fn scores(person: &Person) -> Vec<Row> {
    let record = person.record;
    let mut rows: Vec<Row> = Vec::new();
    for scale in person.study.protocol.scored_scales() {
        for sample in person.cohort.samples_of(record, scale.when.is_per_condition()) {
            let score = Measure::Scale(scale).of(record, sample.about);
            rows.push(vec![
                sample.about.and_then(text),
                sample.about.and_then(|condition| position(record, condition)),
                text(&scale.id),
                score.and_then(number),
                number(scored_answers(record, scale, sample.about).len() as f64),
                number(score.is_some() && person.counts_for(sample.about)),
            ]);
        }
    }
    rows
}

/// Each attempt, with its number among the attempts at the same condition.
fn attempts(record: &Record) -> impl Iterator<Item = (f64, &Attempt)> {
    record.attempts.iter().enumerate().map(|(index, attempt)| {
        let so_far = record.attempts[..=index]
            .iter()
            .filter(|other| other.condition == attempt.condition);
        (so_far.count() as f64, attempt)
    })
}

pub(super) fn tracks(person: &Person) -> Vec<Row> {
    let record = person.record;
    let protocol = &person.study.protocol;
    let rows = attempts(record).enumerate().map(|(index, (count, attempt))| {
        let slot = record
            .header
            .slots
            .iter()
            .find(|slot| slot.condition == attempt.condition);
        let circuit = slot.and_then(|slot| slot.circuit.as_deref());
        let finish = attempt.finish.as_ref();
        vec![
            text(&attempt.condition),
            position(record, &attempt.condition),
            number(count),
            number(finish.is_some()),
            number(attempt.is_resumed),
            slot.and_then(|slot| text(&slot.seed.to_string())),
            circuit.and_then(text),
            circuit.and_then(|name| number(protocol.circuits.get(name)?.fitness)),
            finish.and_then(|finish| number(finish.time_s)),
            attempt.laps_s.iter().copied().reduce(f64::min).and_then(number),
            finish.and_then(|finish| number(finish.wall_hits)),
            finish.and_then(|finish| number(finish.resets)),
            attempt.mean_skill().and_then(number),
            finish.and_then(|finish| text(&finish.rig.device)),
            finish.and_then(|finish| number(finish.rig.frames_per_s?)),
            number(attempt.physics_version),
            attempt.conduct.pad_disconnections.and_then(number),
            Behaviour::CleanShare.of(attempt).and_then(number),
            attempt.conduct.camera_changes.and_then(number),
            attempt.conduct.input_s.and_then(number),
            person.recording(index + 1, attempt),
        ]
    });
    rows.collect()
}

pub(super) fn segments(person: &Person) -> Vec<Row> {
    let rows = attempts(person.record).flat_map(|(count, attempt)| {
        (1u32..).zip(&attempt.segments).map(move |(place, segment)| {
            vec![
                text(&attempt.condition),
                number(count),
                number(place),
                number(segment.length_m),
                segment.radius_m.and_then(number),
                number(segment.width_m),
                number(segment.gradient_deg),
                number(segment.camber_deg),
                number(segment.time_s),
                number(segment.wall_hits),
                number(segment.resets),
                number(segment.skill),
                number(attempt.physics_version),
            ]
        })
    });
    rows.collect()
}
