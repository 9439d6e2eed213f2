//! Follows a driver who may change: slowly, by learning or tiring, or at once, by handing over the controls.

use super::belief::Belief;
use super::demand::Demand;
use super::traits::TRAITS;
use crate::{FlowTuning, Outcome};

const MAX_HYPOTHESES: usize = 8;

/// Bayesian online change-point detection: one belief for each moment at which the driver may last have changed.
#[derive(Clone, Debug)]
pub(super) struct Tracker {
    /// Each belief with its weight, oldest change first. The weights add up to one.
    hypotheses: Vec<(f64, Belief)>,
    belief: Belief,
}

pub(super) fn unknown_driver() -> Belief {
    Belief::around([0.0; TRAITS], 1.0)
}

impl Tracker {
    pub fn new(belief: Belief) -> Self {
        Self {
            hypotheses: vec![(1.0, belief)],
            belief,
        }
    }

    /// The belief of all hypotheses merged.
    pub fn belief(&self) -> &Belief {
        &self.belief
    }

    pub fn observe(&mut self, demand: &Demand, outcome: &Outcome, tuning: &FlowTuning) {
        self.hypotheses
            .push((tuning.change_chance / (1.0 - tuning.change_chance), unknown_driver()));
        for (weight, belief) in &mut self.hypotheses {
            belief.loosen(tuning.drift_share);
            // Never quite zero, or two dead hypotheses could not be merged.
            *weight = (*weight * demand.update_belief(belief, outcome)).max(1e-100);
        }
        let total: f64 = self.hypotheses.iter().map(|(weight, _)| weight).sum();
        for (weight, _) in self.hypotheses.iter_mut() {
            *weight /= total;
        }
        if self.hypotheses.len() > MAX_HYPOTHESES {
            self.merge_lightest_neighbours();
        }
        self.belief = Belief::merged(&self.hypotheses);
    }

    /// Merges the two neighbours of least weight. The newest is spared: it has not yet had the chance to prove itself.
    fn merge_lightest_neighbours(&mut self) {
        let pair_weight = |first: &usize| self.hypotheses[*first].0 + self.hypotheses[first + 1].0;
        let first = (0..self.hypotheses.len() - 2)
            .min_by(|a, b| pair_weight(a).total_cmp(&pair_weight(b)))
            .unwrap_or(0);
        self.hypotheses[first] = (pair_weight(&first), Belief::merged(&self.hypotheses[first..first + 2]));
        self.hypotheses.remove(first + 1);
    }
}
