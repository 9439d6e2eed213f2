//! The shape of `study.toml`, with the places that errors point to.

use std::collections::BTreeMap;

use hairpin_adapt::{Challenge, Rule};
use hairpin_drive::{CarKind, Preset};
use hairpin_track::{TimeOfDay, Weather};
use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::online::OnlineEntry;
use super::question::When;
use super::words::Words;

/// How the conditions are ordered for each participant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Order {
    #[default]
    /// The least used row of a balanced Latin square.
    Latin,
    /// A shuffle for each participant.
    Random,
}

/// Whether conditions are compared within each participant, or between groups of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Design {
    /// Each participant drives every condition.
    Within,
    /// Each participant drives one condition.
    Between,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    #[serde(rename = "version")]
    _version: u32,
    pub title: String,
    pub consent: String,
    #[serde(default)]
    pub instructions: String,
    #[serde(default)]
    pub thanks: String,
    #[serde(default)]
    pub order: Order,
    pub design: Option<Spanned<Design>>,
    pub go_back: Option<bool>,
    #[serde(default)]
    pub keep_recordings: bool,
    /// Defaults for the warm-up and every condition.
    pub race: Option<Spanned<ConditionEntry>>,
    pub warm_up: Option<Spanned<ConditionEntry>>,
    #[serde(default)]
    pub conditions: Vec<Spanned<ConditionEntry>>,
    #[serde(default)]
    pub questions: Vec<Spanned<QuestionEntry>>,
    #[serde(default)]
    pub scales: Vec<Spanned<ScaleEntry>>,
    #[serde(default)]
    pub fitness: BTreeMap<String, Spanned<f64>>,
    #[serde(default)]
    pub words: Words,
    #[serde(default)]
    pub online: OnlineEntry,
}

impl File {
    pub fn design(&self) -> Design {
        self.design.as_ref().map_or(Design::Within, |design| *design.get_ref())
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ConditionEntry {
    pub name: Option<Spanned<String>>,
    pub rule: Option<Rule>,
    pub circuit: Option<Spanned<String>>,
    pub pool: Option<Vec<Spanned<String>>>,
    pub tuning: Option<Spanned<String>>,
    pub challenge: Option<Challenge>,
    pub segments: Option<Spanned<u32>>,
    pub laps: Option<Spanned<u32>>,
    pub seed: Option<u64>,
    pub car: Option<CarKind>,
    pub abs: Option<bool>,
    pub traction: Option<bool>,
    pub stability: Option<bool>,
    pub auto_throttle: Option<bool>,
    pub light: Option<TimeOfDay>,
    pub weather: Option<Weather>,
    pub places: Option<bool>,
    pub music: Option<bool>,
    pub rival: Option<Preset>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum KindName {
    Likert,
    Slider,
    Choice,
    Multiple,
    Preference,
    Pair,
    Number,
    Text,
    Page,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct QuestionEntry {
    pub id: Spanned<String>,
    pub text: String,
    pub kind: KindName,
    pub when: Spanned<When>,
    pub points: Option<Spanned<usize>>,
    pub first: Option<f64>,
    pub step: Option<f64>,
    pub reversed: Option<bool>,
    pub expect: Option<Spanned<toml::Value>>,
    pub labels: Option<Spanned<Vec<String>>>,
    pub options: Option<Spanned<Vec<String>>>,
    pub between: Option<Spanned<Vec<Spanned<String>>>>,
    pub neither: Option<Spanned<bool>>,
    pub min: Option<f64>,
    pub max: Option<f64>,
    pub comment: Option<String>,
    pub optional: Option<bool>,
    pub experience: Option<Spanned<bool>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ScaleEntry {
    pub id: Spanned<String>,
    pub items: Vec<Spanned<String>>,
    #[serde(default)]
    pub text: String,
    #[serde(default)]
    pub shuffle: bool,
    pub score: Option<bool>,
    pub min_items: Option<Spanned<usize>>,
    pub per_page: Option<Spanned<usize>>,
}
