//! Power by simulation: how often the report's own test would find an effect of some size.

use std::f64::consts::FRAC_1_SQRT_2;

use hairpin_stats::{binomial, holm, mann_whitney, wilcoxon};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;
use serde::Serialize;

use crate::analysis::{Behaviour, Measure, SIGNIFICANT_BELOW};
use crate::error::{Result, refuse};
use crate::{Design, Protocol};

/// With this many, a power near 80% is known to within 1.3 percentage points.
const SIMULATED_STUDIES: u64 = 4000;
const TARGET_POWER: f64 = 0.8;
/// The squared sum of the normal quantiles of 97.5% and of the target power.
const NORMAL_FACTOR: f64 = 7.849;
const MAX_PARTICIPANTS: usize = 10_000;
const MAX_EFFECT: f64 = 5.0;
/// The points of a scale share this many standard deviations evenly. What lies beyond falls on the end points.
const SCALE_SPAN_SD: f64 = 5.0;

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

/// The studies that are simulated.
struct Model {
    design: Design,
    conditions: usize,
    effect: f64,
    /// How many values the measure can take, or `None` if it is a free number.
    levels: Option<usize>,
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

impl Model {
    fn groups(&self) -> usize {
        match self.design {
            Design::Within => 1,
            Design::Between => self.conditions,
        }
    }

    fn pairs(&self) -> usize {
        self.conditions * (self.conditions - 1) / 2
    }

    /// The fewest participants, in equal groups, who give the target power. Above 100 a group it is found to 1%.
    fn participants_needed(&self) -> Result<usize> {
        let max_size = MAX_PARTICIPANTS / self.groups();
        let is_enough = |size: usize| {
            let successes = self.successes(size * self.groups());
            successes as f64 >= TARGET_POWER * SIMULATED_STUDIES as f64
        };
        // No test of normal values needs fewer than one that knows their variance.
        let variance_of_difference = if self.design == Design::Between { 2.0 } else { 1.0 };
        let ideal_size = NORMAL_FACTOR * variance_of_difference / self.effect.powi(2);
        let mut too_few = (ideal_size as usize).max(1);
        let mut enough = loop {
            if too_few >= max_size {
                return refuse(format!(
                    "an effect of {} needs more than {MAX_PARTICIPANTS} participants",
                    self.effect
                ));
            }
            let size = (too_few + 1 + too_few / 4).min(max_size);
            if is_enough(size) {
                break size;
            }
            too_few = size;
        };
        while enough - too_few > (enough / 100).max(1) {
            let middle = too_few.midpoint(enough);
            if is_enough(middle) {
                enough = middle;
            } else {
                too_few = middle;
            }
        }
        Ok(enough * self.groups())
    }

    /// In how many simulated studies the first two conditions differ significantly.
    fn successes(&self, participants: usize) -> u64 {
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        let found = (0..SIMULATED_STUDIES).filter(|_| self.finds_effect(participants, &mut random));
        found.count() as u64
    }

    fn finds_effect(&self, participants: usize, random: &mut ChaCha8Rng) -> bool {
        let mut tendencies: Vec<f64> = Vec::new();
        if self.design == Design::Within {
            tendencies.extend((0..participants).map(|_| random.sample::<f64, _>(StandardNormal)));
        }
        let mut draw = |condition: usize| self.draw(condition, participants, &tendencies, random);
        let mut columns = vec![draw(0), draw(1)];
        let Some(p) = self.p(&columns[0], &columns[1]) else {
            return false;
        };
        // Holm's p lies between p and p times the pairs, so the other pairs seldom need testing.
        if p >= SIGNIFICANT_BELOW || p * (self.pairs() as f64) < SIGNIFICANT_BELOW {
            return p < SIGNIFICANT_BELOW;
        }
        columns.extend((2..self.conditions).map(draw));
        let mut p_values: Vec<Option<f64>> = Vec::new();
        for (index, a) in columns.iter().enumerate() {
            p_values.extend(columns[index + 1..].iter().map(|b| self.p(a, b)));
        }
        holm(&p_values)[0].is_some_and(|p| p < SIGNIFICANT_BELOW)
    }

    /// The values of one condition. `tendencies` holds what each participant brings to every condition.
    fn draw(&self, condition: usize, participants: usize, tendencies: &[f64], random: &mut ChaCha8Rng) -> Vec<f64> {
        let centre = if condition == 0 {
            0.5 * self.effect
        } else {
            -0.5 * self.effect
        };
        let mut noise = || random.sample::<f64, _>(StandardNormal);
        match self.design {
            Design::Within => {
                // Half of the variance is the participant's own, so two conditions correlate at 0.5.
                let value = |tendency: &f64| self.on_scale(centre + FRAC_1_SQRT_2 * (tendency + noise()));
                tendencies.iter().map(value).collect()
            }
            Design::Between => {
                let in_group = (condition..participants).step_by(self.conditions);
                in_group.map(|_| self.on_scale(centre + noise())).collect()
            }
        }
    }

    /// The level of the measure on which a value falls, counted from zero.
    fn on_scale(&self, value_sd: f64) -> f64 {
        let Some(levels) = self.levels else { return value_sd };
        let share = value_sd / SCALE_SPAN_SD + 0.5;
        (share * levels as f64).floor().clamp(0.0, (levels - 1) as f64)
    }

    fn p(&self, a: &[f64], b: &[f64]) -> Option<f64> {
        match self.design {
            Design::Within => wilcoxon(&a.iter().zip(b).map(|(a, b)| a - b).collect::<Vec<f64>>()).p,
            Design::Between => mann_whitney(a, b).p,
        }
    }

    fn sentence(&self, participants: usize, power: f64, measure: &str) -> String {
        let who = match self.design {
            Design::Within => format!("who each drive all {} conditions", self.conditions),
            Design::Between if participants.is_multiple_of(self.conditions) => {
                format!("in {} groups of {}", self.conditions, participants / self.conditions)
            }
            Design::Between => format!("in {} groups", self.conditions),
        };
        let test = match self.design {
            Design::Within => "Wilcoxon signed-rank test",
            Design::Between => "Mann-Whitney test",
        };
        let correction = match self.pairs() {
            1 => String::new(),
            pairs => format!(", Holm-corrected for {pairs} pairs"),
        };
        format!(
            "{participants} participants {who} give {:.0}% power to find an effect of d = {} on “{measure}” \
             (two-sided {test} at α = .05{correction}; {SIMULATED_STUDIES} simulated studies).",
            100.0 * power,
            self.effect
        )
    }

    fn assumptions(&self, protocol: &Protocol) -> Vec<String> {
        let first = &protocol.conditions[0].name;
        let second = &protocol.conditions[1].name;
        let mut lines = vec![format!(
            "d is the difference between the means of {first} and {second}, in standard deviations of one condition."
        )];
        if self.conditions > 2 {
            lines.push(format!(
                "The other conditions are like {second}. Only this one pair counts as a find."
            ));
        }
        if self.design == Design::Within {
            lines
                .push("A participant's values correlate at 0.5 between conditions, so d equals the paired d_z.".into());
        }
        lines.push("Values are normally distributed, with the same spread in each condition.".into());
        if let Some(levels) = self.levels {
            lines.push(format!(
                "They are then rounded to the measure's {levels} possible values, which span {SCALE_SPAN_SD} standard \
                 deviations. Answers that crowd at one end give less power."
            ));
        }
        lines.push("Everyone is analysed. Recruit more, for those who stop or are excluded.".into());
        lines
    }
}
