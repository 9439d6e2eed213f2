//! How the questions of one moment are shuffled, and shared out among pages.

use rand::Rng;
use rand::seq::SliceRandom;

use super::Protocol;
use super::question::{AnswerType, Question, When};
use super::scale::Scale;
use crate::record::Slot;

/// A Likert question with more points than this is shown as a line, and never in a grid.
pub const MAX_BUTTON_POINTS: usize = 11;

/// One page that a participant goes through.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum StudyPage {
    /// The protocol's instructions.
    Instructions,
    /// A text between questions, perhaps about one condition.
    Text(TextPage, Option<String>),
    /// A track to drive.
    Drive(Slot),
    /// One question, or a grid of them.
    Questions(QuestionPage),
}

/// A page that is only read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TextPage {
    /// The page's name in the records.
    pub id: String,
    /// What participants read.
    pub text: String,
    pub(crate) when: When,
}

/// The questions of one page.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct QuestionPage {
    /// The instruction of the scale that the questions belong to. It may be empty.
    pub instruction: String,
    /// At least one question. If there are several, all are Likert questions with the same points.
    pub questions: Vec<Question>,
    /// The condition that the questions are about, if they are asked for each.
    pub condition: Option<String>,
}

/// One entry of the protocol's `questions`.
#[derive(Clone, Debug)]
pub(crate) enum Part {
    Question(Question),
    Text(TextPage),
}

impl Part {
    pub fn id(&self) -> &String {
        match self {
            Part::Question(question) => &question.id,
            Part::Text(page) => &page.id,
        }
    }

    pub fn question(&self) -> Option<&Question> {
        match self {
            Part::Question(question) => Some(question),
            Part::Text(_) => None,
        }
    }

    fn when(&self) -> When {
        match self {
            Part::Question(question) => question.when,
            Part::Text(page) => page.when,
        }
    }
}

impl Protocol {
    /// The questions and text pages of one moment, in the file's order.
    pub(crate) fn parts_at(&self, when: When) -> Vec<&Part> {
        self.parts.iter().filter(|part| part.when() == when).collect()
    }

    /// Lets the items of each shuffled scale change places among themselves.
    pub(crate) fn shuffle(&self, parts: &mut [&Part], random: &mut impl Rng) {
        for scale in self.scales.iter().filter(|scale| scale.is_shuffled) {
            let places: Vec<usize> = (0..parts.len())
                .filter(|place| scale.shown_ids.contains(parts[*place].id()))
                .collect();
            let mut items: Vec<&Part> = places.iter().map(|place| parts[*place]).collect();
            items.shuffle(random);
            for (place, item) in places.into_iter().zip(items) {
                parts[place] = item;
            }
        }
    }

    /// Shares parts out among pages. Neighbours in one scale that have the same points form grids of even length.
    pub(crate) fn paginate(&self, parts: &[&Part], condition: Option<&str>) -> Vec<StudyPage> {
        let condition: Option<String> = condition.map(String::from);
        let mut pages: Vec<StudyPage> = Vec::new();
        for run in parts.chunk_by(|a, b| self.can_share_a_grid(a, b)) {
            if let Part::Text(page) = run[0] {
                pages.push(StudyPage::Text(page.clone(), condition.clone()));
                continue;
            }
            let scale = self.outermost_scale(run[0].id());
            let page_count = run.len().div_ceil(scale.map_or(1, |scale| scale.items_per_page));
            let start_of = |page: usize| (page * run.len()).div_ceil(page_count);
            for page in 0..page_count {
                let items = &run[start_of(page)..start_of(page + 1)];
                pages.push(StudyPage::Questions(QuestionPage {
                    instruction: scale.map_or(String::new(), |scale| scale.text.clone()),
                    questions: items.iter().filter_map(|part| part.question()).cloned().collect(),
                    condition: condition.clone(),
                }));
            }
        }
        pages
    }

    /// The largest scale that shows this question. It decides the question's page.
    fn outermost_scale(&self, id: &String) -> Option<&Scale> {
        let showing = self.scales.iter().filter(|scale| scale.shown_ids.contains(id));
        showing.max_by_key(|scale| scale.shown_ids.len())
    }

    fn can_share_a_grid(&self, a: &Part, b: &Part) -> bool {
        let (Part::Question(a), Part::Question(b)) = (a, b) else {
            return false;
        };
        let has_buttons = matches!(&a.answer_type, AnswerType::Likert(points) if points.count() <= MAX_BUTTON_POINTS);
        let scale_id = |question: &Question| self.outermost_scale(&question.id).map(|scale| &scale.id);
        has_buttons && a.answer_type == b.answer_type && scale_id(a).is_some() && scale_id(a) == scale_id(b)
    }
}
