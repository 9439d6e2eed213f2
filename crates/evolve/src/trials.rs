//! Trials of lone cars in the fast simulator, shared out over the current rayon pool.

use hairpin_drive::Model;
use hairpin_fast::{End, Heat, LANES, Standing, race_all};
use hairpin_track::Circuit;
use rayon::prelude::*;

/// The length of a trial in Togelius, De Nardi and Lucas 2006: 700 decisions.
pub const TRIAL_S: f64 = 35.0;

/// Drives each entry `count` times, on the current rayon pool. Drive k has seed + k in every entry, so that entries are
/// compared on the same luck.
pub fn drive_all(entries: &[(&Circuit, &Model, End)], count: usize, seed: u64) -> Vec<Vec<Standing>> {
    let heats = entries.iter().flat_map(|&(circuit, model, end)| {
        (0..count as u64).map(move |k| Heat::new(circuit, std::slice::from_ref(model), seed.wrapping_add(k), end))
    });
    let heats: Vec<Heat> = heats.collect();
    let chunk_size = heats
        .len()
        .div_ceil(2 * rayon::current_num_threads())
        .max(1)
        .next_multiple_of(LANES);
    let cars: Vec<Standing> = heats
        .par_chunks(chunk_size)
        .flat_map_iter(race_all)
        .flat_map_iter(|race| race.cars)
        .collect();
    let mut cars = cars.into_iter();
    entries.iter().map(|_| cars.by_ref().take(count).collect()).collect()
}

/// A seed for one generation's trials, far from any other's.
pub fn trial_seed(seed: u64, generation: u64) -> u64 {
    seed.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(generation << 20)
}
