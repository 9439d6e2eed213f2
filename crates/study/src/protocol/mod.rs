//! What a study asks of each participant. `docs/studies.md` gives the file's format.

mod condition;
mod file;
mod question;
mod read_conditions;
mod read_questions;
mod source;
mod words;

use std::collections::BTreeMap;
use std::path::Path;

use hairpin_store::{StoreError, check_version, parse_toml, read_typed};

pub(crate) use condition::WARM_UP;
pub use condition::{Condition, Course, Entrant};
use file::File;
pub(crate) use file::Order;
pub use question::{Kind, NEITHER, Question, When};
use source::Source;
pub use words::Words;

const VERSION: u32 = 1;

/// A `study.toml` that has been checked, with every file that it names read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Protocol {
    /// The title of the report. Participants never see it.
    pub title: String,
    /// The BLAKE3 hash of the protocol's values and of the files that it names. Comments and layout do not count.
    pub hash: String,
    /// What a participant agrees to.
    pub consent: String,
    /// The text that is shown before the first drive. It may be empty.
    pub instructions: String,
    /// The text of the last page.
    pub thanks: String,
    /// The kiosk's own labels.
    pub words: Words,
    /// A drive that comes first, and is left out of the analysis.
    pub warm_up: Option<Condition>,
    /// The conditions, in the file's order.
    pub conditions: Vec<Condition>,
    /// The questions, in the file's order.
    pub questions: Vec<Question>,
    /// Every circuit that the protocol names, by that name.
    pub circuits: BTreeMap<String, Entrant>,
    pub(crate) order: Order,
    pub(crate) text: String,
}

impl Protocol {
    pub(crate) fn load(path: &Path) -> Result<Self, StoreError> {
        let text = read_typed(path)?;
        let mut source = Source::new(path, &text);
        let table: toml::Table = parse_toml(path, &text)?;
        // The version is checked first, since a later version's keys would otherwise be reported as mistakes.
        let version = hairpin_store::Header::from_toml(path, &text)?.version;
        check_version(path, "study", version.unwrap_or(VERSION), VERSION)?;
        let file: File = parse_toml(path, &text)?;

        let mut warm_up = None;
        if let Some(entry) = &file.warm_up {
            let condition = read_conditions::condition(entry, &file.race, &mut source)?;
            warm_up = Some(Condition {
                name: WARM_UP.into(),
                ..condition
            });
        }
        let conditions = read_conditions::conditions(&file, &mut source)?;
        let questions = read_questions::questions(&file, &conditions, &mut source)?;
        if conditions.is_empty() && questions.is_empty() {
            return Err(StoreError::invalid(
                path,
                None,
                "a study needs `conditions` or `questions`",
            ));
        }
        for (name, fitness) in &file.fitness {
            source.set_fitness(name, fitness)?;
        }
        let (hash, circuits) = source.finish(&table);
        let File {
            title,
            consent,
            instructions,
            thanks,
            words,
            order,
            ..
        } = file;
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
        self.conditions
            .iter()
            .chain(&self.warm_up)
            .find(|condition| condition.name == name)
    }
}
