//! What a study asks of each participant. `docs/studies.md` gives the file's format.

mod condition;
mod drive_order;
mod file;
mod online;
mod pages;
mod points;
mod question;
mod read_answer_type;
mod read_conditions;
mod read_questions;
mod read_scales;
mod scale;
mod shown;
mod source;
mod words;

use std::collections::BTreeMap;
use std::path::Path;

use hairpin_store::{StoreError, check_version, parse_toml, read_typed};

pub(crate) use condition::WARM_UP;
pub use condition::{Condition, Course, Entrant, Extras};
pub use drive_order::{DriveOrder, DriveRoad};
pub use file::Design;
use file::File;
pub(crate) use file::Order;
pub use online::{Online, OnlineWords};
pub(crate) use pages::Part;
pub use pages::{MAX_BUTTON_POINTS, QuestionPage, StudyPage, TextPage};
pub use points::Points;
pub use question::{AnswerType, NEITHER, OPTION_SEPARATOR, Question, When};
pub(crate) use scale::Scale;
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
    /// Whether each participant drives every condition, or one.
    pub design: Design,
    /// Whether the recording of each drive is stored with the participant's data.
    pub keeps_recordings: bool,
    /// How the study is run from a link.
    pub online: Online,
    pub(crate) allows_going_back: bool,
    /// The questions and the text pages, in the file's order.
    pub(crate) parts: Vec<Part>,
    pub(crate) scales: Vec<Scale>,
    pub(crate) order: Order,
    pub(crate) text: String,
}

impl Protocol {
    pub(crate) fn load(path: &Path) -> Result<Self, StoreError> {
        let text = read_typed(path)?;
        let mut source = Source::new(path, &text);
        let mut table: toml::Table = parse_toml(path, &text)?;
        // A quota or a code may have to change while people take part.
        table.remove("online");
        // The version is checked first, since a later version's keys would otherwise be reported as mistakes.
        let version = hairpin_store::Header::from_toml(path, &text)?.version;
        check_version(path, "study", version.unwrap_or(VERSION), VERSION)?;
        let mut file: File = parse_toml(path, &text)?;
        let online = std::mem::take(&mut file.online).checked(&source)?;

        let mut warm_up = None;
        if let Some(entry) = &file.warm_up {
            let condition = read_conditions::condition(entry, &file.race, &mut source)?;
            warm_up = Some(Condition {
                name: WARM_UP.into(),
                ..condition
            });
        }
        let conditions = read_conditions::conditions(&file, &mut source)?;
        let design = file.design();
        if let Some(at) = &file.design {
            let has_groups = design == Design::Within || conditions.len() >= 2;
            source.ensure(has_groups, at, "groups need two `conditions` or more")?;
        }
        let parts = read_questions::parts(&file, &conditions, &mut source)?;
        let questions: Vec<Question> = parts.iter().filter_map(Part::question).cloned().collect();
        let scales = read_scales::scales(&file, &questions, &source)?;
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
            go_back,
            keep_recordings,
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
            design,
            keeps_recordings: keep_recordings,
            online,
            allows_going_back: go_back.unwrap_or(true),
            parts,
            scales,
            order,
            text,
        })
    }

    /// How many tracks each participant drives, without the warm-up.
    pub fn tracks_per_participant(&self) -> usize {
        match self.design {
            Design::Within => self.conditions.len(),
            Design::Between => 1,
        }
    }

    /// The condition or warm-up of this name.
    pub fn condition(&self, name: &str) -> Option<&Condition> {
        self.conditions
            .iter()
            .chain(&self.warm_up)
            .find(|condition| condition.name == name)
    }
}
