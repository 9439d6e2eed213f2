//! Power by simulation: how often the report's own test would find an effect of some size.

mod model;
mod wording;

use hairpin_stats::binomial;
use serde::Serialize;

use model::{MAX_PARTICIPANTS, Model, SIMULATED_STUDIES, TARGET_POWER};

use crate::analysis::{Behaviour, Measure};
use crate::error::{Result, refuse};
use crate::{Design, Protocol};

const MAX_EFFECT: f64 = 5.0;

/// What to work out the power for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PowerQuery {
    /// Cohen's d: by how many standard deviations the first condition differs from each of the others.
    pub effect: f64,
    /// The participants in all. Without it, the number that gives 80% power is searched for.
    pub participants: Option<usize>,
    /// The id of the scale or question. Without it, the protocol's first scale or rating is taken.
    pub measure: Option<String>,
    /// The seed of the simulated answers.
    pub seed: u64,
}

/// How likely a study of some size is to find an effect.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Power {
    /// The participants in all who must be analysed.
    pub participants: usize,
    /// The share of the simulated studies in which the first two conditions differed significantly.
    pub power: f64,
    /// The result, ready to quote.
    pub sentence: String,
    /// What the effect means, and what the simulation assumes.
    pub assumptions: Vec<String>,
    effect: f64,
    measure: String,
    design: Design,
    test: &'static str,
    power_ci95: Option<[f64; 2]>,
    /// The power that was searched for, or `None` if the number of participants was given.
    target_power: Option<f64>,
    simulated_studies: u64,
    seed: u64,
}

impl Protocol {
    /// Simulates studies under this protocol's design and test, to find a power or the participants that it needs.
    pub fn power(&self, query: &PowerQuery) -> Result<Power> {
        if self.conditions.len() < 2 {
            return refuse("power is the chance of telling two `conditions` apart, and this study has fewer".into());
        }
        if !(0.0..=MAX_EFFECT).contains(&query.effect) {
            return refuse(format!(
                "the effect is Cohen's d, from 0 to {MAX_EFFECT}; 0.2 is small, 0.5 medium and 0.8 large"
            ));
        }
        let measure = self.measure_for_power(query.measure.as_deref())?;
        let model = Model {
            design: self.design,
            conditions: self.conditions.len(),
            effect: query.effect,
            levels: levels(measure),
            seed: query.seed,
        };
        let min_participants = 2 * model.groups();
        let participants = match query.participants {
            Some(count) if (min_participants..=MAX_PARTICIPANTS).contains(&count) => count,
            Some(_) => {
                return refuse(format!(
                    "give from {min_participants} to {MAX_PARTICIPANTS} participants, counting all groups"
                ));
            }
            None => model.participants_needed()?,
        };
        let successes = model.successes(participants);
        let power = successes as f64 / SIMULATED_STUDIES as f64;
        Ok(Power {
            participants,
            power,
            sentence: model.sentence(participants, power, measure.id()),
            assumptions: model.assumptions(self),
            effect: query.effect,
            measure: measure.id().into(),
            design: self.design,
            test: match self.design {
                Design::Within => "wilcoxon",
                Design::Between => "mann_whitney",
            },
            power_ci95: binomial(successes, SIMULATED_STUDIES, TARGET_POWER).ci95,
            target_power: match query.participants {
                Some(_) => None,
                None => Some(TARGET_POWER),
            },
            simulated_studies: SIMULATED_STUDIES,
            seed: query.seed,
        })
    }

    fn measure_for_power(&self, id: Option<&str>) -> Result<Measure<'_>> {
        let mut measures = self.main_measures();
        let items = self.questions.iter().filter(|question| self.is_item(question));
        measures.extend(items.map(Measure::Question));
        measures.retain(|measure| measure.is_per_condition() || self.design == Design::Between);
        // What is asked before any driving cannot be what the conditions change.
        measures.sort_by_key(|measure| measure.is_asked_before());
        measures.extend(Behaviour::ALL.map(Measure::Behaviour));
        let Some(id) = id else { return Ok(measures[0]) };
        match measures.iter().find(|measure| measure.id() == id) {
            Some(measure) => Ok(*measure),
            None => {
                let ids: Vec<&str> = measures.iter().map(|measure| measure.id()).collect();
                refuse(format!(
                    "`{id}` is not among the numbers that the report compares between conditions: {}",
                    ids.join(", ")
                ))
            }
        }
    }
}

/// How many values a measure can take. The mean of several items falls between their points.
fn levels(measure: Measure) -> Option<usize> {
    match measure {
        Measure::Question(question) => Some(question.points()?.count()),
        Measure::Scale(scale) => {
            let steps = scale.items.iter().map(|item| Some(item.points()?.count() - 1));
            Some(steps.sum::<Option<usize>>()? + 1)
        }
        Measure::Behaviour(_) => None,
    }
}
