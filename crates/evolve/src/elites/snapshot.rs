//! The archive at one moment, for a window to show.

use hairpin_features::Features;
use hairpin_generate::Genome;

use super::Entry;
use super::atlas::Find;
use super::illumination::Illumination;

/// It has no elites until the random start is over, since that fixes the axes.
#[derive(Clone, Debug)]
pub struct Snapshot {
    /// Candidates so far.
    pub evaluations: u32,
    /// The share of the cells that are filled.
    pub coverage: f64,
    /// The sum, over the elites, of fitness less the offset.
    pub qd_score: f64,
    /// Cells along each axis.
    pub side: usize,
    /// The names of the descriptors.
    pub axes: [String; 2],
    /// In no useful order.
    pub elites: Vec<Elite>,
}

/// The fittest circuit of a cell.
#[derive(Clone, Debug)]
pub struct Elite {
    /// Along each axis, from its low end.
    pub cell: [usize; 2],
    /// The mean of all its races.
    pub fitness: f64,
    /// It gives a valid circuit.
    pub genome: Genome,
    /// Of its first race.
    pub features: Features,
}

impl Snapshot {
    pub(super) fn of(search: &Illumination) -> Self {
        let elite = |(cell, Entry { fitness, item, .. }): &([usize; 2], Entry<Find>)| Elite {
            cell: *cell,
            fitness: *fitness,
            genome: item.genome.clone(),
            features: item.features.clone(),
        };
        let (coverage, qd_score) = search.history.last().map_or((0.0, 0.0), |round| (round.coverage, round.qd_score));
        Self {
            evaluations: search.evaluations(),
            coverage,
            qd_score,
            side: search.settings.side,
            axes: search.settings.descriptors.clone(),
            elites: search.elites().iter().map(elite).collect(),
        }
    }
}
