//! Agreement with scikit-learn and SciPy, whose results `scripts/embedding-values.py` prints.

use glam::{DVec2, Vec2};
use hairpin_embed::{Merge, average_linkage, k_means, trustworthiness};
use serde::Deserialize;

#[derive(Deserialize)]
struct Reference {
    data: Vec<Vec<f32>>,
    points: Vec<[f32; 2]>,
    trustworthiness: Vec<(usize, f64)>,
    linkage: Vec<(usize, usize, f64)>,
    scatter: Vec<(usize, f64)>,
}

impl Reference {
    fn load() -> Self {
        serde_json::from_str(include_str!("samples/reference.json")).unwrap()
    }

    fn plane(&self) -> Vec<DVec2> {
        self.points.iter().map(|point| Vec2::from(*point).as_dvec2()).collect()
    }
}

#[test]
fn trustworthiness_is_scikit_learns() {
    let Reference {
        data,
        points,
        trustworthiness: expected,
        ..
    } = Reference::load();
    for (neighbours, expected) in expected {
        assert!(
            (trustworthiness(&data, &points, neighbours) - expected).abs() < 1e-12,
            "{neighbours} neighbours"
        );
    }
    assert_eq!(
        trustworthiness(&data, &points, usize::MAX),
        trustworthiness(&data, &points, 19)
    );
}

#[test]
fn linkage_is_scipys() {
    let reference = Reference::load();
    let plane = reference.plane();
    let distances: Vec<Vec<f64>> = plane
        .iter()
        .map(|a| plane.iter().map(|b| a.distance(*b)).collect())
        .collect();
    let merges = average_linkage(&distances);
    assert_eq!(merges.len(), reference.linkage.len());
    for (merge, (left, right, distance)) in merges.iter().zip(reference.linkage) {
        assert_eq!((merge.left, merge.right), (left, right));
        assert!((merge.distance - distance).abs() < 1e-6);
    }
}

#[test]
fn an_unknown_distance_counts_as_the_greatest() {
    let merges = average_linkage(&[vec![0.0, f64::NAN, 1.0], vec![0.0, 0.0, 3.0], vec![]]);
    assert_eq!(
        merges,
        [
            Merge {
                left: 0,
                right: 2,
                distance: 1.0
            },
            Merge {
                left: 1,
                right: 3,
                distance: 3.0
            }
        ]
    );
    assert!(average_linkage(&[]).is_empty());
    assert!(average_linkage(&[vec![0.0]]).is_empty());
}

#[test]
fn clusters_are_about_as_tight_as_scikit_learns_best() {
    let reference = Reference::load();
    for &(k, best) in &reference.scatter {
        let mut clusters = vec![Vec::new(); k];
        for (point, label) in reference.plane().into_iter().zip(k_means(&reference.points, k, 0)) {
            clusters[label].push(point);
        }
        let scatter_of = |cluster: &Vec<DVec2>| {
            let centre = cluster.iter().sum::<DVec2>() / cluster.len() as f64;
            cluster.iter().map(|point| point.distance_squared(centre)).sum::<f64>()
        };
        let scatter: f64 = clusters.iter().map(scatter_of).sum();
        assert!(scatter < 1.05 * best, "{k} clusters: {scatter} against {best}");
    }
}
