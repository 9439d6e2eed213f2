//! A logged session: finds its laps wherever they begin, and averages the good ones.

mod average;
mod fixes;
mod gates;

use std::cmp::Reverse;

use glam::DVec2;

use super::single::{self, close_lap};
use crate::import::curve::{clusters, length_m};
use crate::import::drawing::Drawing;
use crate::import::options::ImportOptions;
use crate::import::refusal::Refusal;

use crate::ring::Node;
pub(super) use fixes::drop_bad_fixes;
use gates::{Gate, Lap};

/// A path is thinned to about this spacing, which also takes out a parked car's wandering.
const SPACING_M: f64 = 4.0;
/// So many places along the path are tried as the line that laps are counted at.
const GATES: usize = 128;
const FEWEST_LAP_NODES: usize = 16;
/// A path that ends at its start is carried on for so many nodes, which finish its last lap and that lap's curve.
const REPEATED_NODES: usize = 8;
/// The laps of one layout differ in length by less than this share.
const LENGTH_TOLERANCE: f64 = 0.05;
/// A lap that takes this many times as long as the usual one is an out lap or an in lap, or has a stop.
const SLOW_RATIO: f64 = 1.2;
/// A note lists this many laps by number.
const MAX_LISTED_LAPS: usize = 12;

/// A path that goes over the same road more than once.
pub(super) struct Session {
    path: Vec<Node>,
    /// For each node of the path, how many of the file's points come before it. At a steady rate, that is its time.
    ticks: Vec<usize>,
    /// Every lap between two passes of the best gate.
    laps: Vec<Lap>,
    /// The indices of the laps that have the commonest length.
    alike: Vec<usize>,
    /// The share of the path that is driven again.
    repeated_share: f64,
}

impl Session {
    /// `None` if the path passes no place twice in the same direction.
    pub fn find(nodes: &[Node]) -> Option<Self> {
        let (mut ticks, mut path): (Vec<usize>, Vec<Node>) = clusters(nodes, SPACING_M).unzip();
        let logged_count = path.len();
        if let [first, second, .., last] = path[..]
            && last.distance_m(&first) < 2.0 * first.distance_m(&second) + SPACING_M
        {
            // A file of whole laps stops just short of its first point.
            path.pop_if(|last| last.distance_m(&first) < 0.5 * SPACING_M);
            path.extend_from_within(..path.len().min(REPEATED_NODES));
            ticks.resize(path.len(), nodes.len());
        }
        let gated = &path[..path.len().min(logged_count + 2)];
        let distances_m = gates::distances_m(gated);
        let path_m = *distances_m.last()?;
        let laps_at = |number: usize| {
            let index = distances_m.partition_point(|&at_m| at_m < path_m * number as f64 / GATES as f64);
            Gate::at(gated, index.min(gated.len() - 1)).laps(gated, &distances_m)
        };
        // A coarse drawing is no session, even if it goes round again.
        let is_logged =
            |laps: &Vec<Lap>| !laps.is_empty() && laps.iter().all(|lap| lap.last - lap.first >= FEWEST_LAP_NODES);
        let by_gate: Vec<Vec<Lap>> = (0..GATES).map(laps_at).filter(is_logged).collect();
        let repeats = by_gate.iter().filter(|laps| laps[0].last + 2 < logged_count).count();
        if repeats == 0 {
            return None;
        }
        let repeated_share = repeats as f64 / GATES as f64;
        let (laps, alike) = best_gate(by_gate)?;
        Some(Self {
            path,
            ticks,
            laps,
            alike,
            repeated_share,
        })
    }

    /// Whether so much is driven again that it cannot be one lap with two roads side by side.
    pub fn is_certain(&self) -> bool {
        self.repeated_share >= 0.25 || (self.alike.len() >= 2 && self.share_in_laps() >= 0.05)
    }

    /// Whether most of the path is a lap, and not an open road with a loop in it.
    pub fn has_main_lap(&self) -> bool {
        self.share_in_laps() >= 0.5
    }

    fn share_in_laps(&self) -> f64 {
        self.alike.iter().map(|&index| self.laps[index].length_m).sum::<f64>() / length_m(&self.path)
    }

