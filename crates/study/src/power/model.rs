//! The simulated studies, and the search for the size that gives enough power.

use std::f64::consts::FRAC_1_SQRT_2;

use hairpin_stats::{holm, mann_whitney, wilcoxon};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use crate::Design;
use crate::analysis::SIGNIFICANT_BELOW;
use crate::error::{Result, refuse};

/// With this many, a power near 80% is known to within 1.3 percentage points.
pub(super) const SIMULATED_STUDIES: u64 = 4000;
pub(super) const TARGET_POWER: f64 = 0.8;
/// The squared sum of the normal quantiles of 97.5% and of the target power.
const NORMAL_FACTOR: f64 = 7.849;
pub(super) const MAX_PARTICIPANTS: usize = 10_000;
/// The points of a scale share this many standard deviations evenly. What lies beyond falls on the end points.
pub(super) const SCALE_SPAN_SD: f64 = 5.0;

/// The studies that are simulated.
pub(super) struct Model {
    pub design: Design,
    pub conditions: usize,
    pub effect: f64,
    /// How many values the measure can take, or `None` if it is a free number.
    pub levels: Option<usize>,
    pub seed: u64,
}

impl Model {
    pub fn groups(&self) -> usize {
        match self.design {
            Design::Within => 1,
            Design::Between => self.conditions,
        }
    }

    pub fn pairs(&self) -> usize {
        self.conditions * (self.conditions - 1) / 2
    }

    /// The fewest participants, in equal groups, who give the target power. Above 100 a group it is found to 1%.
    pub fn participants_needed(&self) -> Result<usize> {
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
    pub fn successes(&self, participants: usize) -> u64 {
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
}
