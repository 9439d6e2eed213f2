//! What the records show. It is the JSON of `study report`, and what the page is drawn from.

mod choices;
mod cohort;
mod left_out;
mod measure;
mod pairs;
mod participation;
mod ratings;
mod reliability;
mod sentences;
mod skill;
mod warnings;

use std::collections::BTreeMap;

use serde::Serialize;

pub(crate) use choices::{Choices, Split, is_ticked};
pub(crate) use cohort::{ALL, Cohort, Participant, Sample, value};
pub(crate) use left_out::LeftOut;
pub(crate) use measure::{Behaviour, Measure, rounded, scored_answers};
pub(crate) use pairs::{Pair, PairTest};
pub(crate) use participation::{Counts, Participation};
pub(crate) use ratings::Ratings;
pub(crate) use reliability::Reliability;
pub(crate) use sentences::{SIGNIFICANT_BELOW, two_places};
pub(crate) use skill::{SkillLink, trajectory};

use crate::protocol::Scale;
use crate::{AnswerType, Question};

/// The results of a study.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Analysis {
    /// How many participants were analysed.
    pub participants: usize,
    /// Whether the participants are simulated.
    pub simulated: bool,
    /// What a reader must know before trusting the results.
    pub warnings: Vec<String>,
    /// Which files were written under another name than usual, and why.
    pub notes: Vec<String>,
    pub(crate) protocol_hash: String,
    /// How many of the analysed drives were made with each version of the physics.
    pub(crate) drives_by_physics_version: BTreeMap<u32, usize>,
    pub(crate) participation: Participation,
    pub(crate) excluded: Vec<Exclusion>,
    pub(crate) questions: BTreeMap<String, Findings>,
    pub(crate) scales: BTreeMap<String, ScaleFindings>,
    /// The measures of driving that have any values.
    pub(crate) behaviour: BTreeMap<String, Ratings>,
    /// How often the fitter circuit was chosen, over every pair that was only shown.
    pub(crate) agreement_with_fitness: Vec<Split>,
    pub(crate) left_out: Vec<LeftOut>,
}

/// Someone whom the researcher or an attention check has excluded.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Exclusion {
    pub participant: String,
    pub reason: String,
}

/// The results of one question.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Findings {
    pub answers: usize,
    #[serde(flatten)]
    pub ratings: Option<Ratings>,
    #[serde(flatten)]
    pub choices: Option<Choices>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skill: Option<SkillLink>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub attention_check: Option<CheckCounts>,
}

/// The answers to an attention check, with those of excluded participants.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct CheckCounts {
    pub right: usize,
    pub wrong: usize,
}

/// The results of one scale. Its `answers` count the scores.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ScaleFindings {
    pub alpha: Option<f64>,
    pub reliability: Reliability,
    #[serde(flatten)]
    pub findings: Findings,
}

impl Analysis {
    /// How many participants were excluded, by the researcher or by an attention check.
    pub fn excluded_count(&self) -> usize {
        self.excluded.len()
    }

    /// The results of a question or a scale. No scale has the id of a question.
    pub(crate) fn findings(&self, id: &str) -> Option<&Findings> {
        match self.scales.get(id) {
            Some(scale) => Some(&scale.findings),
            None => self.questions.get(id),
        }
    }
}

fn numeric_findings(measure: Measure, cohort: &Cohort) -> Findings {
    let ratings = ratings::of(measure, cohort);
    Findings {
        answers: ratings.count(),
        ratings: Some(ratings),
        skill: skill::link(measure, cohort),
        ..Findings::default()
    }
}

fn question_findings(question: &Question, cohort: &Cohort) -> Findings {
    if question.expected.is_none() && question.range().is_some() {
        return numeric_findings(Measure::Question(question), cohort);
    }
    let mut findings = Findings::default();
    for sample in cohort.whole_samples(question.is_per_condition()) {
        findings.answers += cohort.values(question, sample).count();
    }
    if question.expected.is_some() {
        findings.attention_check = Some(check_counts(question, cohort));
    } else if question.answer_type != AnswerType::Text {
        findings.choices = Some(choices::of(question, cohort));
    }
    findings
}

fn check_counts(check: &Question, cohort: &Cohort) -> CheckCounts {
    let mut counts = CheckCounts::default();
    for participant in cohort.everyone() {
        let answers = participant.record.current_answers_to(&check.id);
        for value in answers.filter_map(|answer| answer.value_for(check)) {
            if Some(value) == check.expected {
                counts.right += 1;
            } else {
                counts.wrong += 1;
            }
        }
    }
    counts
}

fn scale_findings(scale: &Scale, cohort: &Cohort) -> ScaleFindings {
    let reliability = reliability::of(scale, cohort);
    ScaleFindings {
        alpha: reliability.alpha,
        reliability,
        findings: numeric_findings(Measure::Scale(scale), cohort),
    }
}

fn behaviour(cohort: &Cohort) -> BTreeMap<String, Ratings> {
    let mut all: BTreeMap<String, Ratings> = BTreeMap::new();
    for measure in Behaviour::ALL.map(Measure::Behaviour) {
        let ratings = ratings::of(measure, cohort);
        if ratings.count() > 0 {
            all.insert(measure.id().into(), ratings);
        }
    }
    all
}

pub(crate) fn analyse(cohort: &Cohort) -> Analysis {
    let protocol = cohort.protocol;
    let shown: Vec<&Question> = protocol
        .questions
        .iter()
        .filter(|question| question.expected.is_none() && choices::is_of_circuits(question, protocol))
        .collect();
    let questions = protocol.questions.iter();
    let exclusion = |participant: Participant| {
        Some(Exclusion {
            participant: participant.record.header.id.clone(),
            reason: participant.exclusion?.into(),
        })
    };
    Analysis {
        participants: cohort.members.len(),
        simulated: cohort.is_simulated,
        warnings: warnings::all(cohort),
        notes: Vec::new(),
        protocol_hash: protocol.hash.clone(),
        drives_by_physics_version: cohort.drives_by_physics_version(),
        participation: participation::of(cohort),
        excluded: cohort.everyone().filter_map(exclusion).collect(),
        questions: questions
            .map(|question| (question.id.clone(), question_findings(question, cohort)))
            .collect(),
        scales: protocol
            .scored_scales()
            .map(|scale| (scale.id.clone(), scale_findings(scale, cohort)))
            .collect(),
        behaviour: behaviour(cohort),
        agreement_with_fitness: choices::agreement(&shown, cohort),
        left_out: left_out::all(cohort),
    }
}
