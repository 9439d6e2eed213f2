//! The R script that is written beside the tables.

use super::columns::{ANSWERS, SCORES};
use super::files::Files;
use super::sheet::{Dialect, guarded};
use crate::Question;
use crate::analysis::{Cohort, Measure};

pub(super) const FILE: &str = "analysis.R";
const MODELS: &str = include_str!("../../../../assets/studies/analysis.R");
/// With more points than this, most are chosen too seldom for an ordinal model, and a linear one is fitted.
const MAX_ORDINAL_POINTS: usize = 11;

pub(super) fn text(cohort: &Cohort, files: &Files, dialect: Dialect) -> String {
    let mut scales: Vec<&str> = Vec::new();
    let mut ordinal: Vec<&str> = Vec::new();
    let mut numeric: Vec<&str> = Vec::new();
    for measure in cohort.protocol.main_measures() {
        if cohort.compared_samples(measure.is_per_condition()).len() < 2 {
            continue;
        }
        match measure {
            Measure::Question(question) if is_ordinal(question) => ordinal.push(measure.id()),
            Measure::Scale(_) => scales.push(measure.id()),
            _ => numeric.push(measure.id()),
        }
    }
    let mut item_lists: Vec<String> = Vec::new();
    for scale in cohort.protocol.scored_scales() {
        if scales.contains(&scale.id.as_str()) && scale.items.iter().all(is_ordinal) {
            let ids: Vec<&str> = scale.items.iter().map(|item| item.id.as_str()).collect();
            item_lists.push(format!(
                "list(id = {}, items = {})",
                cells(&[&scale.id], dialect),
                cells(&ids, dialect)
            ));
        }
    }
    let conditions: Vec<&str> = cohort.condition_names().collect();
    let separator = if dialect == Dialect::ExcelDecimalComma {
        ";"
    } else {
        ","
    };
    let settings = [
        ("answers_file", string(files.name(ANSWERS.file))),
        ("scores_file", string(files.name(SCORES.file))),
        ("separator", string(separator)),
        ("has_groups", cohort.has_groups().to_string().to_uppercase()),
        ("conditions", cells(&conditions, dialect)),
        ("ordinal_questions", cells(&ordinal, dialect)),
        ("numeric_questions", cells(&numeric, dialect)),
        ("scales", cells(&scales, dialect)),
        ("ordinal_scales", format!("list({})", item_lists.join(",\n  "))),
    ];
    let mut body = String::from("# Run it in the study's folder, with Rscript. It needs the package `ordinal`.\n\n");
    for (name, value) in settings {
        body += &format!("{name} <- {value}\n");
    }
    body += "\n";
    body += MODELS;
    format!("{}\n{body}", first_line(&body))
}

fn is_ordinal(question: &Question) -> bool {
    question
        .points()
        .is_some_and(|points| points.count() <= MAX_ORDINAL_POINTS)
}

/// A comment with a hash of the rest, by which a later report knows whether the script has been edited.
fn first_line(body: &str) -> String {
    let hash = blake3::hash(body.as_bytes()).to_hex();
    format!(
        "# Written by `hairpin study report` ({}). Once you edit it, no report replaces it.",
        &hash[..8]
    )
}

pub(super) fn is_unedited(script: &str) -> bool {
    script
        .split_once('\n')
        .is_some_and(|(line, body)| line == first_line(body))
}

/// An R vector of these texts, as the tables' cells spell them.
fn cells(texts: &[&str], dialect: Dialect) -> String {
    let strings: Vec<String> = texts.iter().map(|text| string(&guarded(text, dialect))).collect();
    format!("c({})", strings.join(", "))
}

/// An R string in plain ASCII, which every locale reads alike, and which no text can break out of.
fn string(text: &str) -> String {
    let escape = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        ' '..='~' => letter.to_string(),
        _ => format!("\\U{{{:x}}}", u32::from(letter)),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_end_its_string() {
        assert_eq!(string("a\");\\\nö"), r#""a\");\\\U{a}\U{f6}""#);
    }
}
