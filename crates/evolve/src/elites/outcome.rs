//! What a run delivers, after a last race that selects nothing and so shows how much was luck.

use std::collections::HashSet;

use hairpin_features::Features;
use hairpin_levels::Level;
use rayon::prelude::*;
use serde::Serialize;

use super::Entry;
use super::breeding::race_seed;
use super::circuit_archive::Find;
use super::map_elites::MapElites;
use super::racing::race;
use crate::error::{EvolveError, Result};
use crate::folder::files::TRACKS_FOLDER;

/// The result of a run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The seed of the run.
    pub seed: u64,
    /// The number of candidates, invalid ones included.
    pub evaluations: u32,
    /// The share of the cells that are filled.
    pub coverage: f64,
    /// The sum, over the elites, of fitness less the offset.
    pub qd_score: f64,
    /// The coverage if each elite moved to the cell that its last race gives it.
    pub retested_coverage: f64,
    /// The QD score if each elite kept its cell, with the fitness of its last race.
    pub retested_qd_score: f64,
    /// Every elite, best first.
    pub tracks: Vec<Track>,
}

/// A delivered elite.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Track {
    /// The level file, relative to the run's folder.
    pub file: String,
    /// The mean fitness of the elite's races in the search.
    pub fitness: f64,
    /// The number of races that `fitness` is the mean of.
    pub races: u32,
    /// The fitness in one last race, which `fitness` leaves out.
    pub retested_fitness: f64,
    /// The cell's index along each axis, from the low end.
    pub cell: [usize; 2],
    /// The values of the descriptors that put the elite in its cell.
    pub descriptors: [f64; 2],
    /// The entropy of the curvature, in bits.
    pub curvature_entropy: f64,
    /// The entropy of the speed in the elite's first race, in bits.
    pub speed_entropy: f64,
    /// The overtakes in the elite's first race.
    pub overtakes: f64,
    /// The length of the centre line.
    pub length_m: f64,
    #[serde(skip)]
    pub(super) level: Level,
}

impl Outcome {
    /// A warning if some elite's fitness is below the run's `qd_offset`, so that filling its cell lowered the QD score.
    pub fn qd_warning(&self, qd_offset: f64) -> Option<String> {
        let below: Vec<&Track> = self.tracks.iter().filter(|track| track.fitness < qd_offset).collect();
        let lowest = below.iter().map(|track| track.fitness).reduce(f64::min)?;
        Some(format!(
            "{} of {} elites have a fitness below the QD offset of {qd_offset}, so the QD score can fall as coverage \
             rises. To compare runs by it, give them all one --qd-offset of {} or less, in new folders.",
            below.len(),
            self.tracks.len(),
            lowest.floor(),
        ))
    }

    pub(super) fn of(search: &MapElites) -> Result<Self> {
        let settings = &search.settings;
        let evaluations = search.evaluations();
        let archive = &search
            .atlas
            .as_ref()
            .ok_or(EvolveError::NothingValid(evaluations.into()))?
            .archive;
        let mut elites: Vec<&([usize; 2], Entry<Find>)> = archive.elites().iter().collect();
        elites.sort_by(|a, b| b.1.fitness.total_cmp(&a.1.fitness));
        let level = |index: usize| {
            let name = format!("elite-{}-{:03}", settings.seed, index + 1);
            Ok(Level::from_genome(
                &name,
                elites[index].1.item.genome.clone(),
                Some(settings.seed),
            )?)
        };
        let levels: Vec<Level> = (0..elites.len()).into_par_iter().map(level).collect::<Result<_>>()?;
        let seeds = elites
            .iter()
            .map(|(_, elite)| race_seed(settings, elite.item.number, elite.item.races + 1));
        let retests = race(&levels.iter().map(|level| &level.circuit).zip(seeds).collect::<Vec<_>>());

        let retested_cell = |(index, retest): (usize, &Features)| {
            // An embedding axis is no feature, and no race changes it.
            let measure = |axis: usize| {
                retest
                    .get(&settings.descriptors[axis])
                    .unwrap_or(elites[index].1.measures[axis])
            };
            archive.cell_of([0, 1].map(measure))
        };
        let cells: HashSet<[usize; 2]> = retests.iter().enumerate().map(retested_cell).collect();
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
            retested_qd_score: tracks
                .iter()
                .map(|track| track.retested_fitness - settings.qd_offset)
                .sum(),
            tracks,
        })
    }
}
