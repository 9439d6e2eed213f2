//! The steps of a design, which can be undone and redone.

use hairpin_generate::{Construction, Genome};

use super::circuit::WorkshopCircuit;

const MAX_UNDOS: usize = 500;

pub(super) struct DesignHistory {
    /// There is always at least one step. Those after `present` can be redone.
    steps: Vec<WorkshopCircuit>,
    present: usize,
    construction: Option<Construction>,
}

impl DesignHistory {
    pub fn new(first: WorkshopCircuit) -> Self {
        let mut history = Self {
            steps: vec![first],
            present: 0,
            construction: None,
        };
        history.go_to(0);
        history
    }

    pub fn current(&self) -> &WorkshopCircuit {
        &self.steps[self.present]
    }

    /// The points and guides that the current circuit's genome builds it from.
    pub fn construction(&self) -> Option<&Construction> {
        self.construction.as_ref()
    }

    /// Adds a step that can be undone.
    pub fn push(&mut self, circuit: WorkshopCircuit) {
        self.steps.truncate(self.present + 1);
        self.steps.drain(..self.steps.len().saturating_sub(MAX_UNDOS));
        self.steps.push(circuit);
        self.go_to(self.steps.len() - 1);
    }

    /// Changes the circuit as part of the last step.
    pub fn amend(&mut self, circuit: WorkshopCircuit) {
        self.steps[self.present] = circuit;
        self.go_to(self.present);
    }

    pub fn can_undo(&self) -> bool {
        self.present > 0
    }

    pub fn can_redo(&self) -> bool {
        self.present + 1 < self.steps.len()
    }

    pub fn undo(&mut self) {
        self.go_to(self.present.saturating_sub(1));
    }

    pub fn redo(&mut self) {
        self.go_to((self.present + 1).min(self.steps.len() - 1));
    }

    fn go_to(&mut self, step: usize) {
        self.present = step;
        self.construction = self.current().genome.as_ref().map(Genome::construction);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_step_after_an_undo_drops_what_could_be_redone() {
        let named = |name| WorkshopCircuit::failed(name, "");
        let mut history = DesignHistory::new(named("a"));
        history.push(named("b"));
        history.push(named("c"));
        history.undo();
        history.push(named("d"));
        history.amend(named("e"));
        assert_eq!(
            history.steps.iter().map(|step| step.name.as_str()).collect::<Vec<_>>(),
            ["a", "b", "e"]
        );
        assert!(history.can_undo() && !history.can_redo());
    }
}
