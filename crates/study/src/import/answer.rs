//! One row's cells, as an answer.

use hairpin_store::excerpt;

use super::sheet::Sheet;
use crate::record::{Answer, PAPER_DEVICE, Record};
use crate::{AnswerType, Protocol, Rig, Value};

/// What statistics programs and people write for no answer.
const MISSING: [&str; 6] = ["na", "n/a", "#n/a", "nan", "-", "."];

/// Reads a row as an answer. `record` is that of the row's participant.
pub(super) fn read(
    protocol: &Protocol,
    record: &Record,
    sheet: &Sheet,
    [_, condition, question, typed]: [&str; 4],
) -> Result<Answer, String> {
    let find = |what: &str, names: Vec<&str>, wanted: &str| {
        let lower_case = wanted.to_lowercase();
        let index = names.iter().position(|name| name.to_lowercase() == lower_case);
        index.ok_or_else(|| {
            format!(
                "there is no {what} `{}`; the protocol has {}",
                excerpt(wanted),
                names.join(", ")
            )
        })
    };
    let is_missing = |cell: &str| cell.is_empty() || MISSING.contains(&cell.to_lowercase().as_str());
    let ids = protocol.questions.iter().map(|question| question.id.as_str()).collect();
    let question = &protocol.questions[find("question", ids, question)?];
    let id = &question.id;
    let condition = if question.is_per_condition() {
        if condition.is_empty() {
            return Err(format!("`{id}` is asked for each condition; say which"));
        }
        let names = protocol
            .conditions
            .iter()
            .map(|condition| condition.name.as_str())
            .collect();
        let index = find("condition", names, resolve_track_number(condition, protocol, record)?)?;
        Some(protocol.conditions[index].name.clone())
    } else if is_missing(condition) {
        None
    } else {
        return Err(format!("`{id}` is asked only once; leave its condition empty"));
    };
    let is_of_tracks = matches!(&question.answer_type, AnswerType::Preference { among, .. } if protocol.condition(&among[0]).is_some());
    let resolved = if is_of_tracks {
        resolve_track_number(typed, protocol, record)?
    } else {
        typed
    };
    let value = match question.parse(resolved) {
        Ok(_) if question.answer_type == AnswerType::Text && typed.is_empty() => None,
        Ok(value) => Some(value),
        Err(_) if is_missing(typed) => None,
        Err(expected) => {
            return Err(format!(
                "`{}` is no answer to `{id}`, which takes {expected}",
                excerpt(typed)
            ));
        }
    };
    if let AnswerType::Number([min, max]) = question.answer_type
        && let Some(Value::Number(fraction)) = &value
        && let Some(thousands) = sheet.table.as_thousands(typed)
        && (min..=max).contains(&thousands)
    {
        return Err(format!(
            "`{typed}` may mean {thousands} or {fraction}; write {thousands}, or {typed}0"
        ));
    }
    let rig = Rig {
        device: PAPER_DEVICE.into(),
        frames_per_s: None,
    };
    Ok(Answer::new(question, condition.as_deref(), value, None, rig))
}

/// Turns `Track 2`, or `2`, into the condition that this participant drove second, since the form names no condition.
/// Any other cell is given back as it is.
fn resolve_track_number<'a>(cell: &'a str, protocol: &Protocol, record: &'a Record) -> Result<&'a str, String> {
    let lower_case = cell.to_lowercase();
    let is_a_name = protocol
        .conditions
        .iter()
        .any(|condition| condition.name.to_lowercase() == lower_case);
    if is_a_name {
        return Ok(cell);
    }
    let digits = lower_case
        .strip_prefix(&protocol.words.track.to_lowercase())
        .unwrap_or(&lower_case)
        .trim();
    let Ok(place) = digits.parse::<usize>() else {
        return Ok(cell);
    };
    let id = &record.header.id;
    match place.checked_sub(1).and_then(|index| record.order().nth(index)) {
        Some(slot) => Ok(&slot.condition),
        None if record.order().next().is_some() => Err(format!("{id} had no track {place}")),
        None => Err(format!(
            "{id} did not drive at the kiosk, so their track {place} is unknown; name the condition"
        )),
    }
}
