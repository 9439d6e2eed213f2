//! The stored form of a model, and the checks on it.

use serde::{Deserialize, Serialize};

use super::Umap;
use super::lattice::Lattice;
use crate::table::{GREATEST, Table};

const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Saved {
    origin: Vec<f32>,
    step: f32,
    /// Two digits of base 64 to a number.
    items: Vec<String>,
    points: Vec<[f32; 2]>,
}

impl From<Umap> for Saved {
    fn from(Umap { lattice: Lattice { origin, step }, items, points }: Umap) -> Self {
        Self { origin, step, items: items.rows().map(encode).collect(), points }
    }
}

impl TryFrom<Saved> for Umap {
    type Error = String;

    fn try_from(Saved { origin, step, items, points }: Saved) -> Result<Self, String> {
        if items.len() != points.len() {
            return Err(format!("the embedding has {} items but {} points", items.len(), points.len()));
        }
        if !(step.is_normal() && step > 0.0) {
            return Err(format!("the embedding's step is {step}, but must be above zero"));
        }
        if let Some(value) = origin.iter().chain(points.as_flattened()).find(|v| !(-GREATEST..=GREATEST).contains(*v)) {
            return Err(format!("the embedding holds {value:e}, but no number may be larger than {GREATEST:e}"));
        }
        let length = 2 * origin.len();
        let rows = (1..).zip(&items).map(|(number, text)| {
            let row = decode(text).filter(|_| text.len() == length);
            row.ok_or_else(|| format!("item {number} of the embedding must be {length} digits of base 64"))
        });
        let items = Table::new(&rows.collect::<Result<Vec<_>, _>>()?);
        Ok(Self { lattice: Lattice { origin, step }, items, points })
    }
}

fn encode(row: &[f32]) -> String {
    let digits = row.iter().flat_map(|steps| [*steps as usize / 64, *steps as usize]);
    digits.map(|digit| char::from(DIGITS[digit % 64])).collect()
}

fn decode(text: &str) -> Option<Vec<f32>> {
    let value = |digit: &u8| DIGITS.iter().position(|known| known == digit);
    text.as_bytes().as_chunks().0.iter().map(|[high, low]| Some((64 * value(high)? + value(low)?) as f32)).collect()
}
