//! From the settings to the files.

use std::ops::RangeInclusive;
use std::path::Path;

use hairpin_embed::{Umap, tsne};
use hairpin_features::FEATURES;
use hairpin_generate::Method;
use rayon::prelude::*;
use serde::Serialize;

use crate::embedding::Embedding;
use crate::error::{Result, SurveyError};
use crate::family::{Family, MUTANTS};
use crate::folder;
use crate::noise::{Noise, mean_and_variance};
use crate::relations::Column;

/// The cost of the embeddings grows with the square of the number.
pub(crate) const TRACKS: RangeInclusive<usize> = 10..=2000;
const FAMILIES_AT_ONCE: usize = 8;

/// What to survey.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Settings {
    /// The kind of genome.
    pub genome: Method,
    /// How many random circuits, not counting their mutants.
    pub tracks: usize,
    /// Decides the circuits, their races and the embeddings.
    pub seed: u64,
}

impl Settings {
    /// They are checked when the survey runs.
    pub const fn new(genome: Method, tracks: usize, seed: u64) -> Self {
        Self { genome, tracks, seed }
    }
}

/// The main figures of a survey.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// What was asked for.
    #[serde(flatten)]
    pub settings: Settings,
    /// One for each circuit and mutant.
    pub races: usize,
    /// Every feature, in the order of [`FEATURES`].
    pub features: Vec<Noise>,
    /// 1 if neighbours on the map are neighbours in shape, and about 0.5 for a random map.
    pub umap_trustworthiness: f64,
    /// The same for t-SNE.
    pub tsne_trustworthiness: f64,
    /// The share of circuits that the two embeddings put in the same cluster, from 0.5 to 1.
    pub cluster_agreement: f64,
}

pub(crate) struct Survey {
    pub summary: Summary,
    pub families: Vec<Family>,
    pub columns: Vec<Column>,
    pub umap: Umap,
    /// UMAP, then t-SNE.
    pub embeddings: [Embedding; 2],
}

/// Races on the current rayon pool, whose size changes no result, and writes the page, the features and the UMAP model
/// into `folder`. `advance` is told how many more tracks are done.
pub fn run(
    settings: &Settings,
    folder: &Path,
    advance: impl Fn(usize) + Sync,
    should_stop: impl Fn() -> bool + Sync,
) -> Result<Summary> {
    if !TRACKS.contains(&settings.tracks) {
        return Err(SurveyError::Tracks(settings.tracks));
    }
    folder::claim(folder)?;
    let go_on = || if should_stop() { Err(SurveyError::Stopped) } else { Ok(()) };
    let batches = (0..settings.tracks).into_par_iter().step_by(FAMILIES_AT_ONCE).map(|first| {
        go_on()?;
        let families = Family::raced(first..settings.tracks.min(first + FAMILIES_AT_ONCE), settings)?;
        advance(families.len());
        Ok(families)
    });
    let survey = Survey::of(batches.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect(), *settings);
    go_on()?;
    folder::write(&survey, folder)?;
    Ok(survey.summary)
}

impl Survey {
    fn of(families: Vec<Family>, settings: Settings) -> Self {
        let (mut features, mut columns) = (Vec::new(), Vec::new());
        for (index, feature) in FEATURES.iter().enumerate() {
            let values: Vec<Vec<f64>> = families.iter().map(|family| family.values(index)).collect();
            let noise = Noise::of(feature.name, &values);
            if noise.reliability.is_some() {
                let values = values.iter().map(|members| mean_and_variance(members).0).collect();
                columns.push(Column { name: feature.name, values });
            }
            features.push(noise);
        }
        let outlines: Vec<Vec<f32>> = families.iter().map(|family| family.outline.clone()).collect();
        let seed = settings.seed;
        let (umap, tsne_points) = rayon::join(|| Umap::fit(&outlines, seed), || tsne(&outlines, seed));
        let by_umap = Embedding::new("UMAP", &outlines, umap.points().to_vec(), seed);
        let mut by_tsne = Embedding::new("t-SNE", &outlines, tsne_points, seed);
        let summary = Summary {
            settings,
            races: families.len() * (1 + MUTANTS),
            features,
            umap_trustworthiness: by_umap.trustworthiness,
            tsne_trustworthiness: by_tsne.trustworthiness,
            cluster_agreement: by_tsne.match_clusters(&by_umap),
        };
        Self { summary, families, columns, umap, embeddings: [by_umap, by_tsne] }
    }
}
