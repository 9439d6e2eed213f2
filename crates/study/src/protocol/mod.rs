//! What a study asks of each participant. `docs/studies.md` gives the file's format.

mod course;
mod file;
mod question;
mod source;
mod words;

use std::collections::BTreeMap;
use std::path::Path;

use hairpin_store::{Header, StoreError, check_version, parse_toml, read_typed};
use serde::Deserialize;

pub use course::{Condition, Course, Entrant};
use file::File;
pub use question::{Kind, NEITHER, Question, When};
use source::Source;
pub use words::Words;

const VERSION: u32 = 1;
/// What the data calls the drive before the conditions.
pub(crate) const WARM_UP: &str = "warm-up";

/// How the conditions are ordered for each participant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Order {
    #[default]
    Latin,
    Random,
}

/// A `study.toml` that has been checked, with every file that it names read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Protocol {
    /// For the report; participants never see it.
    pub title: String,
    /// BLAKE3 of its meaning and of the files that it names. Comments and layout do not count.
    pub hash: String,
    /// What a participant agrees to.
    pub consent: String,
    /// Shown before the first drive; it may be empty.
    pub instructions: String,
    /// The last page.
    pub thanks: String,
    /// The kiosk's own labels.
    pub words: Words,
    /// Driven first, and left out of the analysis.
    pub warm_up: Option<Condition>,
    /// As the file lists them.
    pub conditions: Vec<Condition>,
    /// Likewise.
    pub questions: Vec<Question>,
    /// Every circuit that it names, by that name.
    pub circuits: BTreeMap<String, Entrant>,
    pub(crate) order: Order,
    pub(crate) text: String,
}

impl Protocol {
    pub(crate) fn load(path: &Path) -> Result<Self, StoreError> {
        let text = read_typed(path)?;
        let mut source = Source::new(path, &text);
        let table: toml::Table = parse_toml(path, &text)?;
        // First, since a later version's keys would otherwise be reported as mistakes.
        let version = Header::from_toml(path, &text)?.version;
        check_version(path, "study", version.unwrap_or(VERSION), VERSION)?;
        let file: File = parse_toml(path, &text)?;

        let warm_up = file.warm_up.as_ref().map(|entry| course::condition(entry, &file.race, &mut source));
        let warm_up = warm_up.transpose()?.map(|condition| Condition { name: WARM_UP.into(), ..condition });
        let conditions = course::conditions(&file, &mut source)?;
        let questions = question::questions(&file, &conditions, &mut source)?;
        if conditions.is_empty() && questions.is_empty() {
            return Err(StoreError::invalid(path, None, "a study needs `conditions` or `questions`"));
        }
        for (name, fitness) in &file.fitness {
            source.set_fitness(name, fitness)?;
        }
        let (hash, circuits) = source.finish(&table);
        let File { title, consent, instructions, thanks, words, order, .. } = file;
        Ok(Self {
            title,
            hash,
            consent,
            instructions,
            thanks,
            words,
            warm_up,
            conditions,
            questions,
            circuits,
            order,
            text,
        })
    }

    /// The condition or warm-up of this name.
    pub fn condition(&self, name: &str) -> Option<&Condition> {
        self.conditions.iter().chain(&self.warm_up).find(|condition| condition.name == name)
    }
}
