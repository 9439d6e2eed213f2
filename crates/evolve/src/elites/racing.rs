//! Shares races out between threads and lanes.

use hairpin_features::{Features, measure};
use hairpin_track::Circuit;
use rayon::prelude::*;

/// The races in one call of the simulator. Eight races of four cars fill its lanes.
pub(super) const RACES_PER_CALL: usize = 8;

/// The features of each race, in order.
pub(super) fn race(races: &[(&Circuit, u64)]) -> Vec<Features> {
    // Races that run in one call last as long as the longest of them.
    let mut order: Vec<usize> = (0..races.len()).collect();
    order.sort_by(|a, b| races[*b].0.length_m().total_cmp(&races[*a].0.length_m()));
    let sorted: Vec<(&Circuit, u64)> = order.iter().map(|index| races[*index]).collect();
    let measured: Vec<Features> = sorted
        .par_chunks(RACES_PER_CALL)
        .with_max_len(1)
        .flat_map_iter(measure)
        .collect();
    let mut numbered: Vec<(usize, Features)> = order.into_iter().zip(measured).collect();
    numbered.sort_by_key(|(index, _)| *index);
    numbered.into_iter().map(|(_, features)| features).collect()
}
