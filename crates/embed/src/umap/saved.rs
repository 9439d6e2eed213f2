//! The stored form of a model, and the checks on it.

use serde::{Deserialize, Serialize};

use super::lattice::Lattice;
use crate::table::{MAX_MAGNITUDE, Table};

const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Saved {
    pub origin: Vec<f32>,
    pub step: f32,
    /// Each item as text, with two digits of base 64 for each of its numbers.
    items: Vec<String>,
    pub points: Vec<[f32; 2]>,
}

impl Saved {
    pub fn new(lattice: Lattice, items: &Table, points: Vec<[f32; 2]>) -> Self {
        Self {
            origin: lattice.origin,
            step: lattice.step,
            items: items.rows().map(encode).collect(),
            points,
        }
    }

    /// Checks everything but the text of the items.
    pub fn check_numbers(&self) -> Result<(), String> {
        let Self {
            origin,
            step,
            items,
            points,
        } = self;
        if items.len() != points.len() {
            return Err(format!(
                "the embedding has {} items but {} points",
                items.len(),
                points.len()
            ));
        }
        if !(step.is_normal() && *step > 0.0) {
            return Err(format!("the embedding's step is {step}, but must be above zero"));
        }
        for value in origin.iter().chain(points.as_flattened()) {
            if !(-MAX_MAGNITUDE..=MAX_MAGNITUDE).contains(value) {
                return Err(format!(
                    "the embedding holds {value:e}, but no number may be larger than {MAX_MAGNITUDE:e}"
                ));
            }
        }
        Ok(())
    }

    pub fn decode_items(&self) -> Result<Table, String> {
        let length = 2 * self.origin.len();
        let mut rows = Vec::new();
        for (number, text) in (1..).zip(&self.items) {
            match decode(text) {
                Some(row) if text.len() == length => rows.push(row),
                _ => {
                    return Err(format!(
                        "item {number} of the embedding must be {length} digits of base 64"
                    ));
                }
            }
        }
        Ok(Table::new(&rows))
    }
}

fn encode(row: &[f32]) -> String {
    let digits = row.iter().flat_map(|steps| [*steps as usize / 64, *steps as usize]);
    digits.map(|digit| char::from(DIGITS[digit % 64])).collect()
}

fn decode(text: &str) -> Option<Vec<f32>> {
    let value = |digit: &u8| DIGITS.iter().position(|known| known == digit);
    let (pairs, _) = text.as_bytes().as_chunks();
    pairs
        .iter()
        .map(|[high, low]| Some((64 * value(high)? + value(low)?) as f32))
        .collect()
}
