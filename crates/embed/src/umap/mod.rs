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
use graph::NEIGHBOURS;
use lattice::Lattice;
use saved::Saved;

/// A map of items in a plane, which can place items that it has not seen. It saves and loads exactly.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Saved", into = "Saved")]
pub struct Umap {
    lattice: Lattice,
    /// The fitted items, in steps of the lattice.
    items: Table,
    points: Vec<[f32; 2]>,
}

impl Umap {
    /// Maps any number of items. The search for neighbours is exact, so its cost grows with the square of the number.
    pub fn fit(data: &[Vec<f32>], seed: u64) -> Self {
        let lattice = Lattice::spanning(&Table::new(data));
        let rows: Vec<Vec<f32>> = data.iter().map(|item| lattice.steps(item)).collect();
        let items = Table::new(&rows);
        let edges = graph::edges(&items);
        let points = layout::lay_out(&items, &edges, &mut ChaCha8Rng::seed_from_u64(seed));
        Self { lattice, items, points }
    }

    /// The point of each fitted item, in the order of the items.
    pub fn points(&self) -> &[[f32; 2]] {
        &self.points
    }

    /// Where an item belongs, from the model and the item alone. A fitted item gets its own point (or that of its
    /// first copy), and an empty model gives the origin.
    pub fn place(&self, item: &[f32]) -> [f32; 2] {
        let neighbours = self.items.nearest(&self.lattice.steps(item), NEIGHBOURS);
        place::among(&neighbours, &self.points).to_array()
    }
}

impl From<Umap> for Saved {
    fn from(umap: Umap) -> Self {
        Self::new(umap.lattice, &umap.items, umap.points)
    }
}

impl TryFrom<Saved> for Umap {
    type Error = String;

    fn try_from(saved: Saved) -> Result<Self, String> {
        saved.check_numbers()?;
        let items = saved.decode_items()?;
        let lattice = Lattice {
            origin: saved.origin,
            step: saved.step,
        };
        Ok(Self {
            lattice,
            items,
            points: saved.points,
        })
    }
}
