//! Questions, and the answers that each accepts.

use hairpin_store::parse_number;
use serde::Deserialize;

use crate::value::Value;

/// The answer of someone who prefers none.
pub const NEITHER: &str = "neither";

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

/// What an answer looks like.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// A point on a scale from 1. Each point has a label, which may be empty.
    Likert(Vec<String>),
    /// One of these options.
    Choice(Vec<String>),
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
    pub kind: Kind,
    /// When the question is asked.
    pub when: When,
    /// Whether the kiosk offers to skip the question.
    pub is_optional: bool,
    /// Whether the report splits preferences by the answers to this question.
    pub(crate) is_experience: bool,
}

impl Question {
    pub(crate) fn is_per_condition(&self) -> bool {
        matches!(self.when, When::AfterEach | When::EndEach)
    }

    /// Reads an answer as someone typed it. The error describes the answers that are accepted.
    pub fn parse(&self, typed: &str) -> Result<Value, String> {
        let typed = typed.trim();
        let place_in = |names: &[String]| {
            names
                .iter()
                .position(|name| name.to_lowercase() == typed.to_lowercase())
        };
        let quoted = |names: &[String]| format!("one of `{}`", names.join("`, `"));
        match &self.kind {
            Kind::Likert(labels) => {
                let mut point = parse_number(typed);
                if point.is_none() && !typed.is_empty() {
                    point = place_in(labels).map(|index| index as f64 + 1.0);
                }
                match point {
                    Some(point) if point.fract() == 0.0 && (1.0..=labels.len() as f64).contains(&point) => {
                        Ok(Value::Number(point))
                    }
                    _ => Err(format!("a whole number from 1 to {}", labels.len())),
                }
            }
            Kind::Number([min, max]) => match parse_number(typed) {
                Some(number) if (*min..=*max).contains(&number) => Ok(Value::Number(number)),
                _ => Err(format!("a number from {min} to {max}")),
            },
            Kind::Choice(options) => match place_in(options) {
                Some(index) => Ok(Value::Text(options[index].clone())),
                None => Err(quoted(options)),
            },
            Kind::Preference { among, .. } => {
                let names = self.categories();
                // The printed form letters a pair in the protocol's order.
                let letters: Vec<String> = if among.len() == 2 {
                    vec!["A".into(), "B".into()]
                } else {
                    Vec::new()
                };
                match place_in(&names).or_else(|| place_in(&letters)) {
                    Some(index) => Ok(Value::Text(names[index].clone())),
                    None => Err(quoted(&[names, letters].concat())),
                }
            }
            Kind::Text => Ok(Value::Text(typed.into())),
        }
    }

    /// Every answer to a choice or a preference.
    pub(crate) fn categories(&self) -> Vec<String> {
        match &self.kind {
            Kind::Choice(options) => options.clone(),
            Kind::Preference { among, allows_neither } => {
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
