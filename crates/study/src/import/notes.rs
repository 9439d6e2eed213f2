//! What an import has to tell: its assumptions, and the faults that stop it.

use std::collections::BTreeMap;

use hairpin_store::StoreError;

use super::header::one_line;
use crate::error::{Result, refuse};

const MAX_FAULTS_SHOWN: usize = 20;
const MAX_LINES_SHOWN: usize = 5;

/// Each assumption once, with the lines that it was made on.
#[derive(Default)]
pub(super) struct Notes {
    of_file: Vec<String>,
    of_lines: BTreeMap<String, Vec<usize>>,
}

impl Notes {
    /// Adds a whole sentence about the file.
    pub fn say(&mut self, sentence: String) {
        if !self.of_file.contains(&sentence) {
            self.of_file.push(sentence);
        }
    }

    /// Adds a sentence, without its full stop, about one line.
    pub fn say_of_line(&mut self, line: usize, sentence: impl Into<String>) {
        let lines = self.of_lines.entry(sentence.into()).or_default();
        if lines.last() != Some(&line) {
            lines.push(line);
        }
    }

    pub fn into_sentences(self) -> Vec<String> {
        let mut sentences = self.of_file;
        for (sentence, lines) in self.of_lines {
            let shown: Vec<String> = lines.iter().take(MAX_LINES_SHOWN).map(usize::to_string).collect();
            let shown = shown.join(", ");
            sentences.push(match lines.len() {
                1 => format!("{sentence} (line {shown})."),
                ..=MAX_LINES_SHOWN => format!("{sentence} (lines {shown})."),
                count => format!("{sentence} (lines {shown} and {} more).", count - MAX_LINES_SHOWN),
            });
        }
        sentences.iter().map(|sentence| one_line(sentence)).collect()
    }
}

/// The rows that were refused.
#[derive(Default)]
pub(super) struct Faults {
    rows: usize,
    latest_line: usize,
    shown: Vec<String>,
}

impl Faults {
    pub fn add(&mut self, line: usize, error: StoreError) {
        if line != self.latest_line {
            self.rows += 1;
            self.latest_line = line;
        }
        let message = error.to_string();
        if self.shown.len() < MAX_FAULTS_SHOWN && !self.shown.contains(&message) {
            self.shown.push(message);
        }
    }

    pub fn refuse_if_any(&self) -> Result<()> {
        if self.rows == 0 {
            return Ok(());
        }
        refuse(format!(
            "nothing was imported; rows refused: {}\n{}\n\
             Mend the table, or translate its cells with `values`, `missing` or `[conditions]` in a map (--map).",
            self.rows,
            self.shown.join("\n")
        ))
    }
}
