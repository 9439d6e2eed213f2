//! Items are rounded to 12 bits a number before fitting, so that a small file holds all that the model knows.

use crate::table::{MAX_MAGNITUDE, Table, cleaned};

const MAX_STEPS: f32 = 4095.0;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Lattice {
    /// The least value of each column.
    pub origin: Vec<f32>,
    /// The spacing of the lattice. It is the same for every column, which keeps distances in proportion.
    pub step: f32,
}

impl Lattice {
    pub fn spanning(table: &Table) -> Self {
        let least = |column| table.rows().map(|row| row[column]).fold(f32::INFINITY, f32::min);
        let origin: Vec<f32> = (0..table.width()).map(least).collect();
        let excesses = table
            .rows()
            .flat_map(|row| row.iter().zip(&origin).map(|(value, least)| value - least));
        let step = excesses.fold(0.0, f32::max) / MAX_STEPS;
        Self {
            origin,
            step: if step.is_normal() { step } else { 1.0 },
        }
    }

    /// An item in whole steps from the origin: 0 to 4095 for the items that were spanned, and maybe beyond for others.
    pub fn steps(&self, item: &[f32]) -> Vec<f32> {
        let steps = cleaned(item)
            .zip(&self.origin)
            .map(|(value, least)| (value - least) / self.step);
        steps
            .map(|steps| steps.round().clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE))
            .collect()
    }
}
