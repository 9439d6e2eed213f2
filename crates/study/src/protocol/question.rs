//! Questions, and the answers that each accepts.

use hairpin_store::parse_number;
use serde::Deserialize;

use super::points::Points;
use crate::text::fold;
use crate::value::Value;

/// The answer of someone who prefers none.
pub const NEITHER: &str = "neither";
/// What stands between the ticked options in the answer to a multiple choice.
pub const OPTION_SEPARATOR: &str = "|";

/// The moment at which a question is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum When {
    /// Before any driving.
    Before,
    /// Straight after each condition, about that condition.
    AfterEach,
    /// After all driving, about each condition in turn.
    EndEach,
    /// At the very end.
    End,
}

impl When {
    pub(crate) fn is_per_condition(self) -> bool {
        matches!(self, When::AfterEach | When::EndEach)
    }
}

/// What an answer looks like.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnswerType {
    /// One of these points, each of which is shown with its number.
    Likert(Points),
    /// One of these points, which are shown as a line.
    Slider(Points),
    /// One of these options.
    Choice(Vec<String>),
    /// One or more of these options. The answer lists them in this order, with [`OPTION_SEPARATOR`] between them.
    Multiple(Vec<String>),
    /// One of some conditions or circuits.
    Preference {
        /// The names of the conditions or circuits.
        among: Vec<String>,
        /// Whether [`NEITHER`] is an answer.
        allows_neither: bool,
    },
    /// A number from this minimum to this maximum.
    Number([f64; 2]),
    /// Free text.
    Text,
}

/// One question of a protocol.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Question {
    /// The question's name in the data.
    pub id: String,
    /// What participants read.
    pub text: String,
    /// What participants can answer.
    pub answer_type: AnswerType,
    #[doc(hidden)]
    #[deprecated(note = "use `answer_type`, which also has sliders, multiple choice and the numbers of the points")]
    #[allow(deprecated)]
    pub kind: crate::compat::Kind,
    /// When the question is asked.
    pub when: When,
    /// Whether the kiosk offers to skip the question.
    pub is_optional: bool,
    /// Whether the report splits preferences by the answers to this question.
    pub(crate) is_experience: bool,
    /// Whether the answer is mirrored when a scale is scored.
    pub(crate) is_reversed: bool,
    /// The right answer, if the question is an attention check.
    pub(crate) expected: Option<Value>,
}

impl Question {
    /// A question that must be answered, and has no other role.
    #[allow(deprecated)]
    pub(super) fn new(id: String, text: String, answer_type: AnswerType, when: When) -> Self {
        Self {
            id,
            text,
            kind: crate::compat::nearest_kind(&answer_type),
            answer_type,
            when,
            is_optional: false,
            is_experience: false,
            is_reversed: false,
            expected: None,
        }
    }

    pub(crate) fn is_per_condition(&self) -> bool {
        self.when.is_per_condition()
    }

    /// The points of a Likert question or a slider.
    pub fn points(&self) -> Option<&Points> {
        match &self.answer_type {
            AnswerType::Likert(points) | AnswerType::Slider(points) => Some(points),
            _ => None,
        }
    }

    /// The lowest and the highest answer, if the answers are numbers.
    pub(crate) fn range(&self) -> Option<[f64; 2]> {
        match &self.answer_type {
            AnswerType::Number(range) => Some(*range),
            _ => self.points().map(Points::range),
        }
    }

    /// What an answer adds to a scale's score: the answer itself, or its mirror image if the item is reversed.
    pub(crate) fn scored(&self, answer: f64) -> f64 {
        match self.range() {
            Some([lowest, highest]) if self.is_reversed => lowest + highest - answer,
            _ => answer,
        }
    }

    /// Reads an answer as someone typed it. The error describes the answers that are accepted.
    pub fn parse(&self, typed: &str) -> Result<Value, String> {
        let typed = typed.trim();
        match &self.answer_type {
            AnswerType::Likert(points) | AnswerType::Slider(points) => match points.parse(typed) {
                Some(index) => Ok(Value::Number(points.value(index))),
                None => Err(points.describe()),
            },
            AnswerType::Number([min, max]) => match parse_number(typed) {
                Some(number) if (*min..=*max).contains(&number) => Ok(Value::Number(number)),
                _ => Err(format!("a number from {min} to {max}")),
            },
            AnswerType::Choice(options) => match place_in(options, typed) {
                Some(index) => Ok(Value::Text(options[index].clone())),
                None => Err(format!("one of {}", quoted(options))),
            },
            AnswerType::Multiple(options) => parse_multiple(options, typed),
            AnswerType::Preference { among, .. } => {
                let names = self.categories();
                // The printed form letters a pair in the protocol's order.
                let letters: Vec<String> = if among.len() == 2 {
                    vec!["A".into(), "B".into()]
                } else {
                    Vec::new()
                };
                match place_in(&names, typed).or_else(|| place_in(&letters, typed)) {
                    Some(index) => Ok(Value::Text(names[index].clone())),
                    None => Err(format!("one of {}", quoted(&[names, letters].concat()))),
                }
            }
            AnswerType::Text => Ok(Value::Text(typed.into())),
        }
    }

    /// A stored value as an answer to this question, or `None` if the question does not take it.
    pub(crate) fn accept(&self, value: &Value) -> Option<Value> {
        match (self.points(), value) {
            // A stored number is never a label, though a typed one may be.
            (Some(points), Value::Number(number)) => Some(Value::Number(points.value(points.index_of(*number)?))),
            _ => self.parse(&value.to_string()).ok(),
        }
    }

    /// Every option of a choice, a multiple choice or a preference.
    pub(crate) fn categories(&self) -> Vec<String> {
        match &self.answer_type {
            AnswerType::Choice(options) | AnswerType::Multiple(options) => options.clone(),
            AnswerType::Preference { among, allows_neither } => {
                let mut names = among.clone();
                if *allows_neither {
                    names.push(NEITHER.into());
                }
                names
            }
            _ => Vec::new(),
        }
    }
}

fn place_in(names: &[String], typed: &str) -> Option<usize> {
    let wanted = fold(typed);
    let exact = names.iter().position(|name| name == typed);
    exact.or_else(|| names.iter().position(|name| fold(name) == wanted))
}

fn quoted(names: &[String]) -> String {
    format!("`{}`", names.join("`, `"))
}

fn parse_multiple(options: &[String], typed: &str) -> Result<Value, String> {
    let places: Option<Vec<usize>> = typed
        .split(OPTION_SEPARATOR)
        .map(|part| place_in(options, part))
        .collect();
    let Some(mut places) = places else {
        return Err(format!(
            "one or more of {}, with `{OPTION_SEPARATOR}` between them",
            quoted(options)
        ));
    };
    places.sort_unstable();
    places.dedup();
    let ticked: Vec<&str> = places.into_iter().map(|place| options[place].as_str()).collect();
    Ok(Value::Text(ticked.join(OPTION_SEPARATOR)))
}
