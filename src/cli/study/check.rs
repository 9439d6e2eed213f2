//! `hairpin study check`: looks for mistakes in a protocol, and counts the participants.

use anyhow::Result;
use hairpin_study::{Origin, Protocol, Study};
use serde_json::json;

use crate::cli::options::Global;
use crate::cli::output;
use crate::glyphs;

const MAX_LETTERS_SHOWN: usize = 12;

/// A sentence for each part of a protocol that the kiosk would draw with boxes in place of letters.
pub fn glyph_warnings(protocol: &Protocol) -> Vec<String> {
    let mut warnings: Vec<String> = Vec::new();
    for (place, text) in protocol.shown_texts() {
        let missing: String = glyphs::missing_from_fonts(&text)
            .into_iter()
            .take(MAX_LETTERS_SHOWN)
            .collect();
        if !missing.is_empty() {
            warnings.push(format!(
                "{place} has characters that the kiosk's font lacks, and draws as boxes: {missing}. The printed form \
                 can show them."
            ));
        }
    }
    warnings
}

fn list_or_none(names: &[impl std::borrow::Borrow<str>]) -> String {
    if names.is_empty() {
        "none".into()
    } else {
        names.join(", ")
    }
}

pub fn run(study: &Study, global: &Global) -> Result<()> {
    study.check_unchanged()?;
    let protocol = &study.protocol;
    let conditions: Vec<&str> = protocol
        .conditions
        .iter()
        .map(|condition| condition.name.as_str())
        .collect();
    let questions: Vec<&str> = protocol.questions.iter().map(|question| question.id.as_str()).collect();
    let completed = study.completed(Origin::Kiosk)?;
    let unfinished = study.unfinished(Origin::Kiosk)?;
    let on_paper = study.completed(Origin::Paper)?;
    let online = study.completed(Origin::Online)?;
    let warnings = glyph_warnings(protocol);
    for warning in &warnings {
        output::warn(warning);
    }
    let result = json!({
        "protocol_hash": protocol.hash, "conditions": conditions, "questions": questions,
        "completed": completed, "online": online, "on_paper": on_paper,
        "unfinished": unfinished, "warnings": warnings,
    });
    output::print(global, &result, |_| {
        let conditions = list_or_none(&conditions);
        let questions = list_or_none(&questions);
        let unfinished = list_or_none(&unfinished);
        format!(
            "The protocol has no mistakes.\nconditions  {conditions}\nquestions   {questions}\n\
             completed   {completed} at the kiosk\nonline      {online}\non paper    {on_paper}\nunfinished  {unfinished}"
        )
    })
}
