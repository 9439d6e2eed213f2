//! Several cars on a circuit, in either physics: where they start, and who passes whom.

use hairpin_track::Block;

/// Where a car that is alone on a ribbon starts. Behind the line would be at the far end.
pub const RIBBON_START_M: f64 = 6.0;
/// A car that a block has stopped is put down beside it after this long, in either physics.
pub const CRASH_S: f64 = 1.5;
/// How far behind the line pole position is.
const POLE_M: f64 = 6.0;
/// The distance from one place on the grid to the next.
const SLOT_M: f64 = 6.0;
/// A pass counts once it has been held for this long.
const HELD_S: f64 = 3.0;
/// A car that is put down this near a block could not steer round it.
const BLOCKED_WITHIN_M: std::ops::Range<f64> = -6.0..16.0;

/// The distance and lateral offset of a car on the grid. The first car starts last, and the second on pole.
pub fn grid_slot(index: usize, cars: usize, wraps: bool, width_at_m: impl Fn(f64) -> f64) -> (f64, f64) {
    let slot = (index + cars - 1) % cars;
    let pole_m = if wraps {
        RIBBON_START_M + SLOT_M * (cars - 1) as f64
    } else {
        -POLE_M
    };
    let distance_m = pole_m - SLOT_M * slot as f64;
    let aside_m = if cars == 1 {
        0.0
    } else {
        (0.5 * width_at_m(distance_m) - 1.6).clamp(0.0, 2.2)
    };
    (distance_m, if slot.is_multiple_of(2) { aside_m } else { -aside_m })
}

/// The lateral offset at which to put a car down, if a block is too near for any other.
/// Each block comes with its distance ahead.
pub fn refuge_m<'a>(mut blocks: impl Iterator<Item = (f64, &'a Block)>) -> Option<f64> {
    blocks
        .find(|(ahead_m, _)| BLOCKED_WITHIN_M.contains(ahead_m))
        .map(|(_, block)| block.way_m())
}

/// The seed for the errors of the simulated driver in car `index` of a race.
pub fn driver_seed(race_seed: u64, index: usize) -> u64 {
    if index == 0 {
        race_seed
    } else {
        race_seed.rotate_left(32).wrapping_add(index as u64)
    }
}

/// Counts a pass once it has been held, so that two cars side by side do not score in every step.
#[derive(Clone, Debug, Default)]
pub struct Overtakes {
    count: u32,
    /// For each pair: whether the first leads, and how long the other has been ahead.
    duels: Vec<(bool, f64)>,
}

impl Overtakes {
    /// Advances by `step_s`. `pairs` says for each pair of cars, always in the same order, whether the first is ahead.
    pub fn step(&mut self, pairs: impl IntoIterator<Item = bool>, step_s: f64) {
        for (index, first_is_ahead) in pairs.into_iter().enumerate() {
            if index == self.duels.len() {
                self.duels.push((first_is_ahead, 0.0));
            }
            let (first_leads, challenged_s) = &mut self.duels[index];
            *challenged_s = if first_is_ahead == *first_leads {
                0.0
            } else {
                *challenged_s + step_s
            };
            if *challenged_s > HELD_S {
                *first_leads = first_is_ahead;
                *challenged_s = 0.0;
                self.count += 1;
            }
        }
    }

    /// The number of passes by all cars together.
    pub fn count(&self) -> u32 {
        self.count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_pass_that_is_held_counts_and_only_once() {
        let mut overtakes = Overtakes::default();
        let spells = [
            (true, 1, 0),
            (false, 2, 0),
            (true, 1, 0),
            (false, 2, 0),
            (false, 20, 1),
            (true, 4, 2),
        ];
        for (is_ahead, seconds, expected) in spells {
            for _ in 0..10 * seconds {
                overtakes.step([is_ahead], 0.1);
            }
            assert_eq!(overtakes.count(), expected);
        }
    }
}
