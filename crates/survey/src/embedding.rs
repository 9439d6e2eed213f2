//! An embedding of the circuits' outlines, with its clusters and its quality.

use hairpin_embed::{k_means, trustworthiness};

pub(crate) const CLUSTERS: usize = 2;
const NEIGHBOURS: usize = 15;

/// The outlines as points in a plane.
pub(crate) struct Embedding {
    pub name: &'static str,
    pub points: Vec<[f32; 2]>,
    /// The cluster of each point, which is below [`CLUSTERS`].
    pub clusters: Vec<usize>,
    pub trustworthiness: f64,
}

impl Embedding {
    pub fn new(name: &'static str, outlines: &[Vec<f32>], points: Vec<[f32; 2]>, seed: u64) -> Self {
        let trustworthiness = trustworthiness(outlines, &points, NEIGHBOURS);
        Self {
            name,
            clusters: k_means(&points, CLUSTERS, seed),
            trustworthiness,
            points,
        }
    }

    /// Numbers the two clusters as `reference` does, as far as they agree, and returns the share of points that agree.
    pub fn match_clusters(&mut self, reference: &Self) -> f64 {
        let same = self
            .clusters
            .iter()
            .zip(&reference.clusters)
            .filter(|(own, other)| own == other)
            .count();
        let share = same as f64 / self.clusters.len() as f64;
        if share < 0.5 {
            for cluster in &mut self.clusters {
                *cluster = 1 - *cluster;
            }
        }
        share.max(1.0 - share)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clusters_agree_whatever_their_numbers() {
        let with = |clusters: [usize; 4]| Embedding {
            name: "",
            points: Vec::new(),
            clusters: clusters.into(),
            trustworthiness: 1.0,
        };
        let mut swapped = with([0, 1, 0, 0]);
        assert_eq!(swapped.match_clusters(&with([0, 0, 1, 1])), 0.75);
        assert_eq!(swapped.clusters, [1, 0, 1, 1]);
    }
}
