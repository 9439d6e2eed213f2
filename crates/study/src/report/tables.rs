//! The tidy tables, each with the meaning of its columns.

use std::path::Path;

use hairpin_store::StoreError;

use super::sheet::{Dialect, Sheet};
use crate::analysis::Cohort;
use crate::record::{Attempt, Record, Status};
use crate::{AnswerType, Protocol, Question, Value};

type Row = Vec<Option<Value>>;
/// A column's name and its meaning.
type Column = (&'static str, &'static str);

#[derive(Clone, Copy)]
pub(super) struct Table {
    pub file: &'static str,
    pub columns: &'static [Column],
    /// A participant's rows, from the third column on.
    rows: fn(&Record, &Protocol) -> Vec<Row>,
}

const PARTICIPANT: Column = ("participant", "the anonymous id");
const SOURCE: Column = ("source", "kiosk, paper or simulated");
const CONDITION: Column = (
    "condition",
    "its name in the protocol; empty for a question that is asked once",
);
const POSITION: Column = ("position", "the condition's place in this participant's order, from 1");
const ATTEMPT: Column = ("attempt", "1, or more if the track was interrupted and driven again");
const RESUMED: Column = ("resumed", "1 if this was the first thing done after an interruption");
const DEVICE: Column = ("device", "keyboard, pad, mouse, paper, or a simulated driver");
const FRAME_RATE: Column = ("frames_per_s", "the mean frame rate");
const HITS: Column = ("wall_hits", "a scrape is one");
const RESETS: Column = ("resets", "times the car was put back on the road");
const PHYSICS: Column = (
    "physics_version",
    "times, hits and skill compare only within one version of the physics",
);

const CODEBOOK: Table = Table {
    file: "codebook.csv",
    columns: &[("file", ""), ("variable", ""), ("meaning", ""), ("values", "")],
    rows: |_, _| Vec::new(),
};

pub(super) const ALL: [Table; 5] = [
    Table {
        file: "participants.csv",
        columns: &[
            PARTICIPANT,
            SOURCE,
            (
                "status",
                "completed, stopped (by choice) or unfinished; a paper form is completed, however few its answers",
            ),
            ("order", "the conditions as they were given, separated by >"),
            ("resumes", "times the sitting was interrupted and resumed"),
            ("seed", "from which the order and the roads' seeds were drawn"),
            ("protocol_hash", "BLAKE3 of each protocol that they sat under"),
            ("hairpin_version", "the release that they began with"),
        ],
        rows: participant,
    },
    Table {
        file: "answers.csv",
        columns: &[
            PARTICIPANT,
            SOURCE,
            CONDITION,
            POSITION,
            ("question", "its id in the protocol"),
            (
                "value",
                "the answer, empty if skipped; an apostrophe is put before text that a spreadsheet would alter",
            ),
            ("time_s", "time on the page"),
            RESUMED,
            DEVICE,
            FRAME_RATE,
        ],
        rows: answers,
    },
    Table {
        file: "tracks.csv",
        columns: &[
            PARTICIPANT,
            SOURCE,
            CONDITION,
            POSITION,
            ATTEMPT,
            ("finished", "0 if it was interrupted, which leaves it out of the report"),
            RESUMED,
            ("seed", "of the road"),
            ("circuit", "which one of the pool"),
            (
                "fitness",
                "the circuit's curvature entropy in bits, or the protocol's own number",
            ),
            ("time_s", "from start to finish"),
            ("best_lap_s", "on a circuit"),
            HITS,
            RESETS,
            ("mean_skill", "the rule's estimate from 0 to 1, over the segments"),
            DEVICE,
            FRAME_RATE,
            PHYSICS,
            (
                "pad_disconnections",
                "times the pad was disconnected in the drive; empty where that was not counted",
            ),
        ],
        rows: tracks,
    },
    Table {
        file: "segments.csv",
        columns: &[
            PARTICIPANT,
            SOURCE,
            CONDITION,
            ATTEMPT,
            ("segment", "from 1"),
            ("length_m", "of the centre line"),
            ("radius_m", "empty on a straight"),
            ("width_m", "from wall to wall"),
            ("gradient_deg", "positive uphill"),
            ("camber_deg", "positive when the inside is lower"),
            ("time_s", "spent on it"),
            HITS,
            RESETS,
            ("skill", "the rule's estimate after it, from 0 to 1"),
            PHYSICS,
        ],
        rows: segments,
    },
    CODEBOOK,
];

