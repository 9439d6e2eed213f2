//! Uniform manifold approximation and projection, with 15 neighbours and a `min_dist` of 0.1.

mod graph;
mod kernel;
mod lattice;
mod layout;
mod place;
mod saved;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};

use crate::table::Table;
use lattice::Lattice;

const NEIGHBOURS: usize = 15;

/// A map of items in a plane, which can place items that it has not seen. It saves and loads exactly.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "saved::Saved", into = "saved::Saved")]
pub struct Umap {
    lattice: Lattice,
    /// In steps of the lattice.
    items: Table,
    points: Vec<[f32; 2]>,
}

impl Umap {
    /// Maps any number of items. The search for neighbours is exact, so its cost grows with the square of the number.
    pub fn fit(data: &[Vec<f32>], seed: u64) -> Self {
        let lattice = Lattice::spanning(&Table::new(data));
        let items = Table::new(&data.iter().map(|item| lattice.steps(item)).collect::<Vec<_>>());
        let points = layout::lay_out(&items, &graph::edges(&items), &mut ChaCha8Rng::seed_from_u64(seed));
        Self { lattice, items, points }
    }

    /// One for each fitted item, in their order.
    pub fn points(&self) -> &[[f32; 2]] {
        &self.points
    }

    /// Where an item belongs, from the model and the item alone. A fitted item gets its own point (or that of its
    /// first copy), and an empty model gives the origin.
    pub fn place(&self, item: &[f32]) -> [f32; 2] {
        place::among(&self.items.nearest(&self.lattice.steps(item), NEIGHBOURS), &self.points).to_array()
    }
}
