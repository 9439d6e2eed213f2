//! The mean line of some laps.

use super::gates::Lap;
use crate::import::curve::{densified, direction_at};
use crate::import::line_index::LineIndex;
use crate::ring::Node;

const STEP_M: f64 = 5.0;
/// More laps than this would not move the mean.
const MAX_LAPS: usize = 100;
/// A lap that is this far from the others' line, at more than a share of its places, went through the pits or off the
/// road.
const ASTRAY_M: f64 = 10.0;
const MAX_ASTRAY_SHARE: f64 = 0.02;

/// The nodes past each end of a lap that keep its curve true right up to the gate.
const MARGIN: usize = 2;

/// A lap as its earlier and its later part. Near the gate the two lie together, and must not be taken for each other.
struct LapLine([LineIndex; 2]);

impl LapLine {
    fn new(nodes: &[Node]) -> Self {
        let dense = densified(nodes, STEP_M);
        let quarter = dense.len() / 4;
        Self([&dense[..dense.len() - quarter], &dense[quarter..]].map(|part| LineIndex::new(part.to_vec())))
    }

    /// The part that passes a node of another lap, which is given by its index among so many.
    fn part_at(&self, index: usize, count: usize) -> &LineIndex {
        &self.0[usize::from(2 * index >= count)]
    }

    fn keeps_to(&self, mean: &[Node]) -> bool {
        let is_astray = |(index, node): &(usize, &Node)| {
            let foot = self.part_at(*index, mean.len()).nearest(node.position_m);
            foot.is_none_or(|foot| foot.node.distance_m(node) > ASTRAY_M)
        };
        let astray = mean.iter().enumerate().filter(is_astray).count();
        astray as f64 <= MAX_ASTRAY_SHARE * mean.len() as f64 + MARGIN as f64
    }
}

/// The mean of the laps that keep together, at about the spacing of the first, and the indices of those laps.
pub(super) fn mean_of(laps: &[&Lap], path: &[Node]) -> (Vec<Node>, Vec<usize>) {
    let lines: Vec<LapLine> = laps
        .iter()
        .take(MAX_LAPS)
        .map(|lap| LapLine::new(lap.nodes(path, MARGIN)))
        .collect();
    let rough = mean_along(laps[0].nodes(path, 0), &lines.iter().collect::<Vec<&LapLine>>());
    let kept: Vec<usize> = (0..lines.len())
        .filter(|&index| lines[index].keeps_to(&rough))
        .collect();
    if kept.len() < 2 {
        let only = kept.first().copied().unwrap_or(0);
        return (laps[only].nodes(path, 0).to_vec(), vec![only]);
    }
    let good: Vec<&LapLine> = kept.iter().map(|&index| &lines[index]).collect();
    // The first mean guides a second one, since it lacks the guiding lap's own errors.
    (
        mean_along(&mean_along(laps[kept[0]].nodes(path, 0), &good), &good),
        kept,
    )
}

/// Moves each node of a guide across the road, to where the lines are on the whole.
fn mean_along(guide: &[Node], lines: &[&LapLine]) -> Vec<Node> {
    let mean_at = |index: usize| {
        let mut node = guide[index];
        let forward = direction_at(guide, index, 1);
        let feet = lines
            .iter()
            .filter_map(|line| line.part_at(index, guide.len()).nearest_along(node.position_m, forward));
        let feet: Vec<Node> = feet.map(|foot| foot.node).collect();
        if 2 * feet.len() < lines.len() {
            return None;
        }
        let left_m = middle_mean(
            feet.iter()
                .map(|foot| forward.perp_dot(foot.position_m - node.position_m)),
        );
        node.position_m += forward.perp() * left_m;
        node.height_m = middle_mean(feet.iter().map(|foot| foot.height_m));
        Some(node)
    };
    (0..guide.len()).filter_map(mean_at).collect()
}

/// The mean without the highest and the lowest third, which no single stray value moves.
fn middle_mean(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    let third = values.len() / 3;
    let middle = &values[third..values.len() - third];
    middle.iter().sum::<f64>() / middle.len() as f64
}