fn text(words: &str) -> Option<Value> {
    Some(Value::Text(words.into()))
}

fn number(value: impl Into<f64>) -> Option<Value> {
    Some(Value::Number(value.into()))
}

fn position(record: &Record, condition: &str) -> Option<Value> {
    number(record.position(condition)? as f64)
}

pub(super) fn write_all(folder: &Path, cohort: &Cohort, dialect: Dialect) -> Result<(), StoreError> {
    for table in ALL {
        let mut sheet = Sheet::create(&folder.join(table.file), dialect)?;
        sheet.row(table.columns.iter().map(|(name, _)| text(name)))?;
        for record in &cohort.members {
            for row in (table.rows)(record, cohort.protocol) {
                sheet.row(
                    [text(&record.header.id), text(record.header.origin.name())]
                        .into_iter()
                        .chain(row),
                )?;
            }
        }
        if table.file == CODEBOOK.file {
            for row in codebook(cohort.protocol) {
                sheet.row(row)?;
            }
        }
        sheet.commit()?;
    }
    Ok(())
}

fn codebook(protocol: &Protocol) -> Vec<Row> {
    let described = ALL.into_iter().filter(|table| table.file != CODEBOOK.file);
    let columns = described.flat_map(|table| {
        table
            .columns
            .iter()
            .map(move |(name, meaning)| vec![text(table.file), text(name), text(meaning), None])
    });
    let question = |question: &Question| {
        let values = match &question.answer_type {
            AnswerType::Likert(_) | AnswerType::Slider(_) => super::figures::point_labels(question).join("; "),
            AnswerType::Number([min, max]) => format!("from {min} to {max}"),
            AnswerType::Text => "free text".into(),
            _ => question.categories().join("; "),
        };
        vec![
            text("answers.csv"),
            text(&format!("question {}", question.id)),
            text(&question.text),
            text(&values),
        ]
    };
    columns.chain(protocol.questions.iter().map(question)).collect()
}

fn participant(record: &Record, _: &Protocol) -> Vec<Row> {
    let status = match record.status {
        Status::Completed => "completed",
        Status::Stopped => "stopped",
        Status::Unfinished => "unfinished",
    };
    let order: Vec<&str> = record.order().map(|slot| slot.condition.as_str()).collect();
    let seed = record.header.seed.to_string();
    let version = format!("v{}", record.header.hairpin_version);
    vec![vec![
        text(status),
        text(&order.join(" > ")),
        number(record.resumes),
        text(&seed),
        text(&record.hashes.join(" ")),
        text(&version),
    ]]
}

fn answers(record: &Record, _: &Protocol) -> Vec<Row> {
    let rows = record.current_answers().map(|(answer, is_resumed)| {
        let condition = answer.condition.as_deref();
        vec![
            condition.and_then(text),
            condition.and_then(|condition| position(record, condition)),
            text(&answer.question),
            answer.value.clone(),
            answer.time_s.and_then(number),
            number(*is_resumed),
            text(&answer.rig.device),
            answer.rig.frames_per_s.and_then(number),
        ]
    });
    rows.collect()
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

fn tracks(record: &Record, protocol: &Protocol) -> Vec<Row> {
    let rows = attempts(record).map(|(count, attempt)| {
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
        ]
    });
    rows.collect()
}

fn segments(record: &Record, _: &Protocol) -> Vec<Row> {
    let rows = attempts(record).flat_map(|(count, attempt)| {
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
