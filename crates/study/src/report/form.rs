//! The questions as a form to print, and the researcher's key to it. The form names no condition and no id.

use std::path::PathBuf;

use hairpin_report::{Cell, Form, FormPoint, FormQuestion, Map, Page};
use hairpin_store::write_atomically;

use crate::error::Result;
use crate::{AnswerType, MAX_BUTTON_POINTS, Points, Protocol, Question, QuestionPage, Study, StudyPage, When, outline};

impl Protocol {
    /// The questions in the order in which a participant first meets them. The form numbers them so, from 1.
    pub(crate) fn questions_as_printed(&self) -> Vec<&Question> {
        let mut questions: Vec<&Question> = self.questions.iter().collect();
        questions.sort_by_key(|question| question.when as u8);
        questions
    }
}

impl Study {
    /// The path of the key to the printed form.
    pub fn form_key_path(&self) -> PathBuf {
        self.folder.join("form-key.html")
    }

    /// Writes the page that says which question has which number on the form.
    pub(super) fn write_form_key(&self) -> Result<()> {
        Ok(write_atomically(
            &self.form_key_path(),
            key_html(&self.protocol).as_bytes(),
        )?)
    }
}

pub(super) fn html(protocol: &Protocol) -> String {
    let words = &protocol.words;
    let mut writer = FormWriter {
        protocol,
        printed: protocol.questions_as_printed(),
        form: Form::new(&words.form),
    };
    writer.form.text(&protocol.consent);
    writer.form.agreement(&words.agree, &words.participant);
    writer.add_section(When::Before, None);
    if !protocol.instructions.trim().is_empty() {
        writer.form.rule();
        writer.form.text(&protocol.instructions);
    }
    for when in [When::AfterEach, When::EndEach] {
        for track in track_names(protocol) {
            writer.add_section(when, Some(&track));
        }
    }
    writer.add_section(When::End, None);
    writer.form.html()
}

fn track_names(protocol: &Protocol) -> Vec<String> {
    let numbers = 1..=protocol.tracks_per_participant();
    numbers
        .map(|number| format!("{} {number}", protocol.words.track))
        .collect()
}

struct FormWriter<'p> {
    protocol: &'p Protocol,
    printed: Vec<&'p Question>,
    form: Form,
}

impl FormWriter<'_> {
    fn add_section(&mut self, when: When, heading: Option<&str>) {
        let parts = self.protocol.parts_at(when);
        if parts.is_empty() {
            return;
        }
        match heading {
            Some(heading) => self.form.heading(heading),
            None => self.form.rule(),
        }
        let mut instruction = String::new();
        for page in with_whole_grids(self.protocol.paginate(&parts, None)) {
            match page {
                StudyPage::Text(page, _) => self.form.text(&page.text),
                StudyPage::Questions(page) => {
                    if page.instruction != instruction && !page.instruction.is_empty() {
                        self.form.instruction(&page.instruction);
                    }
                    self.add_questions(&page.questions);
                    instruction = page.instruction;
                }
                StudyPage::Instructions | StudyPage::Drive(_) => {}
            }
        }
    }

    fn numbered<'q>(&self, question: &'q Question) -> FormQuestion<'q> {
        let earlier = self.printed.iter().take_while(|printed| printed.id != question.id);
        FormQuestion {
            number: earlier.count() + 1,
            text: &question.text,
        }
    }

    /// Adds one question, or a grid of several.
    fn add_questions(&mut self, questions: &[Question]) {
        let words = &self.protocol.words;
        let all: Vec<FormQuestion> = questions.iter().map(|question| self.numbered(question)).collect();
        let first = all[0];
        match &questions[0].answer_type {
            AnswerType::Likert(points) if points.count() <= MAX_BUTTON_POINTS => self.form.grid(&all, &shown(points)),
            AnswerType::Likert(points) | AnswerType::Slider(points) => self.form.line(first, &shown(points)),
            AnswerType::Choice(options) => self.form.options(first, "", &[], options),
            AnswerType::Multiple(options) => self.form.options(first, &words.any_options, &[], options),
            AnswerType::Preference { among, allows_neither } => self.add_preference(first, among, *allows_neither),
            AnswerType::Number(range) => self.form.number(first, &range_hint(*range)),
            AnswerType::Text => self.form.writing(first),
        }
    }

    fn add_preference(&mut self, question: FormQuestion, among: &[String], allows_neither: bool) {
        let protocol = self.protocol;
        let mut labels = track_names(protocol);
        let mut maps: Vec<Map> = Vec::new();
        if protocol.condition(&among[0]).is_none() {
            labels = vec!["A".into(), "B".into()];
            for (letter, name) in labels.iter().zip(among) {
                maps.push(Map::new(
                    letter,
                    outline::of_circuit(&protocol.circuits[name].level.circuit),
                ));
            }
        }
        if allows_neither {
            labels.push(protocol.words.neither.clone());
        }
        self.form.options(question, "", &maps, &labels);
    }
}