    /// Leaves the drawing with the lap that was picked, or else with the mean of the good ones.
    pub fn reduce(&self, drawing: &mut Drawing, options: &ImportOptions) -> Result<(), Refusal> {
        let count = self.laps.len();
        let pick = options.pick.filter(|_| drawing.choices.is_empty());
        if drawing.choices.is_empty() && count > 1 {
            let label = |(number, lap): (usize, &Lap)| format!("lap {number}, {:.0} m", lap.length_m);
            drawing.choices = (1..).zip(&self.laps).map(label).collect();
        }
        let wanted: Vec<usize> = match pick.map(|pick| pick.index_among(count)) {
            Some(Some(index)) => vec![index],
            Some(None) => {
                return Err(format!("the file has {count} lap(s), so --pick takes a number from 1 to {count}").into());
            }
            None => self.quick_laps(),
        };
        let laps: Vec<&Lap> = wanted.iter().map(|&index| &self.laps[index]).collect();
        let (mean, kept) = average::mean_of(&laps, &self.path);
        let mut used: Vec<usize> = kept.into_iter().map(|rank| wanted[rank]).collect();
        used.sort_unstable();
        drawing.notes.push(self.describe(&used));

        let mut lap = close_lap(mean)?;
        let start_m: DVec2 = drawing.start_line_m.unwrap_or(self.path[0].position_m);
        let away_m = |index: &usize| lap[*index].position_m.distance(start_m);
        let first = (0..lap.len()).min_by(|a, b| away_m(a).total_cmp(&away_m(b)));
        lap.rotate_left(first.unwrap_or(0));
        drawing.redraw(lap);
        single::check(drawing, options)
    }

    /// The laps of the commonest length that are not slow. One of the usual time comes first.
    fn quick_laps(&self) -> Vec<usize> {
        let time = |index: &usize| self.ticks[self.laps[*index].last] - self.ticks[self.laps[*index].first];
        let mut laps = self.alike.clone();
        laps.sort_by_key(time);
        let usual = (laps.len() - 1) / 2;
        laps.swap(0, usual);
        let slowest = SLOW_RATIO * time(&laps[0]) as f64;
        laps.retain(|index| time(index) as f64 <= slowest);
        laps
    }

    fn describe(&self, used: &[usize]) -> String {
        let count = self.laps.len();
        let numbers: Vec<String> = used.iter().map(|index| (index + 1).to_string()).collect();
        let from_point = self.ticks[self.laps[used[0]].first] + 1;
        match used.len() {
            _ if count == 1 => format!("Found one whole lap, from point {from_point}, and left out the rest."),
            1 => format!(
                "Took lap {} of {count}, from point {from_point}; --pick takes another.",
                numbers[0]
            ),
            2..=MAX_LISTED_LAPS => format!("Averaged laps {} of {count}; --pick takes one.", numbers.join(", ")),
            many => format!("Averaged the {many} good laps of {count}; --pick takes one."),
        }
    }
}

/// The laps of the gate that counts them best, and the indices of those that have its commonest length.
///
/// A gate in the pits takes a whole stint for one lap, so the true length is the one that most gates find. Of those, the
/// best has most laps, which pass it nearest together.
fn best_gate(by_gate: Vec<Vec<Lap>>) -> Option<(Vec<Lap>, Vec<usize>)> {
    let with_alike = |laps: Vec<Lap>| {
        let alike = commonest(&laps.iter().map(|lap| lap.length_m).collect::<Vec<f64>>());
        (laps, alike)
    };
    let mut gates: Vec<(Vec<Lap>, Vec<usize>)> = by_gate.into_iter().map(with_alike).collect();
    let lengths_m: Vec<f64> = gates.iter().map(|(laps, alike)| laps[alike[0]].length_m).collect();
    let rank = |gate: &usize| {
        let (laps, alike) = &gates[*gate];
        let miss_m: f64 = alike.iter().map(|&index| laps[index].miss_m).sum();
        (alike.len(), Reverse((100.0 * miss_m) as u64), Reverse(*gate))
    };
    let best = commonest(&lengths_m).into_iter().max_by_key(rank)?;
    Some(gates.swap_remove(best))
}

/// The indices of the largest group of lengths that are about the same. Of two such groups it is the shorter.
fn commonest(lengths_m: &[f64]) -> Vec<usize> {
    let mut by_length: Vec<usize> = (0..lengths_m.len()).collect();
    by_length.sort_by(|a, b| lengths_m[*a].total_cmp(&lengths_m[*b]));
    let like = |shortest: usize| {
        let rest = &by_length[shortest..];
        let longest_m = (1.0 + LENGTH_TOLERANCE) * lengths_m[rest[0]];
        &rest[..rest.partition_point(|&index| lengths_m[index] <= longest_m).max(1)]
    };
    let largest = (0..lengths_m.len()).rev().map(like).max_by_key(|group| group.len());
    largest.unwrap_or_default().to_vec()
}
