//! What the records show. It is the JSON of `study report`, and what the page is drawn from.

mod choices;
mod cohort;
mod ratings;
mod skill;

use std::collections::BTreeMap;

use serde::Serialize;

pub(crate) use choices::{Choices, Split};
pub(crate) use cohort::{Cohort, LeftOut};
pub(crate) use ratings::{ALL, Ratings};
pub(crate) use skill::{SkillLink, trajectory};

use crate::{AnswerType, Protocol, Question};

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
    pub(crate) protocol_hash: String,
    /// How many of the analysed drives were made with each version of the physics.
    pub(crate) drives_by_physics_version: BTreeMap<u32, usize>,
    pub(crate) questions: BTreeMap<String, Findings>,
    /// How often the fitter circuit was chosen, over every pair that was only shown.
    pub(crate) agreement_with_fitness: Vec<Split>,
    pub(crate) left_out: Vec<LeftOut>,
}

/// The results of one question.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Findings {
    pub answers: usize,
    #[serde(flatten)]
    pub ratings: Option<Ratings>,
    #[serde(flatten)]
    pub choices: Option<Choices>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skill: Option<SkillLink>,
}

fn findings(question: &Question, cohort: &Cohort) -> Findings {
    let subjects = cohort.subjects(question);
    let answers = subjects
        .into_iter()
        .map(|subject| cohort.values(question, subject).count())
        .sum();
    let mut findings = Findings {
        answers,
        ratings: None,
        choices: None,
        skill: None,
    };
    match question.answer_type {
        AnswerType::Likert(_) | AnswerType::Slider(_) | AnswerType::Number(_) => {
            findings.ratings = Some(ratings::of(question, cohort));
            findings.skill = skill::link(question, cohort);
        }
        AnswerType::Choice(_) | AnswerType::Multiple(_) | AnswerType::Preference { .. } => {
            findings.choices = Some(choices::of(question, cohort))
        }
        AnswerType::Text => {}
    }
    findings
}

pub(crate) fn analyse(protocol: &Protocol, cohort: &Cohort) -> Analysis {
    let shown: Vec<&Question> = protocol
        .questions
        .iter()
        .filter(|question| choices::is_of_circuits(question, protocol))
        .collect();
    Analysis {
        participants: cohort.members.len(),
        simulated: cohort.is_simulated,
        warnings: cohort.warnings(),
        protocol_hash: protocol.hash.clone(),
        drives_by_physics_version: cohort.drives_by_physics_version(),
        questions: protocol
            .questions
            .iter()
            .map(|question| (question.id.clone(), findings(question, cohort)))
            .collect(),
        agreement_with_fitness: choices::agreement(&shown, cohort),
        left_out: cohort.left_out(),
    }
}
