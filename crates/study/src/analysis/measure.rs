//! The numbers that are compared between conditions: answers, the scores of scales, and how a track was driven.

use super::cohort::number;
use crate::protocol::Scale;
use crate::record::{Attempt, Record, Segment};
use crate::{Protocol, Question, When};

/// Something of which a participant has one number, or one for each condition.
#[derive(Clone, Copy)]
pub(crate) enum Measure<'a> {
    Question(&'a Question),
    Scale(&'a Scale),
    Behaviour(Behaviour),
}

/// A measure of a finished drive.
#[derive(Clone, Copy)]
pub(crate) enum Behaviour {
    Time,
    WallHits,
    CleanShare,
}

impl Behaviour {
    pub const ALL: [Self; 3] = [Self::Time, Self::WallHits, Self::CleanShare];

    pub fn id(self) -> &'static str {
        match self {
            Self::Time => "time_s",
            Self::WallHits => "wall_hits",
            Self::CleanShare => "clean_share",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Time => "time in s",
            Self::WallHits => "wall hits",
            Self::CleanShare => "clean share",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Time => "The time from start to finish, in seconds.",
            Self::WallHits => "How often the car hit a wall. A scrape counts once.",
            Self::CleanShare => "The share of an endless road's segments with no hit and no reset, from 0 to 1.",
        }
    }

    /// The measure of a drive. An interrupted drive has none, and a circuit has no clean share.
    pub fn of(self, drive: &Attempt) -> Option<f64> {
        let finish = drive.finish.as_ref()?;
        match self {
            Self::Time => Some(finish.time_s),
            Self::WallHits => Some(finish.wall_hits.into()),
            Self::CleanShare if drive.segments.is_empty() => None,
            Self::CleanShare => {
                let is_clean = |segment: &&Segment| segment.wall_hits == 0 && segment.resets == 0;
                let clean = drive.segments.iter().filter(is_clean).count();
                Some(clean as f64 / drive.segments.len() as f64)
            }
        }
    }
}

impl<'a> Measure<'a> {
    pub fn id(self) -> &'a str {
        match self {
            Self::Question(question) => &question.id,
            Self::Scale(scale) => &scale.id,
            Self::Behaviour(behaviour) => behaviour.id(),
        }
    }

    pub fn is_per_condition(self) -> bool {
        match self {
            Self::Question(question) => question.is_per_condition(),
            Self::Scale(scale) => scale.when.is_per_condition(),
            Self::Behaviour(_) => true,
        }
    }

    pub fn is_asked_before(self) -> bool {
        match self {
            Self::Question(question) => question.when == When::Before,
            Self::Scale(scale) => scale.when == When::Before,
            Self::Behaviour(_) => false,
        }
    }

    /// What a sentence calls the measure's values, in the plural.
    pub(super) fn noun(self) -> String {
        match self {
            Self::Question(question) => format!("answers to “{}”", question.id),
            Self::Scale(scale) => format!("scores on “{}”", scale.id),
            Self::Behaviour(Behaviour::Time) => "driving times in seconds".into(),
            Self::Behaviour(Behaviour::WallHits) => "counts of wall hits".into(),
            Self::Behaviour(Behaviour::CleanShare) => "shares of clean segments".into(),
        }
    }

    /// A participant's number, if they have one. `about` is `None` for what is asked once.
    pub fn of(self, record: &Record, about: Option<&str>) -> Option<f64> {
        match self {
            Self::Question(question) => number(record, question, about),
            Self::Scale(scale) => score(record, scale, about),
            Self::Behaviour(behaviour) => behaviour.of(record.finished(about?)?),
        }
    }
}

/// A participant's answers to a scale's items, after reversing. Those that are missing are left out.
pub(crate) fn scored_answers(record: &Record, scale: &Scale, about: Option<&str>) -> Vec<f64> {
    let scored = |item: &Question| Some(item.scored(number(record, item, about)?));
    scale.items.iter().filter_map(scored).collect()
}

fn score(record: &Record, scale: &Scale, about: Option<&str>) -> Option<f64> {
    let answers = scored_answers(record, scale, about);
    if answers.len() < scale.min_items {
        return None;
    }
    Some(rounded(answers.iter().sum()) / answers.len() as f64)
}

/// A sum as it is on paper, where 0.1 and 0.2 make 0.3. Adding zero turns a negative zero into a positive one.
pub(crate) fn rounded(sum: f64) -> f64 {
    (sum * 1e9).round() / 1e9 + 0.0
}

impl Protocol {
    pub(crate) fn scored_scales(&self) -> impl Iterator<Item = &Scale> {
        self.scales.iter().filter(|scale| scale.is_scored)
    }

    /// Whether a question counts towards the score of a scale.
    pub(crate) fn is_item(&self, question: &Question) -> bool {
        let mut items = self.scored_scales().flat_map(|scale| &scale.items);
        items.any(|item| item.id == question.id)
    }

    /// The scales, and then the questions that are answered with a number and are neither items nor attention checks.
    pub(crate) fn main_measures(&self) -> Vec<Measure<'_>> {
        let mut measures: Vec<Measure> = self.scored_scales().map(Measure::Scale).collect();
        for question in &self.questions {
            if question.range().is_some() && question.expected.is_none() && !self.is_item(question) {
                measures.push(Measure::Question(question));
            }
        }
        measures
    }
}