/// Joins the pages over which the kiosk's small screen spreads one grid.
fn with_whole_grids(pages: Vec<StudyPage>) -> Vec<StudyPage> {
    let continues = |earlier: &QuestionPage, later: &QuestionPage| {
        let answer_type = &earlier.questions[0].answer_type;
        let has_boxes = matches!(answer_type, AnswerType::Likert(points) if points.count() <= MAX_BUTTON_POINTS);
        has_boxes && *answer_type == later.questions[0].answer_type && earlier.instruction == later.instruction
    };
    let mut joined: Vec<StudyPage> = Vec::new();
    for page in pages {
        match (joined.last_mut(), page) {
            (Some(StudyPage::Questions(earlier)), StudyPage::Questions(later)) if continues(earlier, &later) => {
                earlier.questions.extend(later.questions);
            }
            (_, page) => joined.push(page),
        }
    }
    joined
}

fn shown(points: &Points) -> Vec<FormPoint> {
    let point = |index: usize| FormPoint {
        number: points.shown_number(index),
        words: points.shown_words(index).into(),
    };
    (0..points.count()).map(point).collect()
}

/// The range of a number, unless it is so wide that it only guards against slips.
fn range_hint([min, max]: [f64; 2]) -> String {
    const MAX_SHOWN: f64 = 1e5;

    if max > MAX_SHOWN {
        return String::new();
    }
    format!("({min} … {max})").replace('-', "−")
}

fn key_html(protocol: &Protocol) -> String {
    let mut page = Page::new("Key to the form");
    page.warning("This page is for the researcher. Do not hand it to participants.");
    page.paragraph(
        "Type the answers into a table, and read it with “hairpin study import”. \
         A question is named by its id, or by its number on the form if no id is a number.",
    );
    if !protocol.conditions.is_empty() {
        let names: Vec<&str> = protocol.conditions.iter().map(|known| known.name.as_str()).collect();
        page.paragraph(&format!(
            "The conditions are {}. For someone who drove at the kiosk, type “{} 1” and so on. \
             For anyone else, note which condition each track was, and type its name.",
            names.join(", "),
            protocol.words.track
        ));
    }
    let mut rows: Vec<(String, Vec<Cell>)> = Vec::new();
    for (number, question) in (1..).zip(protocol.questions_as_printed()) {
        let asked = if question.is_per_condition() {
            "for each track"
        } else {
            "once"
        };
        let cells = [
            Cell::new(&question.id),
            Cell::new(asked),
            Cell::words(&question.text),
            Cell::words(what_to_type(question, protocol)),
        ];
        rows.push((format!("{number}"), cells.into()));
    }
    page.table(&["number", "id", "asked", "question", "type in"], &rows);
    page.html()
}

fn what_to_type(question: &Question, protocol: &Protocol) -> String {
    match &question.answer_type {
        AnswerType::Text => "any text".into(),
        // The letters A and B would follow the protocol's order, and be mistaken for the first and second track.
        AnswerType::Preference { among, .. } if protocol.condition(&among[0]).is_some() => {
            format!("a track, or one of {}", question.categories().join(", "))
        }
        _ => question.parse("").err().unwrap_or_default().replace('`', "\""),
    }
}
