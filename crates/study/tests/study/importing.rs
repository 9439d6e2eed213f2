//! What the tests of importing share.

use hairpin_study::{Dialect, ImportOptions, Imported, StudyError};

use crate::fixture::Lab;

/// A study with every kind of answer, and a scale that does not count from 1.
pub const SURVEY: &str = r#"
version = 1
title = "Survey"
consent = "Agree?"
conditions = [{ rule = "flow", segments = 3 }, { rule = "control", segments = 3 }]
questions = [
  { id = "fun", when = "after-each", kind = "likert", text = "It was fun.", labels = ["No", "Hardly", "So-so", "Quite", "Very"] },
  { id = "grip", when = "end", kind = "likert", text = "The car had grip.", points = 7, first = -3 },
  { id = "pace", when = "end", kind = "likert", text = "The pace was right.", points = 7, first = -3 },
  { id = "games", when = "end", kind = "multiple", text = "What do you play?", options = ["Racing", "Cards, dice", "Puzzles"] },
  { id = "hand", when = "end", kind = "choice", text = "Which hand?", options = ["Left", "Right"] },
  { id = "hours", when = "end", kind = "number", text = "Hours a week?", min = 0, max = 100 },
  { id = "more", when = "end", kind = "text", text = "Anything else?" },
]
"#;

pub fn import_table(lab: &Lab, table: impl AsRef<[u8]>) -> Result<Imported, StudyError> {
    lab.write("in.csv", table);
    lab.study().import(&lab.path("in.csv"))
}

pub fn import_mapped(lab: &Lab, table: impl AsRef<[u8]>, map: &str) -> Result<Imported, StudyError> {
    lab.write("in.csv", table);
    lab.write("map.toml", map);
    let mut options = ImportOptions::default();
    options.map = Some(lab.path("map.toml"));
    lab.study().import_with(&lab.path("in.csv"), &options)
}

/// Every answer in the study's report, as `P1 fun flow=4` or `P1 hours=2.5`, in alphabetical order.
pub fn stored(lab: &Lab) -> Vec<String> {
    lab.study().report(Dialect::Plain).unwrap();
    let mut reader = csv::Reader::from_path(lab.path("answers.csv")).unwrap();
    let headings = reader.headers().unwrap().clone();
    let mut answers: Vec<String> = Vec::new();
    for row in reader.records().map(Result::unwrap) {
        let cell = |name: &str| &row[headings.iter().position(|heading| heading == name).unwrap()];
        let subject = format!("{} {} {}", cell("participant"), cell("question"), cell("condition"));
        if !cell("value").is_empty() {
            answers.push(format!("{}={}", subject.trim(), cell("value")));
        }
    }
    answers.sort();
    answers
}

#[track_caller]
pub fn assert_mentions(sentences: &[String], words: &str) {
    assert!(
        sentences.iter().any(|sentence| sentence.contains(words)),
        "{sentences:?}"
    );
}

/// The map to complete that a refusal ends with.
pub fn printed_map(refusal: Result<Imported, StudyError>) -> String {
    let message = refusal.unwrap_err().to_string();
    message[message.find("version = 1").expect(&message)..].into()
}
