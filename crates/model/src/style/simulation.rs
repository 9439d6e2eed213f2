//! Many styles driving every recorded road in the fast simulator, a little at a time.

use hairpin_drive::{Model, Style};
use hairpin_fast::LANES;
use rayon::prelude::*;

use super::stage::{Drive, Stage};

/// Makes one value of a style's drives, of which there is one for each stage.
type Summarise<T> = fn(&[Stage], &[Drive]) -> T;

/// Each style drives every stage with random errors of its own, and its drives are summarised as a `T`.
pub(super) struct Simulation<T> {
    batches: Vec<Batch<T>>,
    seed: u64,
    summarise: Summarise<T>,
}

/// As many styles as the fast simulator steps together.
struct Batch<T> {
    number: usize,
    models: Vec<Model>,
    stages_driven: usize,
    /// Each model's drives so far. They are dropped once they are summarised.
    drives: Vec<Vec<Drive>>,
    summaries: Option<Vec<T>>,
}

impl<T: Send> Simulation<T> {
    pub fn new(styles: &[Style], seed: u64, summarise: Summarise<T>) -> Self {
        let batch = |(number, styles): (usize, &[Style])| Batch {
            number,
            models: styles.iter().copied().map(Model::from).collect(),
            stages_driven: 0,
            drives: vec![Vec::new(); styles.len()],
            summaries: None,
        };
        Self {
            batches: styles.chunks(LANES).enumerate().map(batch).collect(),
            seed,
            summarise,
        }
    }

    /// Drives one stage with one batch on each thread of the rayon pool. The last step gives each style's summary.
    pub fn step(&mut self, stages: &[Stage]) -> Option<Vec<T>> {
        let unfinished = self.batches.iter_mut().filter(|batch| batch.summaries.is_none());
        let next: Vec<&mut Batch<T>> = unfinished.take(rayon::current_num_threads()).collect();
        next.into_par_iter()
            .for_each(|batch| batch.drive_next_stage(stages, self.seed, self.summarise));
        if self.batches.iter().any(|batch| batch.summaries.is_none()) {
            return None;
        }
        Some(
            self.batches
                .drain(..)
                .filter_map(|batch| batch.summaries)
                .flatten()
                .collect(),
        )
    }

    pub fn share_done(&self, stages: &[Stage]) -> f64 {
        let driven: usize = self.batches.iter().map(|batch| batch.stages_driven).sum();
        driven as f64 / (self.batches.len() * stages.len()) as f64
    }
}

impl<T> Batch<T> {
    fn drive_next_stage(&mut self, stages: &[Stage], seed: u64, summarise: Summarise<T>) {
        let first_car = (self.number * stages.len() + self.stages_driven) * LANES;
        let drives = stages[self.stages_driven].drive(&self.models, seed.wrapping_add(first_car as u64));
        for (earlier, drive) in self.drives.iter_mut().zip(drives) {
            earlier.push(drive);
        }
        self.stages_driven += 1;
        if self.stages_driven == stages.len() {
            self.summaries = Some(self.drives.drain(..).map(|drives| summarise(stages, &drives)).collect());
        }
    }
}
