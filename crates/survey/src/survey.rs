//! The analysis of the raced families.

use hairpin_embed::{Umap, tsne};
use hairpin_features::FEATURES;
use hairpin_stats::mean_of;
use serde::Serialize;

use crate::embedding::Embedding;
use crate::family::{Family, MUTANTS};
use crate::noise::Noise;
use crate::relations::Column;
use crate::settings::Settings;

/// The main figures of a survey.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The settings that the survey ran with.
    #[serde(flatten)]
    pub settings: Settings,
    /// The number of races: one for each circuit and mutant.
    pub races: usize,
    /// The noise of every feature, in the order of [`FEATURES`].
    pub features: Vec<Noise>,
    /// The trustworthiness of the UMAP embedding: 1 if neighbours on the map are neighbours in shape, and about 0.5 for
    /// a random map.
    pub umap_trustworthiness: f64,
    /// The trustworthiness of the t-SNE embedding: 1 at best, and about 0.5 for a random map.
    pub tsne_trustworthiness: f64,
    /// The share of circuits that the two embeddings put in the same cluster, from 0.5 to 1.
    pub cluster_agreement: f64,
}

pub(crate) struct Survey {
    pub summary: Summary,
    pub families: Vec<Family>,
    pub columns: Vec<Column>,
    pub umap: Umap,
    /// The UMAP embedding, then the t-SNE embedding.
    pub embeddings: [Embedding; 2],
}

impl Survey {
    pub fn of(families: Vec<Family>, settings: Settings) -> Self {
        let mut features = Vec::new();
        let mut columns = Vec::new();
        for (index, feature) in FEATURES.iter().enumerate() {
            let values: Vec<Vec<f64>> = families.iter().map(|family| family.values(index)).collect();
            let noise = Noise::of(feature.name, &values);
            if noise.reliability.is_some() {
                let values = values.iter().map(|members| mean_of(members.iter().copied())).collect();
                columns.push(Column {
                    name: feature.name,
                    values,
                });
            }
            features.push(noise);
        }
        let outlines: Vec<Vec<f32>> = families.iter().map(|family| family.outline.clone()).collect();
        let seed = settings.seed;
        let (umap, tsne_points) = rayon::join(|| Umap::fit(&outlines, seed), || tsne(&outlines, seed));
        let by_umap = Embedding::new("UMAP", &outlines, umap.points().to_vec(), seed);
        let mut by_tsne = Embedding::new("t-SNE", &outlines, tsne_points, seed);
        let cluster_agreement = by_tsne.match_clusters(&by_umap);
        let summary = Summary {
            settings,
            races: families.len() * (1 + MUTANTS),
            features,
            umap_trustworthiness: by_umap.trustworthiness,
            tsne_trustworthiness: by_tsne.trustworthiness,
            cluster_agreement,
        };
        Self {
            summary,
            families,
            columns,
            umap,
            embeddings: [by_umap, by_tsne],
        }
    }
}
