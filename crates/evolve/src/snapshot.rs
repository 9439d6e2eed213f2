//! The best circuits of an evolution at one moment, for a window to show.

use hairpin_generate::Genome;

use crate::{Evolution, Member, Settings};

/// The best circuits of a run, as far as it has come.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finds {
    /// The settings of the run.
    pub settings: Settings,
    /// How many generations have been bred so far.
    pub generations_bred: u32,
    /// The genome of each circuit, with its one or two objectives in bits.
    pub circuits: Vec<(Genome, Vec<f64>)>,
}

impl Finds {
    pub(crate) fn of(evolution: &Evolution) -> Self {
        // No find is dropped here: each gave a genome when it was judged, or when its checkpoint was read.
        let circuit = |find: &Member| {
            let genome = evolution.encoding.genome(&find.genes).ok()?;
            Some((genome, find.score.objectives.clone()))
        };
        Self {
            settings: evolution.settings.clone(),
            generations_bred: evolution.generations_bred(),
            circuits: evolution.finds.iter().filter_map(circuit).collect(),
        }
    }
}
