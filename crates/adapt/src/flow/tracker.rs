//! Follows a driver who may change: slowly, by learning or tiring, or at once, by handing over the controls.

use super::belief::{Belief, TRAITS};
use super::demand::Demand;
use crate::{FlowTuning, Outcome};

const MOST_HYPOTHESES: usize = 8;

/// Bayesian online change-point detection: one belief for each moment at which the driver may last have changed.
#[derive(Clone, Debug)]
pub(super) struct Tracker {
    /// Weights that add up to one, oldest change first.
    hypotheses: Vec<(f64, Belief)>,
    belief: Belief,
}

pub(super) fn stranger() -> Belief {
    Belief::around([0.0; TRAITS], 1.0)
}

impl Tracker {
    pub fn new(belief: Belief) -> Self {
        Self { hypotheses: vec![(1.0, belief)], belief }
    }

    /// All hypotheses together.
    pub fn belief(&self) -> &Belief {
        &self.belief
    }

    pub fn observe(&mut self, demand: &Demand, outcome: &Outcome, tuning: &FlowTuning) {
        self.hypotheses.push((tuning.change_chance / (1.0 - tuning.change_chance), stranger()));
        for (weight, belief) in &mut self.hypotheses {
            belief.loosen(tuning.drift_share);
            // Never quite zero, or two dead hypotheses could not be merged.
            *weight = (*weight * demand.teach(belief, outcome)).max(1e-100);
        }
        let total: f64 = self.hypotheses.iter().map(|(weight, _)| weight).sum();
        self.hypotheses.iter_mut().for_each(|(weight, _)| *weight /= total);
        if self.hypotheses.len() > MOST_HYPOTHESES {
            self.merge_lightest_neighbours();
        }
        self.belief = Belief::merged(&self.hypotheses);
    }

    /// The newest is spared: it has not yet had the chance to prove itself.
    fn merge_lightest_neighbours(&mut self) {
        let pair_weight = |first: &usize| self.hypotheses[*first].0 + self.hypotheses[first + 1].0;
        let first =
            (0..self.hypotheses.len() - 2).min_by(|a, b| pair_weight(a).total_cmp(&pair_weight(b))).unwrap_or(0);
        self.hypotheses[first] = (pair_weight(&first), Belief::merged(&self.hypotheses[first..first + 2]));
        self.hypotheses.remove(first + 1);
    }
}
