//! An archive of circuits, with the embedding that places them in it.

use hairpin_embed::Umap;
use hairpin_features::Features;
use hairpin_generate::Genome;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::settings::EMBEDDING_AXES;
use super::{Archive, Boundaries, Entry, Ranges, Settings};

const REMAP_EVERY: usize = 200;
const RECENT_CAPACITY: usize = 1000;

/// A valid candidate that has been raced.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Find {
    /// The candidate's number within the run.
    pub number: u32,
    pub genome: Genome,
    /// The features of the first race, which decided the cell.
    pub features: Features,
    /// The number of races that the fitness is the mean of.
    pub races: u32,
}

/// A find that has no place yet.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Newcomer {
    pub find: Find,
    /// The circuit's outline, which is empty unless a descriptor needs it.
    pub outline: Vec<f32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct CircuitArchive {
    umap: Option<Umap>,
    pub archive: Archive<Find>,
}

impl Find {
    pub fn is_sound(&self, settings: &Settings) -> bool {
        self.genome.method() == settings.genome && (1..=settings.evaluations).contains(&self.races)
    }
}

impl CircuitArchive {
    /// Makes the archive. The starters fix the embedding and the ranges, so a search and its baseline have the same
    /// ones.
    pub fn from_starters(starters: Vec<Newcomer>, settings: &Settings) -> Self {
        let outlines: Vec<Vec<f32>> = starters.iter().map(|starter| starter.outline.clone()).collect();
        let umap = if settings.uses_embedding() {
            Some(Umap::fit(&outlines, settings.seed))
        } else {
            None
        };
        let entries = entries(starters, umap.as_ref(), settings);
        let ranges = settings.ranges.unwrap_or_else(|| span(&entries));
        let mut archive = match settings.archive {
            Boundaries::Grid => Archive::grid(settings.side, ranges),
            Boundaries::Sliding => Archive::sliding(settings.side, ranges, REMAP_EVERY, RECENT_CAPACITY),
        };
        for entry in entries {
            archive.add(entry);
        }
        Self { umap, archive }
    }

    pub fn add(&mut self, newcomers: Vec<Newcomer>, settings: &Settings) {
        for entry in entries(newcomers, self.umap.as_ref(), settings) {
            self.archive.add(entry);
        }
    }
}

fn entries(newcomers: Vec<Newcomer>, umap: Option<&Umap>, settings: &Settings) -> Vec<Entry<Find>> {
    let entry = |Newcomer { find, outline }| {
        let point = umap.map_or([0.0; 2], |umap| umap.place(&outline));
        let measures =
            settings
                .descriptors
                .each_ref()
                .map(|name| match EMBEDDING_AXES.iter().position(|axis| axis == name) {
                    Some(axis) => f64::from(point[axis]),
                    None => find.features.get(name).unwrap_or(f64::NAN),
                });
        Entry {
            fitness: settings.objective.fitness(&find.features),
            measures,
            item: find,
        }
    };
    newcomers.into_par_iter().map(entry).collect()
}

fn span(entries: &[Entry<Find>]) -> Ranges {
    [0, 1].map(|axis| {
        let values = || {
            entries
                .iter()
                .map(|entry| entry.measures[axis])
                .filter(|measure| measure.is_finite())
        };
        let least = values().reduce(f64::min).unwrap_or(0.0);
        let most = values().reduce(f64::max).unwrap_or(0.0);
        [least, if most > least { most } else { least + 1.0 }]
    })
}
