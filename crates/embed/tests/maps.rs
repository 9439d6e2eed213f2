//! UMAP, t-SNE and k-means on data whose structure is known.

use hairpin_embed::{Umap, k_means, trustworthiness, tsne};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

/// Items in four well separated blobs. Item `i` is in blob `i % 4`.
fn blobs(count: usize, seed: u64) -> Vec<Vec<f32>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut value = |is_raised| random.random_range(-1.0..1.0) + if is_raised { 10.0 } else { 0.0 };
    (0..count)
        .map(|index| (0..20).map(|column| value(column == index % 4)).collect())
        .collect()
}

fn blob_labels(count: usize) -> Vec<usize> {
    (0..count).map(|index| index % 4).collect()
}

/// A strip rolled up one and a half times, which no flat projection lays out.
fn roll(count: usize, seed: u64) -> Vec<Vec<f32>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let item = |_| {
        let angle_rad: f32 = random.random_range(4.7..14.1);
        vec![
            angle_rad * angle_rad.cos(),
            random.random_range(0.0..20.0),
            angle_rad * angle_rad.sin(),
        ]
    };
    (0..count).map(item).collect()
}

fn are_finite(points: &[[f32; 2]]) -> bool {
    points.as_flattened().iter().all(|value| value.is_finite())
}

#[test]
fn blobs_stay_apart_and_unseen_items_join_their_own() {
    let umap = Umap::fit(&blobs(120, 1), 0);
    let mut points = umap.points().to_vec();
    points.extend(blobs(40, 2).iter().map(|item| umap.place(item)));
    assert_eq!(k_means(&points, 4, 0), blob_labels(160));
    for count in [20, 120] {
        assert_eq!(k_means(&tsne(&blobs(count, 1), 0), 4, 0), blob_labels(count));
    }
}

#[test]
fn a_rolled_strip_is_laid_flat() {
    let fitted = roll(400, 1);
    let unseen = roll(200, 2);
    let umap = Umap::fit(&fitted, 0);
    let placed: Vec<_> = unseen.iter().map(|item| umap.place(item)).collect();
    assert!(trustworthiness(&fitted, umap.points(), 5) > 0.98);
    assert!(trustworthiness(&unseen, &placed, 5) > 0.95);
    assert!(trustworthiness(&fitted, &tsne(&fitted, 0), 5) > 0.98);
}

#[test]
fn a_fitted_item_gets_its_point_and_a_near_copy_lands_beside_it() {
    let data = blobs(80, 1);
    let umap = Umap::fit(&data, 0);
    for (item, point) in data.iter().zip(umap.points()) {
        assert_eq!(umap.place(item), *point);
        let [x, y] = umap.place(&item.iter().map(|value| value + 0.02).collect::<Vec<_>>());
        assert!((x - point[0]).hypot(y - point[1]) < 0.02);
    }
}

#[test]
fn the_seed_decides_the_map() {
    let data = blobs(40, 1);
    assert_eq!(Umap::fit(&data, 3), Umap::fit(&data, 3));
    assert_ne!(Umap::fit(&data, 3), Umap::fit(&data, 4));
    assert_eq!(tsne(&data, 3), tsne(&data, 3));
}

#[test]
fn any_data_is_mapped_and_saved_exactly() {
    let odd = vec![
        vec![f32::NAN, 1.0],
        vec![],
        vec![f32::MAX, f32::MIN, f32::INFINITY],
        vec![1e-40],
    ];
    let alike = [vec![vec![]; 3], vec![vec![7.0; 3]; 20], vec![vec![0.0], vec![1e-30]]];
    let few = [0, 1, 2, 3, 14, 15, 16, 50].map(|count| blobs(count, 1));
    for data in few.into_iter().chain(alike).chain([odd.clone()]) {
        let umap = Umap::fit(&data, 0);
        for points in [umap.points(), &tsne(&data, 0)] {
            assert!(points.len() == data.len() && are_finite(points), "{data:?}");
            assert!((0.0..=1.0).contains(&trustworthiness(&data, points, 15)));
        }
        assert!(
            odd.iter()
                .chain(&blobs(2, 9))
                .all(|item| are_finite(&[umap.place(item)])),
            "{data:?}"
        );
        assert_eq!(
            serde_json::from_str::<Umap>(&serde_json::to_string(&umap).unwrap()).unwrap(),
            umap
        );
    }
}

#[test]
fn a_damaged_model_says_what_is_wrong() {
    let saved = serde_json::to_value(Umap::fit(&blobs(5, 1), 0)).unwrap();
    let damages: [(&str, Value, &str); _] = [
        ("/points", json!([]), "5 items but 0 points"),
        ("/points/0/0", json!(1e30), "no number may be larger"),
        ("/step", json!(0), "must be above zero"),
        ("/origin", json!([0.0]), "item 1 of the embedding must be 2 digits"),
        ("/items/1", json!("AAA"), "item 2 of the embedding must be 40 digits"),
        ("/items/2", json!("é".repeat(20)), "item 3"),
    ];
    for (pointer, value, expected) in damages {
        let mut damaged = saved.clone();
        *damaged.pointer_mut(pointer).unwrap() = value;
        let error = serde_json::from_value::<Umap>(damaged).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn k_means_makes_no_more_clusters_than_it_can() {
    let points = [[0.0, 0.0], [5.0, 0.0], [f32::NAN, 0.0]];
    assert_eq!(k_means(&points, usize::MAX, 0), [0, 1, 0]);
    assert_eq!(k_means(&points, 0, 0), [0, 0, 0]);
    assert!(k_means(&[], 2, 0).is_empty());
}
