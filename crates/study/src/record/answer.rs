//! One stored answer, and how it is read.

use serde::{Deserialize, Serialize};

use crate::protocol::Question;
use crate::value::Value;

/// The device of an answer that was imported.
pub(crate) const PAPER_DEVICE: &str = "paper";

/// The input device and frame rate that an answer or a drive was made with.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rig {
    /// `keyboard`, `pad`, `mouse`, `touch`, `paper`, or a simulated driver.
    pub device: String,
    /// The mean frame rate over the page or the drive.
    pub frames_per_s: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Answer {
    pub question: String,
    pub condition: Option<String>,
    /// The answer as it is stored, or `None` if the question was skipped. [`Answer::value_for`] interprets it.
    pub value: Option<Value>,
    /// The time spent on the question.
    pub time_s: Option<f64>,
    pub rig: Rig,
    /// Whether a point is stored as its own number. Before version 3, it was stored as its position, from 1.
    #[serde(default, rename = "as_published", skip_serializing_if = "std::ops::Not::not")]
    pub is_as_published: bool,
    /// Online, the time for which the tab was hidden on this page. Only the page's first new answer has it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hidden_s: Option<f64>,
}

impl Answer {
    pub fn new(
        question: &Question,
        condition: Option<&str>,
        value: Option<Value>,
        time_s: Option<f64>,
        rig: Rig,
    ) -> Self {
        Self {
            question: question.id.clone(),
            condition: condition.map(String::from),
            value,
            time_s,
            rig,
            is_as_published: true,
            hidden_s: None,
        }
    }

    /// The answer as this question numbers it. It is `None` if it was skipped, or if the question no longer takes it.
    pub fn value_for(&self, question: &Question) -> Option<Value> {
        let stored = self.value.as_ref()?;
        match (question.points(), stored) {
            (Some(points), Value::Number(position)) if !self.is_as_published => {
                let index = (0..points.count()).find(|index| (index + 1) as f64 == *position)?;
                Some(Value::Number(points.value(index)))
            }
            _ => question.accept(stored),
        }
    }

    pub fn is_typed_in(&self) -> bool {
        self.rig.device == PAPER_DEVICE
    }

    /// Whether an earlier release took this typed number for a position, where it may have been a point's label.
    pub fn may_be_misread(&self, question: &Question) -> bool {
        let (Some(points), Some(stored)) = (question.points(), &self.value) else {
            return false;
        };
        let as_position = self.value_for(question);
        let has_two_readings = as_position.as_ref() != Some(stored) || points.has_other_numbers();
        self.is_typed_in() && !self.is_as_published && has_two_readings
    }
}
