//! The fuzzy graph of which items are neighbours.

use std::collections::BTreeMap;

use crate::decay::decaying_weights;
use crate::table::{Neighbour, Table};

/// The size of an item's neighbourhood: `n_neighbors` in umap-learn.
pub(super) const NEIGHBOURS: usize = 15;

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    /// The chance that either end counts the other as a neighbour, from 0 to 1.
    pub weight: f32,
}

/// The edges between neighbouring items, each once in either direction.
pub(super) fn edges(items: &Table) -> Vec<Edge> {
    let mut weights = BTreeMap::new();
    for index in 0..items.count() {
        // As in umap-learn, an item is the first of its own neighbours.
        let neighbours = items.neighbours(index, NEIGHBOURS - 1);
        for (neighbour, membership) in neighbours.iter().zip(memberships(&neighbours)) {
            for ends in [(index, neighbour.index), (neighbour.index, index)] {
                let weight: &mut f32 = weights.entry(ends).or_default();
                *weight += membership - *weight * membership;
            }
        }
    }
    weights
        .into_iter()
        .map(|((from, to), weight)| Edge { from, to, weight })
        .collect()
}

/// How strongly each neighbour belongs to an item's neighbourhood: one for the nearest, and less for the rest. The
/// total is the same in dense and in sparse regions.
pub(super) fn memberships(neighbours: &[Neighbour]) -> Vec<f32> {
    // Copies count as the nearest distinct item, or a few of them would cut an item off from all others.
    let least = neighbours
        .iter()
        .map(|other| other.distance_squared)
        .find(|squared| *squared > 0.0)
        .unwrap_or(0.0);
    let distances: Vec<f32> = neighbours
        .iter()
        .map(|other| other.distance_squared.max(least).sqrt())
        .collect();
    decaying_weights(&distances, (NEIGHBOURS as f32).log2(), |weights| weights.iter().sum())
}
