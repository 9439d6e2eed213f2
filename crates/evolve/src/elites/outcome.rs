//! What a run delivers, after a last race that selects nothing and so shows how much was luck.

use std::collections::HashSet;

use hairpin_features::Features;
use hairpin_levels::Level;
use rayon::prelude::*;
use serde::Serialize;

use super::Entry;
use super::atlas::Find;
use super::breeding::race_seed;
use super::illumination::Illumination;
use super::racing::race;
use crate::error::{EvolveError, Result};
use crate::folder::TRACKS_FOLDER;

/// The result of a run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The run's own.
    pub seed: u64,
    /// The candidates that were asked for, invalid ones included.
    pub evaluations: u32,
    /// The share of the cells that are filled.
    pub coverage: f64,
    /// The sum, over the elites, of fitness less the offset.
    pub qd_score: f64,
    /// If each elite moved to the cell that its last race gives it.
    pub retested_coverage: f64,
    /// If each elite kept its cell, with the fitness of its last race.
    pub retested_qd_score: f64,
    /// Every elite, best first.
    pub tracks: Vec<Track>,
}

/// A delivered elite.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Track {
    /// Relative to the run's folder.
    pub file: String,
    /// The mean of its races in the search.
    pub fitness: f64,
    /// How many those were.
    pub races: u32,
    /// In the last race, which `fitness` leaves out.
    pub retested_fitness: f64,
    /// Along each axis, from its low end.
    pub cell: [usize; 2],
    /// The values that put it there.
    pub descriptors: [f64; 2],
    /// In bits.
    pub curvature_entropy: f64,
    /// In bits, in its first race.
    pub speed_entropy: f64,
    /// In its first race.
    pub overtakes: f64,
    /// Of the centre line.
    pub length_m: f64,
    #[serde(skip)]
    pub(super) level: Level,
}

impl Outcome {
    pub(super) fn of(search: &Illumination) -> Result<Self> {
        let (settings, evaluations) = (&search.settings, search.evaluations());
        let archive = &search.atlas.as_ref().ok_or(EvolveError::NothingValid(evaluations.into()))?.archive;
        let mut elites: Vec<&([usize; 2], Entry<Find>)> = archive.elites().iter().collect();
        elites.sort_by(|a, b| b.1.fitness.total_cmp(&a.1.fitness));
        let level = |index: usize| {
            let name = format!("elite-{}-{:03}", settings.seed, index + 1);
            Ok(Level::from_genome(&name, elites[index].1.item.genome.clone(), Some(settings.seed))?)
        };
        let levels: Vec<Level> = (0..elites.len()).into_par_iter().map(level).collect::<Result<_>>()?;
        let seeds = elites.iter().map(|(_, elite)| race_seed(settings, elite.item.number, elite.item.races + 1));
        let retests = race(&levels.iter().map(|level| &level.circuit).zip(seeds).collect::<Vec<_>>());

        let moved = |(index, retest): (usize, &Features)| {
            // An embedding axis is no feature, and no race changes it.
            let measure =
                |axis: usize| retest.get(&settings.descriptors[axis]).unwrap_or(elites[index].1.measures[axis]);
            archive.cell_of([0, 1].map(measure))
        };
        let cells: HashSet<[usize; 2]> = retests.iter().enumerate().map(moved).collect();
        let track = |(index, level): (usize, Level)| {
            let (cell, elite) = elites[index];
            let feature = |name: &str| elite.item.features.get(name).unwrap_or(0.0);
            Track {
                file: format!("{TRACKS_FOLDER}/{:03}.json", index + 1),
                fitness: elite.fitness,
                races: elite.item.races,
                retested_fitness: settings.objective.fitness(&retests[index]),
                cell: *cell,
                descriptors: elite.measures,
                curvature_entropy: level.circuit.curvature_entropy(),
                speed_entropy: feature("speed_entropy"),
                overtakes: feature("overtakes"),
                length_m: level.circuit.length_m(),
                level,
            }
        };
        let tracks: Vec<Track> = levels.into_iter().enumerate().map(track).collect();
        Ok(Self {
            seed: settings.seed,
            evaluations,
            coverage: archive.coverage(),
            qd_score: archive.qd_score(settings.qd_offset),
            retested_coverage: cells.len() as f64 / settings.side.pow(2) as f64,
            retested_qd_score: tracks.iter().map(|track| track.retested_fitness - settings.qd_offset).sum(),
            tracks,
        })
    }
}
