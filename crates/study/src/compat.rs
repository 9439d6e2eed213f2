//! Released names that newer ones have replaced. They keep working, but cannot show grids, sliders or text pages whole.

#![allow(deprecated)]

use crate::error::{Result, refuse};
use crate::record::{Answer, Event};
use crate::{AnswerType, Question, Rig, Sitting, Slot, StudyPage, Value};

// These two are hidden where they are exported. Hidden here, the API check would not see that they are `Send`.
#[allow(missing_docs)]
#[deprecated(note = "use `AnswerType`")]
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Likert(Vec<String>),
    Choice(Vec<String>),
    Preference { among: Vec<String>, allows_neither: bool },
    Number([f64; 2]),
    Text,
}

#[allow(missing_docs)]
#[deprecated(note = "use `StudyPage`")]
#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::large_enum_variant, reason = "a released variant cannot be boxed")]
pub enum Step {
    Instructions,
    Drive(Slot),
    Ask(Question, Option<String>),
}

#[doc(hidden)]
#[deprecated(note = "use `Study::templates`, which lists the newer ones too")]
pub fn template_names() -> [&'static str; 3] {
    ["adaptive", "circuits", "visual"]
}

pub(crate) fn nearest_kind(answer_type: &AnswerType) -> Kind {
    match answer_type.clone() {
        AnswerType::Likert(points) | AnswerType::Slider(points) => Kind::Likert(points.labels().into()),
        AnswerType::Choice(options) | AnswerType::Multiple(options) => Kind::Choice(options),
        AnswerType::Preference { among, allows_neither } => Kind::Preference { among, allows_neither },
        AnswerType::Number(range) => Kind::Number(range),
        AnswerType::Text => Kind::Text,
    }
}

/// The steps of each page of a sitting, which [`Sitting::step`] lends out.
#[derive(Debug)]
pub(crate) struct Steps(Vec<Vec<Step>>);

impl Steps {
    pub fn new(pages: &[StudyPage]) -> Self {
        let steps_of = |page: &StudyPage| match page {
            StudyPage::Instructions | StudyPage::Text(..) => vec![Step::Instructions],
            StudyPage::Drive(slot) => vec![Step::Drive(slot.clone())],
            StudyPage::Questions(page) => {
                let ask = |question: &Question| Step::Ask(question.clone(), page.condition.clone());
                page.questions.iter().map(ask).collect()
            }
        };
        Self(pages.iter().map(steps_of).collect())
    }
}

impl Sitting {
    #[doc(hidden)]
    #[deprecated(note = "use `page`")]
    pub fn step(&self) -> Option<&Step> {
        let is_due = |step: &&Step| match step {
            Step::Ask(question, condition) => self.record().answer(&question.id, condition.as_deref()).is_none(),
            _ => true,
        };
        self.released_steps
            .0
            .iter()
            .skip(self.pages_done())
            .flatten()
            .find(is_due)
    }

    /// Takes a point as its position, from 1.
    #[doc(hidden)]
    #[deprecated(note = "use `answer_page`")]
    pub fn answer(&mut self, value: Option<Value>, time_s: f64, rig: Rig) -> Result<()> {
        let Some(Step::Ask(question, condition)) = self.step() else {
            return refuse("no question is due".into());
        };
        let mut answer = Answer::new(question, condition.as_deref(), value, Some(time_s), rig);
        answer.is_as_published = false;
        self.write(vec![Event::Answer(answer)])
    }

    #[doc(hidden)]
    #[deprecated(note = "use `finish_reading`")]
    pub fn instructed(&mut self) -> Result<()> {
        if matches!(self.page(), Some(StudyPage::Text(..))) {
            return self.finish_reading();
        }
        self.write(vec![Event::Instructed {}])
    }
}
