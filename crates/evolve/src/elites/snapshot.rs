//! The archive at one moment, for a window to show.

use hairpin_features::Features;
use hairpin_generate::Genome;

use super::Entry;
use super::circuit_archive::Find;
use super::map_elites::MapElites;

/// The archive at one moment. It has no elites until the random start is over, since that fixes the axes.
#[derive(Clone, Debug)]
pub struct Snapshot {
    /// The number of candidates so far.
    pub evaluations: u32,
    /// The share of the cells that are filled.
    pub coverage: f64,
    /// The sum, over the elites, of fitness less the offset.
    pub qd_score: f64,
    /// The number of cells along each axis.
    pub side: usize,
    /// The names of the descriptors.
    pub axes: [String; 2],
    /// The elites, in no useful order.
    pub elites: Vec<Elite>,
}

/// The fittest circuit of a cell.
#[derive(Clone, Debug)]
pub struct Elite {
    /// The cell's index along each axis, from the low end.
    pub cell: [usize; 2],
    /// The mean fitness of all the circuit's races.
    pub fitness: f64,
    /// The genome, which gives a valid circuit.
    pub genome: Genome,
    /// The features of the circuit's first race.
    pub features: Features,
}

impl Snapshot {
    pub(super) fn of(search: &MapElites) -> Self {
        let elite = |(cell, Entry { fitness, item, .. }): &([usize; 2], Entry<Find>)| Elite {
            cell: *cell,
            fitness: *fitness,
            genome: item.genome.clone(),
            features: item.features.clone(),
        };
        let last_round = search.history.last();
        Self {
            evaluations: search.evaluations(),
            coverage: last_round.map_or(0.0, |round| round.coverage),
            qd_score: last_round.map_or(0.0, |round| round.qd_score),
            side: search.settings.side,
            axes: search.settings.descriptors.clone(),
            elites: search.elites().iter().map(elite).collect(),
        }
    }
}
