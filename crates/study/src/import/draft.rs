//! A map for the researcher to complete.

use std::collections::HashMap;

use hairpin_store::excerpt;

use super::columns::{Column, Role};
use super::header::one_line;
use super::map_file::{MapFile, VERSION};
use super::names::Target;
use crate::{Protocol, Question};

/// A TOML string. JSON's escapes are TOML's too, and they keep a key on one line.
fn quoted(text: &str) -> String {
    serde_json::Value::from(one_line(text)).to_string()
}

/// An entry for each column that is in doubt. If a map is in use, they are to be added to its `columns`.
pub(super) fn map_to_complete(columns: &[Column], protocol: &Protocol, map: &MapFile) -> String {
    let mut lines: Vec<String> = Vec::new();
    if !map.is_given() {
        lines.push(format!("version = {VERSION}"));
    }
    let ids: Vec<&str> = protocol.questions.iter().map(|question| question.id.as_str()).collect();
    let conditions: Vec<&str> = protocol.conditions.iter().map(|known| known.name.as_str()).collect();
    lines.push("# A column holds \"participant\", \"condition\" or a question, or is one to \"ignore\".".into());
    lines.push(format!("# Questions: {}", ids.join(", ")));
    if !conditions.is_empty() {
        lines.push(format!("# Conditions: {}", one_line(&conditions.join(", "))));
    }
    let has_ids = columns.iter().any(|column| matches!(column.role, Role::Participant));
    if !has_ids && map.id_prefix().is_none() {
        lines.push("# numbered_ids = \"R\"  # if no column has ids, this calls the rows R1, R2 and so on".into());
    }
    lines.push(String::new());
    lines.push("[columns]".into());
    let has_condition_column = columns.iter().any(|column| matches!(column.role, Role::Condition));
    let mut copies: HashMap<_, usize> = HashMap::new();
    for column in columns {
        if let Role::Answers(target) = &column.role {
            *copies.entry(target.key()).or_default() += 1;
        }
    }
    let is_in_doubt =
        |target: &Target| copies[&target.key()] > 1 || (target.lacks_condition() && !has_condition_column);
    for column in columns.iter().filter(|column| !column.is_mapped) {
        let entry = match &column.role {
            Role::Unmatched | Role::Ambiguous(_) => quoted(""),
            Role::Participant => quoted("participant"),
            Role::Condition => quoted("condition"),
            Role::Answers(target) if is_in_doubt(target) => entry_of(target),
            Role::Bookkeeping if !has_ids && column.heading.is_response_id() => {
                let heading = quoted(&column.heading.label);
                lines.push(format!(
                    "# {heading} = \"participant\"  # if the tool's own id is the only one"
                ));
                continue;
            }
            _ => continue,
        };

        let mut line = format!("{} = {entry}", quoted(&column.heading.label));
        if !column.heading.text.is_empty() {
            line += &format!("  # {}", end_of(&one_line(&column.heading.text)));
        }
        lines.push(line);
    }
    lines.join("\n") + "\n"
}

/// The end of a long heading, where a grid has its item.
fn end_of(text: &str) -> String {
    const KEPT_BYTES: usize = 55;

    match text.ceil_char_boundary(text.len().saturating_sub(KEPT_BYTES)) {
        0 => text.into(),
        start => format!("…{}", excerpt(&text[start..])),
    }
}

fn entry_of(target: &Target) -> String {
    let Question { id, .. } = target.question;
    let mut fields = vec![format!("question = {}", quoted(id))];
    if target.question.is_per_condition() {
        let condition = target.condition.as_deref().unwrap_or_default();
        fields.push(format!("condition = {}", quoted(condition)));
    }
    if let Some(index) = target.option {
        fields.push(format!("option = {}", quoted(&target.question.categories()[index])));
    }
    format!("{{ {} }}", fields.join(", "))
}
